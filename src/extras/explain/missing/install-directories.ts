// A command may be installed in a directory that is not on PATH, such as `node_modules/.bin` or
// `~/.cargo/bin`. This file lists those directories, with the most likely ones first.

import type { FoundFile, Search } from '../../../core/resolver/search';
import { listActiveEnvironments } from '../../file-queries/environments';
import { isAbsent } from '../../file-queries/file-queries';
import { expandPathPattern } from '../../file-queries/path-patterns';
import { conda } from '../../version-managers/conda';
import { findRoots, hasVersionOnPath, listVersions } from '../../version-managers/installed';
import { MANAGERS } from '../../version-managers/list';
import type { Manager } from '../../version-managers/manager';
import { recognizeShim } from '../../version-managers/recognize';
import { type ExplainContext, listOwnPathEntries } from '../common/context';
import { displayPath } from '../common/display';
import { isSetUp } from '../common/manager-fix';
import { listMacosPathEntries } from '../entries/macos-paths';
import { findPathLines } from '../entries/startup-files';
import {
  listCondaDirectories,
  listGlobalPixiEnvironments,
  listProjectEnvironments,
  listProjects,
  toInstallDirectories,
} from './known-environments';
import { findNpmBinDirectory } from './npm-prefix';
import type { InstallDirectory } from './types';
import {
  BROAD_PATTERNS,
  PACKAGE_PATTERNS,
  UNIX_PATTERNS,
  USER_PATTERNS,
  WINDOWS_NEIGHBOURS,
  WINDOWS_PATTERNS,
} from './usual-directories';

/** Lists all the directories to search when a command is not on PATH, such as `~/.cargo/bin`. */
export function listAllInstallDirectories(context: ExplainContext): InstallDirectory[] {
  return [
    ...listUsualDirectories(context),
    ...listVersionDirectories(context),
    ...listExistingCondaDirectories(context),
    ...listGlobalPixiDirectories(context),
    ...listBroadDirectories(context),
    ...listUnpackedPackages(context),
  ];
}

/**
 * Lists the directories that may hold a second copy of a command that is already on PATH.
 * Extra copies are normal in /usr/bin, in /bin and in an active version manager's directories,
 * so the list leaves those directories out. `matches` holds the copies that are on PATH.
 */
export function listAlternativeDirectories(
  matches: FoundFile[],
  context: ExplainContext,
): InstallDirectory[] {
  const usual = listUsualDirectories(context);
  // A shim on PATH already stands for the versions of its manager, even if the shim is shadowed.
  const shimManagers = matches.map(({ path }) => recognizeShim(path, context)?.manager);
  const [firstMatchManager] = shimManagers;
  const versions = firstMatchManager
    ? []
    : listVersionDirectories(context).filter(({ manager }) => !shimManagers.includes(manager));
  const activeManagers = context.cached('managers that select versions', () =>
    listVersionManagers().filter((manager) => isSelectingVersions(manager, context)),
  );
  const all = [
    ...usual,
    ...versions,
    ...listExistingCondaDirectories(context),
    ...listBroadDirectories(context),
  ];
  return all.filter(({ path, manager }) => {
    if (path === '/usr/bin' || path === '/bin') return false;
    return !manager || !activeManagers.includes(manager);
  });
}

/**
 * Checks whether a version manager is in use: either one of its installed versions is on PATH, or
 * the manager is set up to switch automatically to the version that a project pins.
 */
function isSelectingVersions(manager: Manager, context: ExplainContext): boolean {
  if (hasVersionOnPath(manager, context)) return true;
  return Boolean(manager.pins?.isAutomatic) && isSetUp(manager, context);
}

function listUsualDirectories(context: ExplainContext): InstallDirectory[] {
  return cacheExisting('usual install directories', context, () => [
    ...listOwnPathDirectories(context),
    ...toInstallDirectories(listActiveEnvironments(context), context),
    ...toInstallDirectories(listProjectEnvironments(context), context),
    ...listPackageDirectories(context),
    ...listStartupFileDirectories(context),
    ...listNpmDirectories(context),
    ...expandPatterns(USER_PATTERNS, { addAtEnd: false }, context),
    ...MANAGERS.flatMap((manager) => listManagerDirectories(manager, context)),
    ...listMacosDirectories(context),
    ...listSystemDirectories(context),
    { path: '.' },
  ]);
}

/** Leaves out conda, whose versions are environments and follow environment-rule.ts. */
function listVersionManagers(): Manager[] {
  return MANAGERS.filter((manager) => manager !== conda);
}

