// Decodes shell output and configuration files. Handles a byte order mark, UTF-16 and CRLF line
// endings, all of which are common on Windows.
import { decode, readByteOrderMark } from '../bytes';

const LEADING_BYTE_ORDER_MARK = /^\ufeff/;

/** Decodes UTF-8 or UTF-16 text, removes any byte order mark, and converts CRLF files to LF. */
export function decodeText(bytes: Buffer): string {
  const text = decodeByByteOrderMark(bytes).replace(LEADING_BYTE_ORDER_MARK, '');
  return hasWindowsLineEndings(text) ? text.replaceAll('\r\n', '\n') : text;
}

/**
 * Checks whether the first or the last line ends in CRLF. A CRLF elsewhere does not prove that the
 * text came from Windows, because an alias or function may contain a literal carriage return.
 */
function hasWindowsLineEndings(text: string): boolean {
  const firstNewline = text.indexOf('\n');
  return text[firstNewline - 1] === '\r' || text.endsWith('\r\n');
}

function decodeByByteOrderMark(bytes: Buffer): string {
  const encoding = readByteOrderMark(bytes);
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding !== 'utf-16be') return decode(bytes);
  // Buffer decodes only little-endian UTF-16, so swap each pair of bytes in a copy.
  const evenLength = bytes.length - (bytes.length % 2);
  const copy = Buffer.from(bytes.subarray(0, evenLength));
  return copy.swap16().toString('utf16le');
}
