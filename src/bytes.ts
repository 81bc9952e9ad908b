// File names are bytes, and the core wants strings. A byte that is no part of valid UTF-8
// travels as a lone surrogate, U+DC80 to U+DCFF, which no valid text contains.

const STRAY_BASE = 0xdc00;
/** With the `u` flag, half of a proper pair does not match. */
const STRAY_BYTE = /[\udc80-\udcff]/u;

/** What Node makes of a byte that it cannot decode. */
export const REPLACEMENT = '\ufffd';

export function hasStrayBytes(text: string): boolean {
  return STRAY_BYTE.test(text);
}

/** The character that `encode` turns into exactly this byte. */
export function fromByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : STRAY_BASE + byte);
}

/** The encoding that a file's first bytes declare. */
export function byteOrderMark(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  return start === 'efbbbf' ? 'utf-8' : undefined;
}

export function encode(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);
  const bytes = Buffer.alloc(Buffer.byteLength(text));
  let length = 0;
  for (const char of text) {
    const code = char.charCodeAt(0);
    const isByte = code < 0x80 || (code >= STRAY_BASE + 0x80 && code <= STRAY_BASE + 0xff);
    if (isByte) bytes[length++] = code & 0xff;
    else length += bytes.write(char, length);
  }
  return bytes.subarray(0, length);
}

export function decode(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes(REPLACEMENT)) return text;
  const utf16 = Buffer.alloc(bytes.length * 2);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] ?? 0;
    const char = multiByteChar(bytes, at);
    if (char) length += utf16.write(char, length, 'utf16le');
    else length = utf16.writeUInt16LE(fromByte(lead).charCodeAt(0), length);
    at += char ? Buffer.byteLength(char) : 1;
  }
  return utf16.toString('utf16le', 0, length);
}

function multiByteChar(bytes: Buffer, at: number): string | undefined {
  const lead = bytes[at] ?? 0;
  const continues = ((bytes[at + 1] ?? 0) & 0xc0) === 0x80;
  if (lead < 0xc2 || !continues) return undefined;
  // The lead byte has as many high bits set as the character has bytes.
  const end = at + Math.clz32(~lead << 24);
  const char = bytes.toString('utf8', at, end);
  const isValid = !char.includes(REPLACEMENT) || bytes.toString('hex', at, end) === 'efbfbd';
  return isValid ? char : undefined;
}
