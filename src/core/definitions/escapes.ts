// Decodes C-style escapes such as `\n` and `\x41`. Shells like bash, zsh and ksh use them inside
// `$'…'`, and fish uses them outside quotes.
import { fromByte } from '../bytes';
import type { Cursor } from './cursor';

/** The forms that an escape can take after its backslash. More specific patterns come first. */
const ESCAPE_BODIES = [
  // Matches a hexadecimal byte, as in `\x41`.
  /[xX][\dA-Fa-f]{1,2}/,
  // Matches an octal byte, as in `\101`.
  /[0-7]{1,3}/,
  // Matches a code point as ksh prints it, as in `\u[e9]`.
  /u\[[\dA-Fa-f]+\]/,
  // Matches a code point, as in `\u00e9` or `\U0001f600`.
  /u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8}/,
  // Matches a control or meta character as zsh prints it, as in `\C-a`, `\M-i` or `\M-\C-a`.
  /(?:M-\\)?C-.|M-\\[tn'\\]|M-./,
  // Matches a control character such as `\ca` (Ctrl-A), or else any one-character escape such as
  // `\n`.
  /c.|./,
];
const ESCAPE = new RegExp(`\\\\(?:${ESCAPE_BODIES.map(({ source }) => source).join('|')})`, 'suy');

const LETTER_ESCAPES = new Map([
  ['a', '\x07'],
  ['b', '\b'],
  ['e', '\x1b'],
  ['E', '\x1b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
]);

const OCTAL_PREFIX = /^[0-7]/;
const CONTROL_PREFIX = /^c/i;
const HEX_BYTE_PREFIX = /^x/i;
/** Matches the text before the digits of a hexadecimal escape: `x`, `u`, `U` or `u[`. */
const TEXT_BEFORE_HEX_DIGITS = /^.\[?/;

const BYTE_MASK = 0xff;
const ASCII_MASK = 0x7f;
const META_BIT = 0x80;
/**
 * Flipping this bit turns an upper-case letter into its control character, such as A into Ctrl-A.
 */
const CONTROL_BIT = 0x40;
const MAX_CODE_POINT = 0x10ffff;

/** Reads the escape that starts at a backslash, and returns the character that it stands for. */
export function readCEscape(cursor: Cursor): string {
  const sequence = cursor.take(ESCAPE);
  if (sequence) return decodeEscape(sequence.slice(1));
  // The backslash is the last character of the text, so it escapes nothing and is dropped.
  cursor.at++;
  return '';
}

/** Decodes the text after a backslash. For example, `x41` becomes `A`. */
function decodeEscape(body: string): string {
  if (OCTAL_PREFIX.test(body)) return fromByte(Number.parseInt(body, 8) & BYTE_MASK);
  if (body.length < 2) return LETTER_ESCAPES.get(body) ?? body;
  if (body.startsWith('M-')) return decodeMetaChar(body.slice('M-'.length));
  if (CONTROL_PREFIX.test(body)) return decodeControlChar(body.slice(-1));
  const value = Number.parseInt(body.replace(TEXT_BEFORE_HEX_DIGITS, ''), 16);
  if (HEX_BYTE_PREFIX.test(body)) return fromByte(value);
  return value <= MAX_CODE_POINT ? String.fromCodePoint(value) : body;
}

/**
 * Decodes a zsh meta escape such as `\M-i`, which means the byte `i` with its high bit set. The
 * parameter `text` is what follows `\M-`: one character, or another escape such as `\C-a`.
 */
function decodeMetaChar(text: string): string {
  const char = text.length > 1 ? decodeEscape(text.slice(1)) : text;
  return fromByte((char.charCodeAt(0) & ASCII_MASK) | META_BIT);
}

function decodeControlChar(letter: string): string {
  return fromByte((letter.toUpperCase().charCodeAt(0) ^ CONTROL_BIT) & ASCII_MASK);
}
