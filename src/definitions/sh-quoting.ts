// The inside of a word in the sh family: quotes, expansions and parentheses, to any depth.
import type { Cursor } from './cursor';
import { stride } from './sh-strides';

/** What can be open inside a word, each with the text that means nothing there. */
const QUOTINGS = {
  word: stride(/[^ \t\n;&|<>()'"`$\\]*/),
  /** All the words up to the end of a command. */
  arguments: stride(/[^#\n;&|<>()'"`$\\]*/),
  '[[': stride(/[^\]'"`$\\]*/),
  '"': /[^"`$\\]*/y,
  '${': /[^}'"`$\\]*/y,
  '"${': /[^}"`$\\]*/y,
  '((': /[^()'"`$\\]*/y,
  '=(': /[^()#'"`$\\]*/y,
};
export type Quoting = keyof typeof QUOTINGS;

/** A step either opens a quoting, closes the innermost, enters `$(…)` or `${ …; }`, or only moves on. */
type Change = Quoting | 'close' | '$)' | '$}' | undefined;

export const NO_PARAMETERS = /\([ \t]*\)/y;

const COMMENT = /(?<=[\s(])#[^\n]*/y;
/** `]]` as a word of its own. */
const END_OF_TEST = /(?<=[\s)])\]\](?![^\s;&|<>)])/y;

export function isQuoting(open: string | undefined): open is Quoting {
  return open !== undefined && open in QUOTINGS;
}

export function stepInWord(cursor: Cursor, quoting: Quoting, isBash: boolean): Change {
  cursor.skip(QUOTINGS[quoting]);
  const { char } = cursor;
  if (char === '$') return stepAtDollar(cursor, quoting, isBash);
  if (char === "'") return skipQuoted(cursor, /[^']*/y);
  if (char === '`') return skipQuoted(cursor, /[^`\\]*/y);
  if (char === '#' && cursor.skip(COMMENT)) return undefined;
  const isBare = quoting === 'word' || quoting === 'arguments';
  if (isBare && !'"#\\'.includes(char || ' ')) return stepAtBoundary(cursor);
  if (char === ']' && cursor.skip(END_OF_TEST)) return 'close';

  cursor.at += char === '\\' ? 2 : 1;
  if (char === '"') return quoting === '"' ? 'close' : '"';
  if (char === '(') return '((';
  return char === ')' || char === '}' ? 'close' : undefined;
}

function stepAtBoundary(cursor: Cursor): Change {
  const { char, text, at } = cursor;
  if ((char === '<' || char === '>') && cursor.skip(/.\(/y)) return '$)';
  if (char !== '(' || cursor.sees(NO_PARAMETERS)) return 'close';
  cursor.at++;
  // An array may hold comments, and a pattern may not.
  return text[at - 1] === '=' ? '=(' : '((';
}

function stepAtDollar(cursor: Cursor, quoting: Quoting, isBash: boolean): Change {
  const isQuoted = quoting === '"' || quoting === '"${';
  const next = cursor.text[++cursor.at];
  if (next === "'" && !isQuoted) return skipQuoted(cursor, /[^'\\]*/y);
  if (next !== '(' && next !== '{') return undefined;
  cursor.at++;
  if (next === '(') return cursor.char === '(' ? '((' : '$)';
  // bash 5.3's `${ cmd; }` and `${| cmd; }`, which ksh has too.
  if (cursor.skip(/[ \t\n|]/y)) return '$}';
  // In "${x:-'}", only bash takes the single quote for a quote.
  return isQuoted && !isBash ? '"${' : '${';
}

/** Moves from an opening quote to just past its partner. */
function skipQuoted(cursor: Cursor, plain: RegExp): undefined {
  cursor.at++;
  while (cursor.skip(plain) && cursor.char === '\\') cursor.at += 2;
  cursor.at++;
}
