// Decides which copy of a command to suggest if a version manager has installed several.
// Also decides whether a copy outside PATH suits the user better than the one on PATH, for example
// because the project pins its version.

import type { FoundFile, Search } from '../../../core/resolver/search';
import { isInActiveEnvironment } from '../../file-queries/environments';
import { listVersions } from '../../version-managers/installed';
import type { InstalledVersion, Manager } from '../../version-managers/manager';
import {
  isPinnedOver,
  isPinnedTool,
  isSelected,
  sortByPreference,
} from '../../version-managers/preference';
import { hasAnyCommand } from '../common/has-command';
import type { InstallDirectory } from './types';

/**
 * Moves each version manager's best version ahead of its other versions in `directories`.
 * The best version is the one that the project pins, or the manager's default.
 * All other directories, such as `~/.cargo/bin`, keep their positions.
 */
export function orderVersions(
  name: string,
  directories: InstallDirectory[],
  search: Search,
): InstallDirectory[] {
  const directoryByVersion = new Map(
    directories.map((directory) => [directory.installed, directory]),
  );
  const queueByManager = new Map<Manager, InstalledVersion[]>();

  function takeNextVersion(manager: Manager): InstalledVersion | undefined {
    let queue = queueByManager.get(manager);
    if (!queue) {
      queue = sortByPreference(listVersionsWith(name, manager, search), search);
      queueByManager.set(manager, queue);
    }
    return queue.shift();
  }

  const ordered: InstallDirectory[] = [];
  for (const directory of directories) {
    const { installed } = directory;
    if (installed && hasCommand(name, installed, search)) {
      const nextVersion = takeNextVersion(installed.manager) ?? installed;
      ordered.push(directoryByVersion.get(nextVersion) ?? directory);
    } else {
      ordered.push(directory);
    }
  }
  return ordered;
}

/**
 * Checks whether a directory such as `~/.rbenv/shims` has a shim that cannot run the command.
 * For example, the shim fails if Ruby 3.3 is selected but only Ruby 3.2 has the command.
 */
export function isShimForUnselectedVersion(
  name: string,
  { manager, path }: InstallDirectory,
  search: Search,
): boolean {
  if (!manager?.useCommand || !path.endsWith('/shims')) return false;
  const versions = listVersionsWith(name, manager, search);
  // A shim respects the version that the project pins, for example in `.python-version`.
  // If the project has such a pin, suggest the shim, because switching by hand overrides the pin.
  const needsShim = (installed: InstalledVersion): boolean =>
    isSelected(installed, search) || isPinnedTool(name, installed, search);
  return versions.length > 0 && !versions.some(needsShim);
}

/**
 * Checks whether the copy of the command in `directory` is a better choice than `firstMatch`, the
 * copy found on PATH. A copy is better if it belongs to the active Python environment, or to the
 * version that the project pins.
 */
export function isPreferredOverFirstMatch(
  name: string,
  directory: InstallDirectory,
  firstMatch: FoundFile,
  search: Search,
): boolean {
  if (isInActiveEnvironment(directory.path, search)) return true;
  const { manager, installed } = directory;
  if (installed) return isPinnedOver(installed, firstMatch.path, search);
  if (!manager) return false;
  // This copy is in a directory such as `~/.rbenv/shims`, so it runs the project's pinned version.
  // Prefer it over the first match if the pinned version has the command.
  const versions = listVersionsWith(name, manager, search);
  return versions.some((version) => isPinnedOver(version, firstMatch.path, search));
}

function listVersionsWith(name: string, manager: Manager, search: Search): InstalledVersion[] {
  return listVersions(manager, search).filter((installed) => hasCommand(name, installed, search));
}

function hasCommand(name: string, { directory }: InstalledVersion, search: Search): boolean {
  return hasAnyCommand([directory], [name], search);
}
