// Matches names against shell patterns with `*`, `?` and `[...]`, as fnmatch(3) does.
//
// Glob libraries compile a pattern into one regular expression, which can backtrack for minutes on
// `*a*a*a*a*b`. This file compiles each segment between stars separately. A segment has a fixed
// length, so its leftmost match is always the best choice and no backtracking is needed.

/** The longest possible file name. A pattern that requires a longer name can never match. */
const MAX_NAME_LENGTH = 255;

/** Maps each POSIX character class, such as `[:digit:]`, to its regular-expression equivalent. */
const CHARACTER_CLASSES = new Map(
  Object.entries({
    alnum: '\\p{L}0-9',
    alpha: '\\p{L}',
    blank: ' \\t',
    cntrl: '\\p{Cc}',
    digit: '0-9',
    graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
    lower: '\\p{Ll}',
    print: '\\P{C}',
    punct: '\\p{P}\\p{S}',
    space: '\\s',
    upper: '\\p{Lu}',
    xdigit: '\\p{AHex}',
  }),
);

/**
 * Matches one item inside `[...]`: a class such as `[:digit:]`, a character, or a range such as
 * `a-z`.
 */
const BRACKET_MEMBER = /\[:([a-z]{1,6}):\]|\\?(.)(?:-(?!\])\\?(.))?/suy;
/** Matches one or more `*`, or a single character with an optional backslash before it. */
const STARS_OR_CHARACTER = /^(?:\*+|\\?(.))/su;
/**
 * Matches the end of a name. We avoid the usual `$` because Node 26 has a bug: `[...]$` fails to
 * match characters above U+FFFF.
 */
const END_OF_NAME = '(?!.)';

/**
 * One element of a pattern: either consecutive `*` characters, or something that matches one
 * character, such as `?` or `[a-z]`. `source` is the element as a regular expression. `end` is the
 * index in the pattern just after the element.
 */
type Token = { kind: 'stars'; end: number } | { kind: 'character'; source: string; end: number };

/** Returns a function that checks whether a whole name matches the pattern. */
export function compilePattern(pattern: string): (name: string) => boolean {
  const segments = compileSegments(pattern);
  if (!segments) return () => false;
  return (name) => matchesInOrder(segments, name);
}

/**
 * Splits a pattern at each `*`, and compiles each segment into a regular expression. Returns
 * undefined if the pattern requires a name longer than `MAX_NAME_LENGTH`.
 */
function compileSegments(pattern: string): RegExp[] | undefined {
  const sources: string[] = [];
  const scannedIndexes = new Set<number>();
  let currentSource = '^';
  let minNameLength = 0;
  let index = 0;
  while (index < pattern.length) {
    const token = readBracket(pattern, index, scannedIndexes) ?? readSimpleToken(pattern, index);
    if (token.kind === 'stars') {
      sources.push(currentSource);
      currentSource = '';
    } else {
      currentSource += token.source;
      minNameLength++;
      if (minNameLength > MAX_NAME_LENGTH) return undefined;
    }
    index = token.end;
  }
  sources.push(currentSource + END_OF_NAME);
  return sources.map((source) => new RegExp(source, 'gsu'));
}

/**
 * Checks whether all the regular expressions in `segments` match the name, in order and without
 * overlapping.
 */
function matchesInOrder(segments: RegExp[], name: string): boolean {
  let position = 0;
  for (const segment of segments) {
    segment.lastIndex = position;
    if (!segment.test(name)) return false;
    position = segment.lastIndex;
  }
  return true;
}

/** Reads the token at `start`: one or more `*`, a `?`, or a literal character. */
function readSimpleToken(pattern: string, start: number): Token {
  const [text = '', char] = STARS_OR_CHARACTER.exec(pattern.slice(start)) ?? [];
  const end = start + text.length;
  if (!char) return { kind: 'stars', end };
  return { kind: 'character', source: text === '?' ? '.' : escapeCharacter(char), end };
}

/**
 * Reads a bracket expression such as `[!a-z]`. Returns undefined if there is no `[` at `start`.
 * Also returns undefined for an unclosed `[`, which shells treat as an ordinary character.
 */
function readBracket(
  pattern: string,
  start: number,
  scannedIndexes: Set<number>,
): Token | undefined {
  const [opening] = /^\[[!^]?/.exec(pattern.slice(start)) ?? [];
  if (!opening) return undefined;
  const negation = opening === '[' ? '' : '^';

  const members = new Set<string>();
  BRACKET_MEMBER.lastIndex = start + opening.length;
  for (let match = BRACKET_MEMBER.exec(pattern); match; match = BRACKET_MEMBER.exec(pattern)) {
    members.add(translateBracketMember(match));
    const next = BRACKET_MEMBER.lastIndex;
    if (pattern[next] === ']') {
      return { kind: 'character', source: `[${negation}${[...members].join('')}]`, end: next + 1 };
    }
    // An earlier call already searched from this index and found no closing `]`, so stop here.
    // Without this check, a pattern such as `[[[[[` would take quadratic time.
    if (scannedIndexes.has(next)) break;
    scannedIndexes.add(next);
  }
  return undefined;
}

/** Translates a class, character or range inside `[...]` into regular-expression syntax. */
function translateBracketMember(match: RegExpExecArray): string {
  const [, className, first = '', last = first] = match;
  if (className) return CHARACTER_CLASSES.get(className) ?? '';
  // A backward range such as `z-a` matches nothing in a shell. Leave the range out, because it
  // would be a syntax error in a RegExp.
  if (toCodePoint(first) > toCodePoint(last)) return '';
  return `${escapeCharacter(first)}-${escapeCharacter(last)}`;
}

/** Escapes any character for use in a regular expression. For example, `*` becomes `\u{2a}`. */
function escapeCharacter(char: string): string {
  return `\\u{${toCodePoint(char).toString(16)}}`;
}

function toCodePoint(char: string): number {
  return char.codePointAt(0) ?? 0;
}
