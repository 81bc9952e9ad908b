// Helpers that examine and read files. They are used by `--explain`, by the installer, and by the
// code that recognizes version managers such as nvm. A plain lookup does not need them.
import { decode } from '../../core/bytes';
import type { Search } from '../../core/resolver/search';
import type { FileStatus, Files } from '../../core/resolver/system';

/** Linux gives up with ELOOP after following this many symlinks. */
const MAX_SYMLINKS = 40;
/** How many bytes `readHead` reads: enough for a #! line and for the headers of most binaries. */
export const HEAD_BYTES = 8 * 1024;
const MAX_TEXT_BYTES = 64 * 1024;

/** Returns the status of a file, or undefined if `stat` fails for any reason. */
export function tryStat(path: string, { system }: Search): FileStatus | undefined {
  const status = system.files.stat(path);
  return typeof status === 'string' ? undefined : status;
}

/**
 * Checks whether a path definitely does not exist. Returns false for an error such as EACCES,
 * because the file might still exist.
 */
export function isAbsent(path: string, { system }: Search): boolean {
  const status = system.files.stat(path);
  return status === 'ENOENT' || status === 'ENOTDIR';
}

export function isDirectory(path: string, search: Search): boolean {
  return tryStat(path, search)?.isDirectory() ?? false;
}

/** Returns the size of a regular file in bytes, or undefined if the path is not a regular file. */
export function fileSize(path: string, search: Search): number | undefined {
  const status = tryStat(path, search);
  return status?.isFile() ? status.size : undefined;
}

/** Returns an ID that is the same for all paths to a file, including symlinks and hard links. */
export function fileId(path: string, search: Search): string {
  const status = tryStat(path, search);
  // Use the inode number if it is reliable, and otherwise the real path. Some file systems have no
  // inode numbers, and on Windows they can be too large for a JavaScript number.
  if (status?.ino && Number.isSafeInteger(status.ino)) return `${status.dev}:${status.ino}`;
  return search.platform.foldCase(search.system.files.realPath(path) ?? path);
}

export function isSameFile(a: string, b: string, search: Search): boolean {
  return fileId(a, search) === fileId(b, search);
}

/** Checks for the home directory, even if HOME ends in a slash or goes through a symlink. */
export function isHome(directory: string, search: Search): boolean {
  return isSameFile(directory, search.platform.home(search.system), search);
}

/**
 * Checks whether a directory is on PATH. A PATH entry that is a symlink to the directory also
 * counts. For example, the Node version manager fnm puts such symlinks on PATH.
 */
export function isDirectoryOnPath(directory: string, search: Search): boolean {
  const id = fileId(directory, search);
  return search.directories.some((entry) => fileId(entry, search) === id);
}

/**
 * Returns each target in a chain of symlinks, or an empty array if `path` is not a symlink.
 * If the chain is a loop, the result ends with the first path that repeats.
 */
export function followLinks(path: string, { system, platform }: Search): string[] {
  const { dirname, isAbsolute } = platform.paths;
  const targets: string[] = [];
  let current = path;
  while (targets.length < MAX_SYMLINKS) {
    const target = system.files.readLink(current);
    if (target === undefined) break;
    const joined = isAbsolute(target) ? target : platform.join(dirname(current), target, system);
    current = platform.toAbsolute(joined, system);
    const isLoop = current === path || targets.includes(current);
    targets.push(current);
    if (isLoop) break;
  }
  return targets;
}

/** Reads the first 8 KiB of a file, which is usually enough to tell what kind of program it is. */
export function readHead(path: string, files: Files): Buffer {
  return files.read(path, HEAD_BYTES);
}

/** Reads the first 64 KiB of a file as text. A byte-order mark and carriage returns are kept. */
export function readText(path: string, { system }: Search): string {
  return decode(system.files.read(path, MAX_TEXT_BYTES));
}
