// Shortens the path of a match for the `showDot` and `showTilde` options.
import { pathBelow, pathBelowHome } from './paths';
import type { FoundFile, Search } from './search';
import { ROOT_USER_ID } from './system';

/**
 * Returns the path to print: `./bin/x` with `showDot`, `~/bin/x` with `showTilde`, or the full
 * path.
 */
export function abbreviate(hit: FoundFile, search: Search): string {
  const { system, platform, options } = search;
  if (options.showDot && hit.directory.startsWith('.')) {
    const relativePath = pathBelow(system.cwd(), hit.path, platform);
    if (relativePath !== undefined) return `.${platform.paths.sep}${relativePath}`;
  }
  if (options.showTilde && system.userId() !== ROOT_USER_ID) {
    const relativePath = pathBelowHome(hit.path, system, platform);
    if (relativePath !== undefined) return `~${platform.paths.sep}${relativePath}`;
  }
  return hit.path;
}
