// Finds commands on PATH. `createSearch` turns PATH and the options into a list of directories,
// and `find` looks for a name in those directories.
import { type Cache, createCache, memoize } from '../memoize';
import { expandTilde, pathBelowHome } from './paths';
import type { Platform } from './platform';
import { posix } from './posix';
import { type Candidate, findCommands, isEmptyOrDots, type ScanPlan } from './scan';
import type { SearchOptions } from './search-options';
import type { System } from './system';
import { listWorkspaceDirectories } from './workspace';

/**
 * The settings and caches for looking up commands on one PATH. The caches never expire, so create a
 * new `Search` for each CLI run or library call.
 */
export interface Search {
  system: System;
  platform: Platform;
  options: SearchOptions;
  /** The unparsed value of PATH, or of the `path` option if that is set. */
  pathList: string;
  /** The unparsed value of PATHEXT, or of the `pathExt` option if that is set. */
  pathExt: string | undefined;
  /** The directories to search, in order, after expanding `~` and applying the options. */
  directories: string[];
  /**
   * An optional speed-up. Returns only the directories that might contain one of `fileNames`. It
   * checks cached directory listings instead of calling `stat` for each file name.
   */
  filterDirectories?(directories: string[], fileNames: string[]): string[];
  isListedFile?: ScanPlan['isListedFile'];
  /** A general-purpose cache. Its values last as long as this `Search` object. */
  cached: Cache;
}

/** An executable file that a search found. Its `path` is absolute and normalized. */
export type FoundFile = Candidate;

/** Matches a PATH entry that names the working directory as `.`, `./` or `.\`. */
const DOT_ENTRY = /^\.[\\/]*$/;

/** Returns the first match for a name, or every match in search order if `all` is true. */
export function find(search: Search, name: string, all = false): FoundFile[] {
  for (const plan of createScanPlans(search, name)) {
    const hits = runScanPlan(plan, search, all);
    if (hits.length > 0) return hits;
  }
  return [];
}

/** Parses PATH and applies the options, so that names can be looked up with `find`. */
export function createSearch(
  system: System,
  options: SearchOptions = {},
  platform = posix,
): Search {
  const search: Search = {
    system: withCachedListings(system),
    cached: createCache(),
    platform,
    options,
    pathList: options.path ?? system.env('PATH') ?? '',
    pathExt: options.pathExt ?? system.env('PATHEXT'),
    directories: [],
  };
  search.directories = listSearchDirectories(search);
  return search;
}

/**
 * Returns a copy of `search` with options such as `skipDot` turned off. The copy finds the same
 * files that a shell would. Pass `pathList` to search a different PATH.
 */
export function withoutOptions<Kind extends Search>(
  search: Kind,
  pathList = search.pathList,
): Kind {
  const copy = {
    ...search,
    options: {},
    pathList,
    filterDirectories: undefined,
    isListedFile: undefined,
  };
  return { ...copy, directories: listSearchDirectories(copy) };
}

/**
 * Checks whether a name includes a directory, as `./tool` does. PATH is not used for such a name.
 */
export function isPath(name: string, { platform }: Search): boolean {
  return platform.splitName(name).directory !== undefined;
}

/** Checks whether a shell would find the command, regardless of options such as `skipDot`. */
export function isOnPath(name: string, search: Search): boolean {
  return find(withoutOptions(search), name).length > 0;
}

/**
 * Returns the searches to try for a command, in order. Each `ScanPlan` lists directories and file
 * names. Normally there is one search, over PATH, and the `workspace` option adds a fallback search
 * over the project. A name such as `./tool` is searched for only in its own directory.
 */
export function createScanPlans(search: Search, name: string): [ScanPlan, ...ScanPlan[]] {
  const { system, platform, options } = search;
  const { directory, file } = platform.splitName(name);
  if (directory !== undefined) {
    return [createScanPlan(expandAndFilterEntries([directory], search), file, search, directory)];
  }
  const plans: [ScanPlan, ...ScanPlan[]] = [createScanPlan(search.directories, file, search)];
  if (platform.fallsBackOnCwd?.(file) && options.cwdMode !== 'never' && !options.skipDot) {
    plans.push({ ...createScanPlan(['.'], file, search), fileNames: [file] });
  }
  if (options.workspace) {
    plans.push(createScanPlan(listWorkspaceDirectories(system, platform), file, search));
  }
  return plans;
}

