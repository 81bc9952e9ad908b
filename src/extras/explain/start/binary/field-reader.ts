// Reads numbers and strings at any offset of a binary file. Only the chunks of the file that are
// needed are read, so even a huge or malformed file is cheap to examine.
//
// We parse ELF, Mach-O and PE ourselves instead of using a package, for two reasons. The parsers
// must read only small parts of a file, and they must put an upper limit on every count that they
// read from the file, such as the number of sections.
import { decode } from '../../../../core/bytes';
import type { Files } from '../../../../core/resolver/system';
import { HEAD_BYTES } from '../../../file-queries/file-queries';

/** Reads the fields of one file. Past the end of the file, a number is 0 and a string is empty. */
export interface FieldReader {
  uint16(offset: number): number;
  uint32(offset: number): number;
  /** Reads a 64-bit number. A value above 2 ** 53 is rounded. */
  uint64(offset: number): number;
  /** Reads a NUL-terminated string. */
  string(offset: number): string;
}

export type ByteOrder = 'little-endian' | 'big-endian';

/**
 * A block of bytes that was read from the file. The block is also kept as a DataView and as a
 * string, because their methods are several times faster than those of Buffer.
 */
interface Chunk {
  bytes: Buffer;
  view: DataView;
  /** The bytes decoded as Latin-1, so that an index into the text is also a byte offset. */
  text: string;
}

const MAX_STRING_BYTES = 4096;
/**
 * The distance in bytes from the start of one chunk of the file to the start of the next. Chunks
 * are HEAD_BYTES long and overlap, so that no number or string is split across two chunks.
 */
const CHUNK_STEP = HEAD_BYTES - MAX_STRING_BYTES;
const MAX_CHUNKS = 512;

/**
 * Creates a reader for a file. `head` holds the first bytes of the file, which are already read.
 */
export function createFieldReader(
  path: string,
  head: Buffer,
  files: Files,
  byteOrder: ByteOrder,
): FieldReader {
  const isLittleEndian = byteOrder === 'little-endian';
  const chunksByStart = new Map([[0, createChunk(head)]]);

  function loadChunk(offset: number): Chunk {
    const start = offset - (offset % CHUNK_STEP);
    const cached = chunksByStart.get(start);
    if (cached) return cached;
    if (chunksByStart.size >= MAX_CHUNKS || !Number.isSafeInteger(offset)) {
      return createChunk(Buffer.alloc(0));
    }
    const chunk = createChunk(files.read(path, HEAD_BYTES, start));
    chunksByStart.set(start, chunk);
    return chunk;
  }

  function readNumber(offset: number, byteCount: 2 | 4 | 8): number {
    const { view } = loadChunk(offset);
    const start = offset % CHUNK_STEP;
    const isInFile = start + byteCount <= view.byteLength;
    if (!isInFile) return 0;
    if (byteCount === 2) return view.getUint16(start, isLittleEndian);
    if (byteCount === 4) return view.getUint32(start, isLittleEndian);
    return Number(view.getBigUint64(start, isLittleEndian));
  }

  function readString(offset: number): string {
    const { bytes, text } = loadChunk(offset);
    const start = offset % CHUNK_STEP;
    const end = text.indexOf('\0', start);
    if (end < 0) return '';
    const latin1 = text.slice(start, end);
    const isPrintableAscii = !/[^ -~]/.test(latin1);
    return isPrintableAscii ? latin1 : decode(bytes.subarray(start, end));
  }

  return {
    uint16: (offset) => readNumber(offset, 2),
    uint32: (offset) => readNumber(offset, 4),
    uint64: (offset) => readNumber(offset, 8),
    string: readString,
  };
}

function createChunk(bytes: Buffer): Chunk {
  return {
    bytes,
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    text: bytes.toString('latin1'),
  };
}
