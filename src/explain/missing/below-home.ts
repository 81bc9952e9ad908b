// The last place to look: up to two directories below the home, and the `bin` of each.
import { fileSize, statusOf } from '../../resolver/disk';
import { namesNoFile } from '../../resolver/scan';
import type { Search } from '../../resolver/search';
import { listMounts } from '../common/machine';
import type { Place } from './places';

/** To open one of these, macOS asks the user's leave. */
const PRIVATE = /\/(Desktop|Documents|Downloads|Library|Movies|Music|Pictures|\.Trash)$/i;
const [MOST_LISTED, MOST_ON_A_LEVEL] = [5000, 500];
/** A directory's size grows with its entries. This is some 8,000 of them. */
const LARGEST_DIRECTORY = 2 ** 18;

export function findPlacesBelowHome(name: string, search: Search): Place[] {
  const { system, platform, pathExt } = search;
  const { sep } = platform.paths;
  const home = system.files.realPath(platform.home(system));
  if (!home || home.endsWith(sep) || namesNoFile(name)) return [];
  const device = statusOf(home, search)?.dev;
  const sizeOf = (path: string): number => statusOf(path, search)?.size ?? 0;
  const list = (path: string): string[] =>
    (sizeOf(path) > LARGEST_DIRECTORY ? [] : system.files.listDirectories(path)).map(
      (one) => path + sep + one,
    );
  // A known mount is not even asked for its status, since its server may not answer.
  const isOnSameDisk = (path: string): boolean =>
    !listMounts(search).has(path) && statusOf(path, search)?.dev === device;
  // Where not all can be looked at, `julia-1.10.4` comes first for julia.
  function choose(paths: string[]): string[] {
    const likely = paths.filter((path) => path.includes(name, home?.length));
    return [...new Set([...likely, ...paths])].slice(0, MOST_ON_A_LEVEL).filter(isOnSameDisk);
  }

  const children = choose(list(home).filter((one) => system.os !== 'darwin' || !PRIVATE.test(one)));
  const below: string[] = [];
  for (const child of [...children].sort((a, b) => sizeOf(a) - sizeOf(b)))
    if (below.length < MOST_LISTED) below.push(...list(child).slice(0, MOST_LISTED));

  const fileNames = platform.fileNames(name, pathExt);
  const holdsIt = (directory: string): boolean =>
    fileNames.some((file) => fileSize(directory + sep + file, search) !== undefined);
  return [home, ...children, ...choose(below)]
    .flatMap((one) => [`${one}${sep}bin`, one])
    .filter((one) => holdsIt(one) && system.files.realPath(one) === one)
    .map((directory) => {
      const isOwn = statusOf(directory, search)?.uid === (system.userId() ?? 0);
      // An installer's `~/.tool/bin` may go in front of PATH. Any other may be a cloned project's.
      const goesLast = !directory.startsWith(`${home}${sep}.`);
      return { directory, goesLast, isDoubtful: !isOwn || !directory.endsWith(`${sep}bin`) };
    });
}