function createScanPlan(
  directories: Iterable<string>,
  name: string,
  search: Search,
  typedDirectory?: string,
): ScanPlan {
  const { system, platform, pathExt, isListedFile } = search;
  return {
    directories,
    fileNames: isEmptyOrDots(name) ? [] : platform.fileNames(name, pathExt, typedDirectory),
    join: (directory, file) => platform.join(directory, file, system),
    isListedFile,
    accepts: (path) => platform.accepts(path, pathExt, system.files, name),
  };
}

function runScanPlan(plan: ScanPlan, search: Search, all: boolean): FoundFile[] {
  const { system, platform, options, filterDirectories } = search;
  // Filter only an array of directories. The `workspace` option supplies a lazy generator instead,
  // and filtering that generator would walk the whole project tree.
  if (filterDirectories && Array.isArray(plan.directories)) {
    plan.directories = filterDirectories(plan.directories, plan.fileNames);
  }

  const hits: FoundFile[] = [];
  for (const candidate of findCommands(plan, system.files, platform)) {
    const path = platform.toAbsolute(candidate.path, system);
    if (options.skipTilde && pathBelowHome(path, system, platform) !== undefined) continue;
    hits.push({ path, directory: candidate.directory });
    if (!all) break;
  }
  return hits;
}

function listSearchDirectories(search: Search): string[] {
  const { system, platform, options } = search;
  const expanded = expandAndFilterEntries(listPathEntries(search), search);
  const directories = platform.dropDuplicates(expanded, system);
  return options.cwdMode === 'always' ? dropRepeatedCwd(directories, search) : directories;
}

/**
 * Splits PATH into entries. If the `cwdMode` option is `never`, every `.` entry is removed. If the
 * working directory must be searched first, as in cmd.exe, `.` is added at the front.
 */
function listPathEntries({ system, platform, options, pathList }: Search): string[] {
  const entries = platform.splitPathList(pathList).map((entry) => entry || '.');
  if (options.cwdMode === 'never') return entries.filter((entry) => !DOT_ENTRY.test(entry));
  const searchesCwdFirst = options.cwdMode === 'always' || platform.searchesCwd(system);
  return searchesCwdFirst ? ['.', ...entries] : entries;
}

/**
 * Expands `~` in each directory, and applies the `skipTilde` and `skipDot` options. An empty string
 * becomes `/`, because the name `/tool` splits into the directory '' and the file `tool`. Likewise,
 * `~` becomes `/` if HOME is empty.
 */
function expandAndFilterEntries(entries: string[], search: Search): string[] {
  const { system, platform, options } = search;
  return entries
    .filter((entry) => !(options.skipTilde && entry.startsWith('~')))
    .map((entry) => expandTilde(entry, system, platform) || '/')
    .filter((directory) => !options.skipDot || platform.paths.isAbsolute(directory));
}

/**
 * Removes duplicates of the working directory from a list of directories, keeping the first one.
 * Duplicates of other directories are not removed.
 */
function dropRepeatedCwd(directories: string[], search: Search): string[] {
  const cwd = resolveDirectory('.', search);
  const isCwd = (directory: string): boolean => resolveDirectory(directory, search) === cwd;
  const firstCwdIndex = directories.findIndex(isCwd);
  return directories.filter((directory, index) => index === firstCwdIndex || !isCwd(directory));
}

function resolveDirectory(directory: string, { system, platform }: Search): string {
  return system.files.realPath(platform.join(directory, '', system)) ?? directory;
}

/** Returns a copy of `system` that caches the results of listing a directory. */
function withCachedListings(system: System): System {
  const { files } = system;
  const tryList = memoize(files.tryList);
  const list = (directory: string): string[] => tryList(directory) ?? [];
  const listDirectories = memoize(files.listDirectories);
  return { ...system, files: { ...files, tryList, list, listDirectories } };
}
