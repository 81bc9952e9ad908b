// Parses /etc/ld.so.cache, the table in which glibc's loader looks up the path of a library.
// Structures, fields and constants are named as in glibc's dl-cache.h.

/** Returns the paths that the cache lists for a library name such as `libc.so.6`. */
export type LoaderCache = (libraryName: string) => string[];

const CACHEMAGIC_VERSION_NEW = 'glibc-ld.so.cache1.1';
/** The byte offsets of the fields in `struct cache_file_new`, the header of the cache. */
const CACHE_FILE_NEW = { nlibs: 20, flags: 28, sizeof: 48 };
/**
 * The byte offsets of the fields in `struct file_entry_new`, one entry of the cache. `key` points
 * to the library's name, and `value` points to the library's path.
 */
const FILE_ENTRY_NEW = { key: 4, value: 8, sizeof: 24 };
const CACHE_FILE_NEW_FLAGS_ENDIAN_BIG = 3;

const MAX_PATHS_PER_NAME = 8;

/** Parses the content of /etc/ld.so.cache. A file in an unknown format counts as an empty cache. */
export function parseLoaderCache(content: Buffer): LoaderCache {
  // The file may start with a table in an older format, which is skipped.
  const bytes = content.subarray(Math.max(content.indexOf(CACHEMAGIC_VERSION_NEW), 0));
  const text = bytes.toString('latin1');
  const hasHeader =
    text.startsWith(CACHEMAGIC_VERSION_NEW) && bytes.length >= CACHE_FILE_NEW.sizeof;
  if (!hasHeader) return () => [];

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = bytes[CACHE_FILE_NEW.flags] !== CACHE_FILE_NEW_FLAGS_ENDIAN_BIG;
  const entriesThatFit = Math.floor((bytes.length - CACHE_FILE_NEW.sizeof) / FILE_ENTRY_NEW.sizeof);
  const entryCount = Math.min(view.getUint32(CACHE_FILE_NEW.nlibs, isLittleEndian), entriesThatFit);

  /**
   * Reads the library name or the path of a cache entry. `field` is FILE_ENTRY_NEW.key for the
   * name, or FILE_ENTRY_NEW.value for the path. Each field holds the string's offset in `text`.
   */
  function readString(entryIndex: number, field: number): string {
    const entry = CACHE_FILE_NEW.sizeof + entryIndex * FILE_ENTRY_NEW.sizeof;
    const start = view.getUint32(entry + field, isLittleEndian);
    return text.slice(start, text.indexOf('\0', start));
  }

  // Read only the library names up front. The cache has hundreds of entries and a program needs
  // only a few, so an entry's path is read only when that library is looked up.
  const names = Array.from({ length: entryCount }, (_, index) =>
    readString(index, FILE_ENTRY_NEW.key),
  );
  return (libraryName) => {
    const paths: string[] = [];
    // The entries are sorted by name, so all entries for one library are adjacent.
    let index = names.indexOf(libraryName);
    while (names[index] === libraryName && paths.length < MAX_PATHS_PER_NAME) {
      paths.push(readString(index, FILE_ENTRY_NEW.value));
      index++;
    }
    return paths;
  };
}
