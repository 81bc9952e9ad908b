// Small questions about files, for explaining and for the version managers.
import { decode } from '../bytes';
import type { Search } from './search';
import type { Files } from './system';

/** Linux follows no more. */
const LONGEST_CHAIN = 40;
export const HEAD_BYTES = 2 ** 13;
const MOST_PER_STAR = 200;

/** Where a symlink leads, step by step. Empty for any other file. */
export function followLinks(path: string, { system, platform }: Search): string[] {
  const { dirname, isAbsolute } = platform.paths;
  const chain = [path];
  for (let link = path; chain.length <= LONGEST_CHAIN; ) {
    const target = system.files.readLink(link);
    if (target === undefined) break;
    const whole = isAbsolute(target) ? target : platform.join(dirname(link), target, system);
    link = platform.absolute(whole, system);
    const isLoop = chain.includes(link);
    chain.push(link);
    if (isLoop) break;
  }
  return chain.slice(1);
}

/** Equal for all paths to one file, through symlinks or hard links. */
export function fileId(path: string, { system: { files }, platform }: Search): string {
  const status = files.stat(path);
  // Windows' file numbers do not fit in a double, and some file systems have none.
  const isNumbered = typeof status !== 'string' && status.ino && Number.isSafeInteger(status.ino);
  return isNumbered ? `${status.dev}:${status.ino}` : platform.fold(files.realPath(path) ?? path);
}

export function isAbsent(path: string, { system }: Search): boolean {
  const status = system.files.stat(path);
  return status === 'ENOENT' || status === 'ENOTDIR';
}

export function isDirectory(path: string, { system }: Search): boolean {
  const status = system.files.stat(path);
  return typeof status !== 'string' && status.isDirectory();
}

export function fileSize(path: string, { system }: Search): number | undefined {
  const status = system.files.stat(path);
  return typeof status !== 'string' && status.isFile() ? status.size : undefined;
}

/** Enough for a #! line, a signature, and the headers of most binaries. */
export function readHead(path: string, files: Files): Buffer {
  return files.read(path, HEAD_BYTES);
}

/** The first 64 KiB, with any byte-order mark and carriage returns. */
export function readText(path: string, { system }: Search): string {
  return decode(system.files.read(path, 2 ** 16));
}

/** Orders 3.12 before 3.9. `localeCompare` would take longer to load than all the rest. */
export function sortNewestFirst(names: string[]): string[] {
  const key = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return [...names].sort((a, b) => Number(key(a) < key(b)) - Number(key(a) > key(b)));
}

/** Each path that fits a pattern in which `*` is a whole step, or the end of one. */
export function expandWildcards(pattern: string, search: Search): string[] {
  const [, parent = '', start = '', rest = ''] =
    /^([^*]*[\\/])([^*\\/]*)\*(.*)$/s.exec(pattern) ?? [];
  if (!parent) return [pattern];
  const names = search.system.files
    .list(parent)
    .filter((name) => name.startsWith(start) && !name.includes('*'));
  return sortNewestFirst(names.slice(0, MOST_PER_STAR)).flatMap((name) =>
    expandWildcards(parent + name + rest, search),
  );
}
