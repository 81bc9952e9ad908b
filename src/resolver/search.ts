import { belowHome, expandTilde } from './home';
import type { Platform } from './platform';
import { posix } from './posix';
import type { Files, System } from './system';

export interface SearchOptions {
  /** The list to search instead of PATH. */
  path?: string;
  /** Skip relative entries and relative names. */
  skipDot?: boolean;
  /** Skip entries that start with `~`, and matches under the home directory. */
  skipTilde?: boolean;
}

/** PATH, made ready for any number of names. */
export interface Search {
  system: System;
  platform: Platform;
  options: SearchOptions;
  /** The list as it was given. */
  list: string;
  directories: string[];
}

export interface Hit {
  /** Absolute and tidy. */
  path: string;
  /** The directory searched, as PATH or the name spells it. */
  directory: string;
}

export function createSearch(system: System, options: SearchOptions = {}): Search {
  const platform = posix;
  const list = options.path ?? system.env('PATH') ?? '';
  const search: Search = { system, platform, options, list, directories: [] };
  search.directories = searchable(
    platform.splitList(list).map((entry) => entry || '.'),
    search,
  );
  return search;
}

/** The first match for a name, or all of them in order. */
export function find(search: Search, name: string, all = false): Hit[] {
  const { system, platform, options } = search;
  const { directory: named, file } = platform.splitName(name);
  const directories = named === undefined ? search.directories : searchable([named], search);
  const hits: Hit[] = [];
  for (const directory of directories) {
    const candidate = platform.join(directory, file, system);
    if (!isCommand(candidate, system.files, platform)) continue;
    const path = platform.absolute(candidate, system);
    if (options.skipTilde && belowHome(path, system, platform) !== undefined) continue;
    hits.push({ path, directory });
    if (!all) break;
  }
  return hits;
}

export function isCommand(path: string, files: Files, platform: Platform): boolean {
  return platform.isProgram(path, files.stat(path)) && files.canAccess(path, platform.accessMode);
}

function searchable(entries: string[], { system, platform, options }: Search): string[] {
  return entries
    .filter((entry) => !(options.skipTilde && entry.startsWith('~')))
    .map((entry) => expandTilde(entry, system) || '/')
    .filter((directory) => !options.skipDot || platform.paths.isAbsolute(directory));
}
