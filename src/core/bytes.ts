// Converts between bytes and strings without loss, because a file name need not be valid UTF-8.
// A byte that is not part of a valid UTF-8 character is called a stray byte. In a string it is
// stored as a lone surrogate from U+DC80 to U+DCFF, which valid text never contains.

/** The character that Node substitutes for bytes that are not valid UTF-8. */
export const REPLACEMENT = '\ufffd';
const REPLACEMENT_AS_UTF8_HEX = 'efbfbd';

/**
 * The offset for storing an invalid UTF-8 byte in a string. For example, the byte 0xFF is stored as
 * the code point 0xDC00 + 0xFF, which is U+DCFF.
 */
const STRAY_BASE = 0xdc00;
/**
 * Matches a lone surrogate, which is how `decode` stores an invalid UTF-8 byte. The `u` flag
 * prevents a match on half of a valid surrogate pair.
 */
const STRAY_BYTE = /[\udc80-\udcff]/u;

const FIRST_NON_ASCII = 0x80;
/** The lowest byte that can start a multi-byte character in UTF-8. */
const FIRST_LEAD_BYTE = 0xc2;

/** Decodes UTF-8. Invalid bytes become lone surrogates, so that `encode` can restore them. */
export function decode(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes(REPLACEMENT)) return text;

  const utf16 = Buffer.alloc(bytes.length * 2);
  let length = 0;
  let offset = 0;
  while (offset < bytes.length) {
    const char = readMultiByteChar(bytes, offset);
    if (char) {
      length += utf16.write(char, length, 'utf16le');
      offset += Buffer.byteLength(char);
    } else {
      const codeUnit = fromByte(bytes[offset] ?? 0).charCodeAt(0);
      length = utf16.writeUInt16LE(codeUnit, length);
      offset += 1;
    }
  }
  return utf16.toString('utf16le', 0, length);
}

/**
 * Encodes text as UTF-8, and restores the invalid bytes that `decode` stored as lone surrogates.
 */
export function encode(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);

  const bytes = Buffer.alloc(Buffer.byteLength(text));
  let length = 0;
  for (const char of text) {
    const code = char.charCodeAt(0);
    const isStrayByte = code >= STRAY_BASE + FIRST_NON_ASCII && code <= STRAY_BASE + 0xff;
    if (code < FIRST_NON_ASCII || isStrayByte) {
      bytes[length++] = code & 0xff;
    } else {
      length += bytes.write(char, length);
    }
  }
  return bytes.subarray(0, length);
}

/** Checks whether text from `decode` contains bytes that were not valid UTF-8. */
export function hasStrayBytes(text: string): boolean {
  return STRAY_BYTE.test(text);
}

/**
 * Converts one byte to a character that `encode` turns back into the same byte. An ASCII byte gives
 * its usual character, and any other byte gives a lone surrogate.
 */
export function fromByte(byte: number): string {
  return String.fromCharCode(byte < FIRST_NON_ASCII ? byte : STRAY_BASE + byte);
}

/** Returns the encoding that a file's byte-order mark declares, or undefined if it has no mark. */
export function readByteOrderMark(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  return start === 'efbbbf' ? 'utf-8' : undefined;
}

/**
 * Returns the multi-byte UTF-8 character at `offset`, or undefined for an ASCII or invalid byte.
 */
function readMultiByteChar(bytes: Buffer, offset: number): string | undefined {
  const leadByte = bytes[offset] ?? 0;
  const nextByte = bytes[offset + 1] ?? 0;
  const isContinued = (nextByte & 0b1100_0000) === 0b1000_0000;
  if (leadByte < FIRST_LEAD_BYTE || !isContinued) return undefined;

  // In UTF-8, the first byte gives the character's length: 110xxxxx means 2 bytes, 1110xxxx means
  // 3, and so on. So count the leading 1 bits.
  const end = offset + Math.clz32(~leadByte << 24);
  const char = bytes.toString('utf8', offset, end);
  // U+FFFD in the result means that decoding failed, unless the bytes really do encode U+FFFD.
  const isValid =
    !char.includes(REPLACEMENT) || bytes.toString('hex', offset, end) === REPLACEMENT_AS_UTF8_HEX;
  return isValid ? char : undefined;
}
