// Reads one word of sh or fish code, and removes its quotes and backslash escapes.
// Variables, globs and command substitutions are never expanded.
import { decode, encode, hasStrayBytes } from '../bytes';
import { Cursor } from './cursor';
import { readCEscape } from './escapes';

/** Describes how to read one kind of quoted string, such as `'…'` or `"…"`. */
interface QuoteStyle {
  /** Matches text up to the closing quote, or up to a backslash that may start an escape. */
  plainText: RegExp;
  /**
   * Matches the backslash escapes that are valid inside these quotes, such as `\"`. If this field
   * is omitted, backslashes are read as C-style escapes such as `\n`.
   */
  escapes?: RegExp;
}

const SH_DOLLAR_QUOTES: QuoteStyle = { plainText: /[^'\\]*/y };
const SH_SINGLE_QUOTES: QuoteStyle = { plainText: /[^']*/y };
const SH_DOUBLE_QUOTES: QuoteStyle = { plainText: /[^"\\]*/y, escapes: /\\[$`"\\]/y };
const FISH_SINGLE_QUOTES: QuoteStyle = { plainText: /[^'\\]*/y, escapes: /\\['\\]/y };
const FISH_DOUBLE_QUOTES: QuoteStyle = { plainText: /[^"\\]*/y, escapes: /\\[$"\\]/y };

const DOLLAR_QUOTE = /\$'/y;
const SINGLE_QUOTE = /'/y;
const DOUBLE_QUOTE = /"/y;
const BACKSLASH = /\\/y;
const QUOTE_OR_BACKSLASH = /['"\\]/;
/** Matches a backslash at the end of a line, together with the newline. */
const LINE_CONTINUATION = /\\\n/y;
/** Matches a backslash and the character after it, such as `\;`. */
const ESCAPED_CHAR = /\\./sy;
/**
 * Matches a run of unquoted text such as `ls`, or a single `$`. A `$` is matched separately because
 * it could be the start of a `$'…'` string.
 */
const SH_UNQUOTED_TEXT = /[^ \t\n;&|<>()'"\\$]+|\$/y;
/** Matches unquoted text, such as `ls`, up to a blank, an operator, a quote or a backslash. */
const FISH_UNQUOTED_TEXT = /[^ \t\n;&|<>()'"\\]+/y;

/** Reads one quoted or unquoted part of a word. Returns undefined at the end of the word. */
type PartReader = (cursor: Cursor) => string | undefined;

/** Reads one word in the syntax of sh, and returns it without quotes: `'a b'c` becomes `a bc`. */
export function readShWord(cursor: Cursor): string {
  return readWord(cursor, readShPart);
}

/** Reads one word in the syntax of fish, and returns it without quotes. */
export function readFishWord(cursor: Cursor): string {
  return readWord(cursor, readFishPart);
}

export function unquoteShWord(word: string): string {
  return QUOTE_OR_BACKSLASH.test(word) ? readShWord(new Cursor(word)) : word;
}

function readWord(cursor: Cursor, readPart: PartReader): string {
  let word = '';
  for (let part = readPart(cursor); part !== undefined; part = readPart(cursor)) {
    word += part;
  }
  // In the C locale, shells print `é` as two escaped bytes, `$'\303\251'`. If the word contains
  // such raw bytes, decode them as UTF-8 to get the character back.
  return hasStrayBytes(word) ? decode(encode(word)) : word;
}

function readShPart(cursor: Cursor): string | undefined {
  if (cursor.skip(DOLLAR_QUOTE)) return readQuotedText(cursor, SH_DOLLAR_QUOTES);
  if (cursor.skip(SINGLE_QUOTE)) return readQuotedText(cursor, SH_SINGLE_QUOTES);
  if (cursor.skip(DOUBLE_QUOTE)) return readQuotedText(cursor, SH_DOUBLE_QUOTES);
  if (cursor.skip(LINE_CONTINUATION)) return '';
  return cursor.take(ESCAPED_CHAR)?.slice(1) ?? cursor.take(SH_UNQUOTED_TEXT);
}

function readFishPart(cursor: Cursor): string | undefined {
  if (cursor.skip(SINGLE_QUOTE)) return readQuotedText(cursor, FISH_SINGLE_QUOTES);
  if (cursor.skip(DOUBLE_QUOTE)) return readQuotedText(cursor, FISH_DOUBLE_QUOTES);
  if (cursor.skip(LINE_CONTINUATION)) return '';
  return cursor.char === '\\' ? readCEscape(cursor) : cursor.take(FISH_UNQUOTED_TEXT);
}

/**
 * Reads from just after an opening quote to just past the closing quote. If the closing quote is
 * missing, the cursor ends up beyond the end of the text, which lets callers detect the error.
 */
function readQuotedText(cursor: Cursor, { plainText, escapes }: QuoteStyle): string {
  let text = cursor.take(plainText) ?? '';
  while (cursor.char === '\\') {
    text += escapes ? readSimpleEscape(cursor, escapes) : readCEscape(cursor);
    text += cursor.take(plainText) ?? '';
  }
  cursor.at++;
  return text;
}

/**
 * Reads an escape such as `\"`, and returns the character after the backslash. `escapes` matches
 * the valid escapes. For an invalid escape, reads and returns only the backslash.
 */
function readSimpleEscape(cursor: Cursor, escapes: RegExp): string {
  return cursor.take(escapes)?.slice(1) ?? cursor.take(BACKSLASH) ?? '';
}
