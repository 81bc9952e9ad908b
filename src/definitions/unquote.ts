import { decode, encode, fromByte, hasStrayBytes } from '../bytes';
import { Cursor } from './cursor';

const PLAIN = /[^ \t\n;&|<>()'"\\]+/y;
/** What may follow a backslash in `$'…'`, longest first. */
const ESCAPE_BODIES = [
  /[xX][\dA-Fa-f]{1,2}/, // \x41
  /[0-7]{1,3}/, // \101
  /u\[[\dA-Fa-f]+\]/, // ksh's \u[e9]
  /u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8}/, // \u00e9
  /(?:M-\\)?C-.|M-\\[tn'\\]|M-./, // zsh's \C-a and \M-i
  /c.|./, // \ca and \n
];
const ESCAPE = new RegExp(`\\\\(?:${ESCAPE_BODIES.map(({ source }) => source).join('|')})`, 'suy');
const LETTER_ESCAPES = new Map(
  Object.entries({
    a: '\x07',
    b: '\b',
    e: '\x1b',
    E: '\x1b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v',
  }),
);

/** Reads one piece of a word, or gives undefined where the word ends. */
type PieceReader = (cursor: Cursor) => string | undefined;

/** Reads a word of the sh family and gives it without its quotes. Nothing is expanded. */
export function shWord(cursor: Cursor): string {
  return word(cursor, shPiece);
}

export function fishWord(cursor: Cursor): string {
  return word(cursor, fishPiece);
}

export function unquote(text: string): string {
  return /['"\\]/.test(text) ? shWord(new Cursor(text)) : text;
}

function word(cursor: Cursor, readPiece: PieceReader): string {
  let value = '';
  for (let piece = readPiece(cursor); piece !== undefined; piece = readPiece(cursor))
    value += piece;
  // In the C locale, shells spell a non-ASCII character byte by byte.
  return hasStrayBytes(value) ? decode(encode(value)) : value;
}

function shPiece(cursor: Cursor): string | undefined {
  if (cursor.skip(/\$'/y)) return quoted(cursor, /[^'\\]*/y, cEscape);
  if (cursor.skip(/'/y)) return quoted(cursor, /[^']*/y, cEscape);
  if (cursor.skip(/"/y)) return quoted(cursor, /[^"\\]*/y, escapeOf(/\\[$`"\\]/y));
  if (cursor.skip(/\\\n/y)) return '';
  return cursor.take(/\\./sy)?.slice(1) ?? cursor.take(/[^ \t\n;&|<>()'"\\$]+|\$/y);
}

function fishPiece(cursor: Cursor): string | undefined {
  if (cursor.skip(/'/y)) return quoted(cursor, /[^'\\]*/y, escapeOf(/\\['\\]/y));
  if (cursor.skip(/"/y)) return quoted(cursor, /[^"\\]*/y, escapeOf(/\\[$"\\]/y));
  if (cursor.skip(/\\\n/y)) return '';
  return cursor.char === '\\' ? cEscape(cursor) : cursor.take(PLAIN);
}

/** A quote that is never closed leaves the cursor beyond the end, where no pattern matches. */
function quoted(cursor: Cursor, plain: RegExp, readEscape: (cursor: Cursor) => string): string {
  let value = cursor.take(plain) ?? '';
  while (cursor.char === '\\') value += readEscape(cursor) + cursor.take(plain);
  cursor.at++;
  return value;
}

/** A backslash escapes only what `escapable` lists, and otherwise stands for itself. */
function escapeOf(escapable: RegExp): (cursor: Cursor) => string {
  return (cursor) => cursor.take(escapable)?.slice(1) ?? cursor.take(/./y) ?? '';
}

function cEscape(cursor: Cursor): string {
  return escapedChar((cursor.take(ESCAPE) ?? cursor.take(/./y) ?? '').slice(1));
}

/** `M-` and `C-` are zsh's, `u[…]` is ksh's. */
function escapedChar(body: string): string {
  if (/^[0-7]/.test(body)) return fromByte(Number.parseInt(body, 8) & 0xff);
  if (body.length < 2) return LETTER_ESCAPES.get(body) ?? body;
  if (body.startsWith('M-')) {
    const char = body.length > 3 ? escapedChar(body.slice(3)) : body.slice(2);
    return fromByte((char.charCodeAt(0) & 0x7f) | 0x80);
  }
  if (/^c/i.test(body)) return fromByte((body.slice(-1).toUpperCase().charCodeAt(0) ^ 0x40) & 0x7f);
  const number = Number.parseInt(body.replace(/^.\[?/, ''), 16);
  if (/^x/i.test(body)) return fromByte(number);
  return number <= 0x10ffff ? String.fromCodePoint(number) : body;
}
