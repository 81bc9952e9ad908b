import { byteOrderMark, decode } from '../bytes';

/** The text of a dump, also after an editor or Windows has saved it. */
export function decodeDump(bytes: Buffer): string {
  const text = decodeByMark(bytes).replace(/^\ufeff/, '');
  // In a file of Unix lines, a carriage return belongs to the definition that holds it.
  const hasWindowsLines = text[text.indexOf('\n') - 1] === '\r' || text.endsWith('\r\n');
  return hasWindowsLines ? text.replaceAll('\r\n', '\n') : text;
}

function decodeByMark(bytes: Buffer): string {
  const mark = byteOrderMark(bytes);
  if (mark === 'utf-16le') return bytes.toString('utf16le');
  if (mark !== 'utf-16be') return decode(bytes);
  const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return pairs.swap16().toString('utf16le');
}
