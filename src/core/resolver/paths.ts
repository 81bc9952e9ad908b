// Path helpers that expand `~`, make a path relative to a directory, and list parent directories.
import type { Platform } from './platform';
import type { System } from './system';

/**
 * Expands `~`, `~/x` and `~user/x`. As in a shell, the text is unchanged if the user is unknown.
 */
export function expandTilde(entry: string, system: System, platform: Platform): string {
  if (!entry.startsWith('~')) return entry;
  const [user = ''] = entry.slice(1).replaceAll(platform.paths.sep, '/').split('/');
  const home = user ? system.lookUpHome(user) : platform.home(system);
  if (home === undefined) return entry;
  return home + entry.slice(`~${user}`.length);
}

/**
 * Returns `path` relative to `directory`, or undefined if the path is not inside the directory.
 * The paths are compared as text, so symlinks are not resolved.
 */
export function pathBelow(
  directory: string,
  path: string,
  { paths, foldCase }: Platform,
): string | undefined {
  const prefix = directory.endsWith(paths.sep) ? directory : directory + paths.sep;
  const isInside = foldCase(path).startsWith(foldCase(prefix.replaceAll('/', paths.sep)));
  return isInside ? path.slice(prefix.length) : undefined;
}

/**
 * Returns `path` relative to the home directory, or undefined if the path is outside that
 * directory. Symlinks are taken into account, for example if `/home` links to `/usr/home`.
 */
export function pathBelowHome(
  path: string,
  system: System,
  platform: Platform,
): string | undefined {
  const home = platform.home(system);
  const relativePath = pathBelow(home, path, platform);
  if (relativePath !== undefined) return relativePath;
  if (!platform.paths.isAbsolute(home)) return undefined;
  return pathBelowThroughSymlinks(home, path, system, platform);
}

/**
 * Returns `path` relative to the home directory, following symlinks that lead into that directory.
 * For example, if the home directory `/home/me` is really `/usr/home/me`, then `/usr/home/me/bin/x`
 * gives `bin/x`. Symlinks inside the home directory are not resolved.
 */
function pathBelowThroughSymlinks(
  home: string,
  path: string,
  { files }: System,
  platform: Platform,
): string | undefined {
  const { paths } = platform;
  const realHome = files.realPath(home);
  if (realHome === undefined) return undefined;
  const homeHasSymlinks = realHome !== paths.resolve(home);

  for (const directory of listSelfAndAncestors(paths.dirname(path), platform).reverse()) {
    const realDirectory = files.realPath(directory);
    if (realDirectory === undefined) continue;
    const involvesSymlinks = homeHasSymlinks || realDirectory !== paths.resolve(directory);
    if (!involvesSymlinks) continue;
    const resolvedPath = paths.join(realDirectory, path.slice(directory.length));
    const relativePath = pathBelow(realHome, resolvedPath, platform);
    if (relativePath !== undefined) return relativePath;
  }
  return undefined;
}

/**
 * Lists an absolute directory and its ancestors. For example, `/a/b` gives `/a/b`, `/a` and `/`.
 */
export function listSelfAndAncestors(directory: string, { paths }: Platform): string[] {
  const directories: string[] = [];
  let current = directory;
  // The loop ends at the root directory, which is its own parent.
  while (current !== directories.at(-1)) {
    directories.push(current);
    current = paths.dirname(current);
  }
  return directories;
}
