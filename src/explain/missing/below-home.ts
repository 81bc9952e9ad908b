// The last place to look: up to two directories below the home, and the `bin` of each.
import { statusOf } from '../../resolver/disk';
import { namesNoFile } from '../../resolver/scan';
import type { Search } from '../../resolver/search';
import { findMount } from '../common/machine';
import type { Place } from './places';

/** To open one of these, macOS asks the user's leave. */
const PRIVATE = /^(Desktop|Documents|Downloads|Library|Movies|Music|Pictures|\.Trash)$/i;
const [MOST_LISTED, MOST_PROBES] = [10_000, 2000];
/** A directory's size grows with its entries. This is some 50,000 of them. */
const LARGEST_DIRECTORY = 2 ** 21;

export function findPlacesBelowHome(name: string, search: Search): Place[] {
  const { system, platform, pathExt } = search;
  const { join, basename } = platform.paths;
  const home = system.files.realPath(platform.home(system));
  if (!home || namesNoFile(name)) return [];
  const { dev } = statusOf(home, search) ?? {};
  // A mount is not even asked for its status, since its server may not answer.
  const isOnSameDisk = (path: string): boolean =>
    findMount(path, search)?.at !== path && statusOf(path, search)?.dev === dev;
  const sizeOf = (path: string): number => statusOf(path, search)?.size ?? 0;
  const list = (path: string): string[] =>
    sizeOf(path) > LARGEST_DIRECTORY ? [] : system.files.listDirectories(path);
  const fileNames = platform.fileNames(name, pathExt);
  // Where not all can be looked at, `julia-1.10.4` comes first for julia.
  const choose = (paths: string[]): string[] =>
    [...new Set([...paths.filter((path) => path.includes(name, home.length)), ...paths])]
      .slice(0, MOST_PROBES / 2 / fileNames.length)
      .filter(isOnSameDisk);

  const open = list(home).filter((one) => system.os !== 'darwin' || !PRIVATE.test(one));
  const children = choose(open.map((one) => platform.join(home, one, system)));
  let below: string[] = [];
  for (const child of [...children].sort((a, b) => sizeOf(a) - sizeOf(b))) {
    if (below.length > MOST_LISTED) break;
    below = below.concat(list(child).map((one) => platform.join(child, one, system)));
  }

  const holdsIt = (directory: string): boolean =>
    fileNames.some((file) => statusOf(join(directory, file), search)?.isFile());
  const isOwn = (path: string): boolean => statusOf(path, search)?.uid === (system.userId() ?? 0);
  return [home, ...children, ...choose(below)]
    .flatMap((one) => [join(one, 'bin'), one])
    .filter((one) => holdsIt(one) && system.files.realPath(one) === one)
    .map((directory) => {
      // An installer's `~/.tool/bin` may go in front of PATH. Any other may be a cloned project's.
      const goesLast = !directory.startsWith(`${home}${platform.paths.sep}.`);
      return {
        directory,
        goesLast,
        isDoubtful: basename(directory) !== 'bin' || !isOwn(directory),
      };
    });
}
