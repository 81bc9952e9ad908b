// Finds the files of a version manager on this machine: its root directories (such as `~/.nvm`),
// its installed versions, its executable, and the script that defines its shell function.

import { isCommand } from '../../core/resolver/scan';
import { isOnPath, type Search } from '../../core/resolver/search';
import { uniqueBy } from '../../core/unique';
import { fileId, isAbsent, isDirectoryOnPath } from '../file-queries/file-queries';
import { expandPathPattern, expandWildcards } from '../file-queries/path-patterns';
import type { InstalledVersion, Manager } from './manager';

/**
 * Returns those of the manager's root directories (such as `~/.nvm`) that exist.
 * The paths are absolute and have no duplicates.
 */
export function findRoots({ roots = [] }: Manager, search: Search): string[] {
  return search.cached(`roots ${roots}`, () => {
    // A root such as `$CONDA_EXE/../..` has `..` after a file name, which the kernel rejects.
    // Normalizing the path removes the `..` parts.
    const paths = roots
      .flatMap((root) => expandPathPattern(root, search))
      .map((path) => (path.endsWith('/..') ? search.platform.paths.normalize(path) : path));
    const existing = paths.filter((path) => !isAbsent(path, search));
    return uniqueBy(existing, (path) => fileId(path, search));
  });
}

/** Lists the installed versions. `sortByPreference` in preference.ts decides which to suggest. */
export function listVersions(manager: Manager, search: Search): InstalledVersion[] {
  const roots = findRoots(manager, search);
  const [firstRoot] = roots;
  if (firstRoot === undefined) return [];
  return search.cached(`versions ${manager.name} ${roots} ${manager.versionDirectories}`, () => {
    const candidates = [
      ...roots.flatMap((root) => listVersionsIn(root, manager, search)),
      ...listOtherVersions(firstRoot, manager, search),
    ];
    return candidates.filter(({ directory }) => manager.isVersion?.(directory, search) ?? true);
  });
}

function listOtherVersions(root: string, manager: Manager, search: Search): InstalledVersion[] {
  const versions = manager.listOtherVersions?.(search) ?? [];
  return versions.map((version) => ({
    ...version,
    manager,
    root,
    tool: undefined,
  }));
}

function listVersionsIn(root: string, manager: Manager, search: Search): InstalledVersion[] {
  const versions: InstalledVersion[] = [];
  for (const pattern of manager.versionDirectories ?? []) {
    const wildcardCaptures = new RegExp(`${pattern.replaceAll('*', '([^/]*)')}$`);
    for (const directory of expandWildcards(root, pattern, search)) {
      const names = wildcardCaptures.exec(directory)?.slice(1) ?? [];
      versions.push({ manager, root, directory, tool: names.at(-2), version: names.at(-1) });
    }
  }
  return versions;
}

export function hasVersionOnPath(manager: Manager, search: Search): boolean {
  return listVersions(manager, search).some(({ directory }) =>
    isDirectoryOnPath(directory, search),
  );
}

/** Returns the name of the manager's program if the program is on PATH, or else its full path. */
export function findProgram(
  manager: Manager,
  search: Search,
  roots = findRoots(manager, search),
): string | undefined {
  const { system, platform } = search;
  if (isOnPath(manager.name, search)) return manager.name;
  const paths = (manager.programPaths ?? []).flatMap((path) =>
    /^[~$]/.test(path) ? expandPathPattern(path, search) : roots.map((root) => `${root}/${path}`),
  );
  const program = paths.find((path) => isCommand(path, system.files, platform));
  return program && platform.paths.normalize(program);
}

/** Finds the script that defines the manager's shell function, in `preferredRoot` if possible. */
export function findScript(
  manager: Manager,
  search: Search,
  preferredRoot?: string,
): string | undefined {
  const script = manager.shellFunction?.script;
  if (!script) return undefined;
  const roots = findRoots(manager, search);
  const orderedRoots = preferredRoot ? [preferredRoot, ...roots] : roots;
  return orderedRoots.map((root) => `${root}/${script}`).find((path) => !isAbsent(path, search));
}