/** Lists the `bin` directory of every version that a version manager has installed. */
function listVersionDirectories(search: Search): InstallDirectory[] {
  return cacheExisting('version install directories', search, () => {
    const versions = listVersionManagers().flatMap((manager) => listVersions(manager, search));
    return versions.map((installed) => {
      const { directory, manager } = installed;
      return { path: directory, manager, installed, addAtEnd: true };
    });
  });
}

function listExistingCondaDirectories(search: Search): InstallDirectory[] {
  return cacheExisting('conda install directories', search, () => listCondaDirectories(search));
}

function listGlobalPixiDirectories(search: Search): InstallDirectory[] {
  return cacheExisting('pixi install directories', search, () =>
    toInstallDirectories(listGlobalPixiEnvironments(search), search),
  );
}

/** Lists the directories in which npm and Composer put the commands of a project's packages. */
function listPackageDirectories(search: Search): InstallDirectory[] {
  const { join } = search.platform.paths;
  return listProjects(search).flatMap((project) => [
    {
      path: join(project, 'node_modules/.bin'),
      project,
      remark: 'npx and npm scripts can run the command',
    },
    { path: join(project, 'vendor/bin'), project },
  ]);
}

function listBroadDirectories(search: Search): InstallDirectory[] {
  return cacheExisting('broad install directories', search, () =>
    expandPatterns(BROAD_PATTERNS, { addAtEnd: true }, search),
  );
}

function listUnpackedPackages(search: Search): InstallDirectory[] {
  if (search.system.os !== 'win32') return [];
  return cacheExisting('unpacked packages', search, () =>
    expandPatterns(PACKAGE_PATTERNS, { addAtEnd: true }, search),
  );
}

/** Calls `list()`, drops the directories that do not exist, and caches the result under `key`. */
function cacheExisting(
  key: string,
  search: Search,
  list: () => InstallDirectory[],
): InstallDirectory[] {
  return search.cached(key, () => list().filter(({ path }) => !isAbsent(path, search)));
}

function expandPatterns(
  patterns: string[],
  { addAtEnd }: { addAtEnd: boolean },
  search: Search,
): InstallDirectory[] {
  const paths = patterns.flatMap((pattern) => expandPathPattern(pattern, search));
  return paths.map((path) => ({ path, addAtEnd }));
}

/** With --path, lists the caller's own PATH. It may have a command that sudo's PATH lacks. */
function listOwnPathDirectories(context: ExplainContext): InstallDirectory[] {
  if (!context.hasPathOption) return [];
  const absoluteEntries = listOwnPathEntries(context).filter(context.platform.paths.isAbsolute);
  return absoluteEntries.map((path) => ({ path }));
}

function listStartupFileDirectories(context: ExplainContext): InstallDirectory[] {
  return findPathLines(context)
    .filter((line) => line.directory.startsWith('/'))
    .map((line) => ({ path: line.directory, addedBy: line }));
}

function listNpmDirectories(search: Search): InstallDirectory[] {
  const path = findNpmBinDirectory(search);
  return path ? [{ path, remark: 'npm installs global commands there' }] : [];
}

/** Lists the directories that a version manager needs on PATH, such as `~/.rbenv/shims`. */
function listManagerDirectories(manager: Manager, context: ExplainContext): InstallDirectory[] {
  // If the shell has loaded the version manager, PATH already has every directory that the manager
  // needs. For example, mise can work without its shims directory on PATH.
  if (isSetUp(manager, context)) return [];
  const { pathDirectories = [] } = manager;
  return findRoots(manager, context).flatMap((root) =>
    pathDirectories.map((subdirectory) => ({ path: `${root}/${subdirectory}`, manager })),
  );
}

/**
 * Lists the directories named in /etc/paths and /etc/paths.d. macOS adds them to PATH only when a
 * login shell starts, so the current shell may lack them.
 */
function listMacosDirectories(search: Search): InstallDirectory[] {
  return listMacosPathEntries(search)
    .filter(({ directory }) => directory.startsWith('/'))
    .map(({ directory, listedIn }) => ({
      path: directory,
      addAtEnd: true,
      remark: `${displayPath(listedIn, search)} adds that directory in new login shells`,
    }));
}

function listSystemDirectories(search: Search): InstallDirectory[] {
  const { system, platform, pathList } = search;
  if (system.os !== 'win32') return expandPatterns(UNIX_PATTERNS, { addAtEnd: true }, search);
  const { join, isAbsolute } = platform.paths;
  const absoluteEntries = platform.splitPathList(pathList).filter(isAbsolute);
  const neighbours = absoluteEntries.flatMap((entry) =>
    WINDOWS_NEIGHBOURS.map((relative) => ({ path: join(entry, relative), addAtEnd: true })),
  );
  return [...expandPatterns(WINDOWS_PATTERNS, { addAtEnd: true }, search), ...neighbours];
}
