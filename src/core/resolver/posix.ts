// The search rules for Linux, macOS and other POSIX systems. They match those of GNU which.
import { posix as paths } from 'node:path';
import type { Platform } from './platform';
import { EXECUTE, type System } from './system';

export const posix: Platform = {
  name: 'posix',
  paths,
  foldCase: (name) => name,
  home: ({ env, lookUpHome }) => env('HOME') ?? lookUpHome() ?? '/',
  splitPathList,
  searchesCwd: () => false,
  // Keep duplicates, so that `which -a` prints a match twice if its directory is on PATH twice.
  dropDuplicates: (list) => list,
  splitName,
  fileNames: (name) => [name],
  commandNames: (file) => [file],
  join,
  isProgram: (_path, status) => typeof status !== 'string' && status.isFile(),
  accessMode: EXECUTE,
  accepts: () => true,
  toAbsolute,
  formatPath: (path) => path,
  formatPathList: (list) => list,
};

/**
 * Splits PATH at its colons. An empty entry stands for the working directory. As in GNU which, two
 * empty entries in a row count as one.
 */
function splitPathList(list: string): string[] {
  if (!list) return [];
  const entries: string[] = [];
  let followsKeptEmptyEntry = false;
  for (const entry of list.split(':')) {
    if (entry === '' && followsKeptEmptyEntry) {
      followsKeptEmptyEntry = false;
    } else {
      entries.push(entry);
      followsKeptEmptyEntry = entry === '';
    }
  }
  return entries;
}

/**
 * Splits a name at its last slash. A relative name such as `bin/tool` gets the directory `./bin`.
 */
function splitName(name: string): { directory?: string; file: string } {
  const lastSlash = name.lastIndexOf('/');
  if (lastSlash < 0) return { file: name };
  const prefix = /^[./~]/.test(name) ? '' : './';
  return { directory: prefix + name.slice(0, lastSlash), file: name.slice(lastSlash + 1) };
}

/**
 * Joins a directory and a file name without normalizing the result. Normalizing would turn
 * `a/link/..` into `a`, which can be the wrong directory if `link` is a symlink.
 */
function join(directory: string, file: string): string {
  return directory.endsWith('/') ? directory + file : `${directory}/${file}`;
}

/** Returns an absolute, normalized path to the same file. Symlinks are kept if possible. */
function toAbsolute(path: string, { cwd, files }: System): string {
  const absolute = path.startsWith('/') ? path : join(cwd(), path);
  if (!absolute.includes('//') && !absolute.includes('/.')) return absolute;
  const normalized = normalize(absolute);
  const lastDotDot = absolute.lastIndexOf('/../');
  if (lastDotDot < 0) return normalized;

  // If `link` is a symlink, normalizing `a/link/..` to `a` can lead to a different directory. When
  // that happens, we resolve the symlinks that come before the last `..`.
  const isSameDirectory =
    files.realPath(paths.dirname(absolute)) === files.realPath(paths.dirname(normalized));
  if (isSameDirectory) return normalized;
  const restStart = lastDotDot + '/../'.length;
  const realPrefix = files.realPath(absolute.slice(0, restStart));
  return realPrefix === undefined ? normalized : paths.join(realPrefix, absolute.slice(restStart));
}

/**
 * Normalizes a path but keeps a leading `//`. POSIX lets a system treat `//x` and `/x` as different
 * paths.
 */
function normalize(path: string): string {
  const hasTwoLeadingSlashes = /^\/\/[^/]/.test(path);
  return hasTwoLeadingSlashes ? `/${paths.normalize(path)}` : paths.normalize(path);
}
