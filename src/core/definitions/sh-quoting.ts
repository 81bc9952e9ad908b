// Scans the inside of a word in bash, zsh, ksh and similar shells. A word can contain quotes,
// expansions and parentheses, nested to any depth. The scanner in sh.ts keeps track of the nesting.
import type { Cursor } from './cursor';
import { createSkipPattern } from './sh-skip-patterns';

/**
 * Regexes that skip ordinary text in a shell word and stop at the next special character. Each key
 * names where the text is: for example, the key `"` is for text inside double quotes.
 */
const SKIPPABLE_TEXT = {
  /** Skips to the end of one word. */
  word: createSkipPattern(/[^ \t\n;&|<>()'"`$\\]*/),
  /** Skips all the remaining arguments of a command, including the blanks between them. */
  arguments: createSkipPattern(/[^#\n;&|<>()'"`$\\]*/),
  /** Skips text inside a test such as `[[ a < b ]]`. */
  '[[': createSkipPattern(/[^\]'"`$\\]*/),
  /** Skips text inside double quotes. */
  '"': /[^"`$\\]*/y,
  /** Skips text inside a parameter expansion such as `${x:-default}`. */
  '${': /[^}'"`$\\]*/y,
  /**
   * Skips text inside a double-quoted expansion such as `"${x:-it's}"`. Most shells read the `'`
   * there as an ordinary character. bash reads it as a quote, so this regex is not used for bash.
   */
  '"${': /[^}"`$\\]*/y,
  /**
   * Skips text inside the parentheses of arithmetic or a pattern, such as `((i++))` or `@(a|b)`.
   */
  '((': /[^()'"`$\\]*/y,
  /** Skips text inside an array assignment such as `list=(a b)`. */
  '=(': /[^()#'"`$\\]*/y,
};

/**
 * Names the construct that surrounds the cursor within a shell word. For example, `"` means a
 * double-quoted string, and `${` means a parameter expansion.
 */
export type WordContext = keyof typeof SKIPPABLE_TEXT;

/**
 * The kind of a command or process substitution, named after its closing bracket.
 *
 * - '$)' stands for `$(cmd)`, `<(cmd)` and `>(cmd)`.
 * - '$}' stands for `${ cmd; }`.
 */
export type Substitution = '$)' | '$}';

/**
 * Tells the scanner how to update its stack of open quotes, expansions and substitutions:
 * - a `WordContext` or `Substitution`: push this value
 * - 'close': pop the innermost entry
 * - undefined: leave the stack as it is
 */
type NestingChange = WordContext | Substitution | 'close' | undefined;

/** Matches the `()` in a function definition such as `name()`. */
export const EMPTY_PARENTHESES = /\([ \t]*\)/y;

/** Matches a comment. The `#` must start a word, so `a#b` is not a comment. */
const COMMENT = /(?<=[\s(])#[^\n]*/y;
/** Matches the `]]` that ends a test such as `[[ -f file ]]`. */
const END_OF_TEST = /(?<=[\s)])\]\](?![^\s;&|<>)])/y;
/** Matches the start of a process substitution: `<(` or `>(`. */
const PROCESS_SUBSTITUTION_START = /[<>]\(/y;
/**
 * Matches the white space or `|` after `${` in the command substitutions `${ cmd; }` and
 * `${| cmd; }`.
 */
const BRACE_SUBSTITUTION_MARKER = /[ \t\n|]/y;
/** Matches the text inside `'…'`. */
const TEXT_IN_SINGLE_QUOTES = /[^']*/y;
/** Matches the text inside `$'…'`, up to the next backslash. */
const TEXT_IN_DOLLAR_QUOTES = /[^'\\]*/y;
/** Matches the text between backticks, up to the next backslash. */
const TEXT_IN_BACKTICKS = /[^`\\]*/y;

export function isWordContext(construct: string | undefined): construct is WordContext {
  return construct !== undefined && construct in SKIPPABLE_TEXT;
}

/**
 * Moves the cursor just past the next special character in a shell word, such as a quote or `$`.
 * The result tells the caller which nested part was opened or closed, such as `"…"` or `$(…)`.
 */
export function stepInWord(cursor: Cursor, context: WordContext, isBash: boolean): NestingChange {
  cursor.skip(SKIPPABLE_TEXT[context]);
  const { char } = cursor;
  if (char === '$') return stepAtDollar(cursor, context, isBash);
  if (char === "'") return skipQuotedText(cursor, TEXT_IN_SINGLE_QUOTES);
  if (char === '`') return skipQuotedText(cursor, TEXT_IN_BACKTICKS);
  if (char === '#' && cursor.skip(COMMENT)) return undefined;
  const isUnquoted = context === 'word' || context === 'arguments';
  const continuesWord = char === '"' || char === '#' || char === '\\';
  if (isUnquoted && !continuesWord) return stepAtWordBoundary(cursor);
  if (char === ']' && cursor.skip(END_OF_TEST)) return 'close';

  cursor.at += char === '\\' ? 2 : 1;
  if (char === '"') return context === '"' ? 'close' : '"';
  if (char === '(') return '((';
  return char === ')' || char === '}' ? 'close' : undefined;
}

/**
 * Handles a blank or an operator after unquoted text. Returns 'close' if the word ends there. Some
 * parentheses are part of the word and open a nested part instead: `<(ls)`, `a=(1 2)`, `@(a|b)`.
 */
function stepAtWordBoundary(cursor: Cursor): NestingChange {
  const { char, text, at } = cursor;
  if ((char === '<' || char === '>') && cursor.skip(PROCESS_SUBSTITUTION_START)) return '$)';
  if (char !== '(' || cursor.sees(EMPTY_PARENTHESES)) return 'close';
  cursor.at++;
  // Distinguish an array such as `a=(1 2)` from other parentheses, because `#` can start a comment
  // inside an array.
  const isArray = text[at - 1] === '=';
  return isArray ? '=(' : '((';
}

/** Handles a `$`, which may start `$'…'`, `$(…)`, `$((…))` or `${…}`. */
function stepAtDollar(cursor: Cursor, context: WordContext, isBash: boolean): NestingChange {
  const isInDoubleQuotes = context === '"' || context === '"${';
  cursor.at++;
  const next = cursor.char;
  if (next === "'" && !isInDoubleQuotes) return skipQuotedText(cursor, TEXT_IN_DOLLAR_QUOTES);
  if (next !== '(' && next !== '{') return undefined;
  cursor.at++;
  if (next === '(') return cursor.char === '(' ? '((' : '$)';
  // In bash 5.3 and ksh, `${ cmd; }` is a command substitution and not a parameter expansion.
  if (cursor.skip(BRACE_SUBSTITUTION_MARKER)) return '$}';
  // In `"${x:-it's}"`, bash reads the `'` as an opening quote, but other shells read it as ordinary
  // text. For those shells, return the context `"${`, which ignores single quotes.
  return isInDoubleQuotes && !isBash ? '"${' : '${';
}

/** Moves the cursor from an opening quote to just past the matching closing quote. */
function skipQuotedText(cursor: Cursor, plainText: RegExp): undefined {
  cursor.at++;
  while (cursor.skip(plainText) && cursor.char === '\\') cursor.at += 2;
  cursor.at++;
}
