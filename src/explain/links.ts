import type { Search } from '../resolver/search';

/** Linux follows no more. */
const LONGEST_CHAIN = 40;

/** Where a symlink leads, step by step. Empty for any other file. */
export function linkChain(path: string, { system, platform }: Search): string[] {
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
export function identity(path: string, { system: { files }, platform }: Search): string {
  const status = files.stat(path);
  // Windows' file numbers do not fit in a double, and some file systems have none.
  const isNumbered = typeof status !== 'string' && status.ino && Number.isSafeInteger(status.ino);
  return isNumbered ? `${status.dev}:${status.ino}` : platform.fold(files.realPath(path) ?? path);
}
