// Numbers and strings anywhere in a file, read a page at a time.
import { decode } from '../../../bytes';
import { HEAD_BYTES } from '../../../resolver/disk';
import type { Files } from '../../../resolver/system';

/** Beyond the end of the file, a number is 0 and a string is empty. */
export interface FieldReader {
  number(offset: number, size: number): number;
  /** Up to a NUL. */
  string(offset: number): string;
}

/** Each page runs on by this much, so that nothing has to be pieced together. */
const LONGEST_STRING = 4096;
const PAGE = HEAD_BYTES - LONGEST_STRING;
const MOST_PAGES = 512;

export function createFieldReader(
  path: string,
  head: Buffer,
  files: Files,
  isLittleEndian: boolean,
): FieldReader {
  const pages = new Map([[0, head]]);
  function pageAt(offset: number): Buffer {
    const start = offset - (offset % PAGE);
    const mayRead = pages.size < MOST_PAGES && Number.isSafeInteger(offset);
    if (mayRead && !pages.has(start)) pages.set(start, files.read(path, HEAD_BYTES, start));
    return pages.get(start) ?? Buffer.alloc(0);
  }

  return {
    number(offset, size) {
      const [page, at] = [pageAt(offset), offset % PAGE];
      if (!(at + size <= page.length)) return 0;
      let value = 0;
      for (let i = 0; i < size; i++)
        value = value * 256 + (page[at + (isLittleEndian ? size - 1 - i : i)] ?? 0);
      return value;
    },
    string(offset) {
      const [page, at] = [pageAt(offset), offset % PAGE];
      return decode(page.subarray(at, Math.max(page.indexOf(0, at), at)));
    },
  };
}
