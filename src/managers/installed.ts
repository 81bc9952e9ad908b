// Where a version manager is installed, and the versions that it has.
import { expandPlace, expandWildcards, isAbsent, isSearched } from '../resolver/disk';
import { isCommand } from '../resolver/scan';
import { isOnPath, type Search } from '../resolver/search';
import type { Manager } from './manager';

export interface InstalledVersion {
  manager: Manager;
  root: string;
  /** That of its commands. */
  directory: string;
  /** What the last two stars of the manager's pattern stand for, as in `installs/node/20.1.0`. */
  tool: string | undefined;
  version: string | undefined;
}

/** Those of a manager's roots that exist. */
export function findRoots({ roots = [] }: Manager, search: Search): string[] {
  return search.remember(`roots ${roots}`, () =>
    roots.flatMap((root) => expandPlace(root, search)).filter((root) => !isAbsent(root, search)),
  );
}

/** The manager's default comes first, then the newest. */
export function listVersions(manager: Manager, search: Search): InstalledVersion[] {
  return findRoots(manager, search).flatMap((root) => {
    const found = (manager.versions ?? []).flatMap((pattern) => {
      const stars = new RegExp(`${pattern.replaceAll('*', '([^/]*)')}$`);
      return expandWildcards(root, pattern, search).map((directory) => {
        const [version, tool] = stars.exec(directory)?.slice(1).reverse() ?? [];
        return { manager, root, directory, tool, version };
      });
    });
    const first = manager.byDefault?.read(root, search);
    return first ? found.sort((a, b) => +(b.version === first) - +(a.version === first)) : found;
  });
}

export function hasVersionOnPath(manager: Manager, search: Search): boolean {
  return listVersions(manager, search).some(({ directory }) => isSearched(directory, search));
}

/** Its name if that is on PATH, or else its path. */
export function findProgram(manager: Manager, search: Search): string | undefined {
  if (isOnPath(manager.name, search)) return manager.name;
  const paths = (manager.programs ?? []).flatMap((rest) =>
    rest.startsWith('~')
      ? expandPlace(rest, search)
      : findRoots(manager, search).map((root) => `${root}/${rest}`),
  );
  return paths.find((path) => isCommand(path, search.system.files, search.platform));
}

/** The script that defines its shell function. */
export function findScript(manager: Manager, search: Search): string | undefined {
  const { script } = manager.shellFunction ?? {};
  const paths = script ? findRoots(manager, search).map((root) => `${root}/${script}`) : [];
  return paths.find((path) => !isAbsent(path, search));
}
