// fnmatch patterns. Glob libraries compile `*` into a regular expression that backtracks, so that
// `*a*a*a*a*b` can take minutes. Here only the stretches between stars are expressions. Each has
// a fixed length and takes its leftmost place, and nothing is tried twice.

/** No file name is longer, so a pattern that needs more characters matches nothing. */
const LONGEST_NAME = 255;

const CLASSES = new Map(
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

/** The expression for one character or `*`, and where its text ends. */
type Piece = [source: string, end: number];

/** Inside a bracket: a class such as `[:digit:]`, a character, or a range such as `a-z`. */
const MEMBER = /\[:([a-z]{1,6}):\]|\\?(.)(?:-(?!\])\\?(.))?/suy;
/** Outside one: a run of stars, or a character with or without a backslash. */
const TOKEN = /^(?:\*+|\\?(.))/su;

export function compilePattern(pattern: string): (name: string) => boolean {
  const stretches = ['^'];
  const scanned = new Set<number>();
  for (let at = 0, length = 0; at < pattern.length; ) {
    const [source, end] = bracketAt(pattern, at, scanned) ?? tokenAt(pattern, at);
    if (source === '*') stretches.push('');
    else if (++length > LONGEST_NAME) return () => false;
    else stretches[stretches.length - 1] += source;
    at = end;
  }
  // Not `$`: in Node 26, a class before it fails to match a character beyond U+FFFF.
  stretches[stretches.length - 1] += '(?!.)';

  const expressions = stretches.map((source) => new RegExp(source, 'gsu'));
  return (name) => {
    let position = 0;
    return expressions.every((expression) => {
      expression.lastIndex = position;
      const found = expression.test(name);
      position = expression.lastIndex;
      return found;
    });
  };
}

function tokenAt(pattern: string, at: number): Piece {
  const [token = '', char = ''] = TOKEN.exec(pattern.slice(at)) ?? [];
  const end = at + token.length;
  if (!char) return ['*', end];
  return [token === '?' ? '.' : literal(char), end];
}

/**
 * A bracket that never closes is an ordinary character. `scanned` holds the places that earlier
 * brackets have passed: from those, a later one would find no end either.
 */
function bracketAt(pattern: string, at: number, scanned: Set<number>): Piece | undefined {
  const [opening] = /^\[[!^]?/.exec(pattern.slice(at)) ?? [];
  if (!opening) return undefined;
  const negation = opening === '[' ? '' : '^';
  const members = new Set<string>();
  MEMBER.lastIndex = at + opening.length;
  for (let match = MEMBER.exec(pattern); match; match = MEMBER.exec(pattern)) {
    members.add(memberSource(match));
    const end = MEMBER.lastIndex;
    if (pattern[end] === ']') return [`[${negation}${[...members].join('')}]`, end + 1];
    if (scanned.has(end)) break;
    scanned.add(end);
  }
  return undefined;
}

function memberSource([, name, low = '', high = low]: RegExpExecArray): string {
  if (name) return CLASSES.get(name) ?? '';
  // A backward range is empty in a shell, and an error in a regular expression.
  return codeOf(low) <= codeOf(high) ? `${literal(low)}-${literal(high)}` : '';
}

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

function literal(char: string): string {
  return `\\u{${codeOf(char).toString(16)}}`;
}
