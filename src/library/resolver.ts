import { explain } from '../explain/explain';
import { attempt, type FileSystem, filesOn } from '../host/files';
import { hostSystem, nodeFs } from '../host/system';
import { abbreviate } from '../resolver/abbreviate';
import { commandsMatching } from '../resolver/glob';
import { CWD_MODES, type SearchOptions } from '../resolver/options';
import { posix } from '../resolver/posix';
import { createSearch, find, plansFor, platformOf, type Search } from '../resolver/search';
import type { System } from '../resolver/system';
import type { LookupResult } from '../result';
import { HitCache } from './cache';
import { windowsView } from './windows-view';

export interface LookupOptions extends SearchOptions {
  /** Look again, whatever the cache holds. */
  fresh?: boolean | undefined;
}

interface ListOptions extends LookupOptions {
  /** Give every match, not only the winner. */
  all?: boolean | undefined;
}

/** Search options given here are the defaults for each call. */
export interface ResolverSettings extends SearchOptions {
  cwd?: string | undefined;
  home?: string | undefined;
  /** As in `process.platform`. `win32` gives Windows' rules, any other POSIX's. */
  platform?: string | undefined;
  /** A memfs volume, or anything else with the synchronous methods of `node:fs`. */
  fs?: object | undefined;
  /** Remember this many hits, or 64 for `true`. */
  cache?: boolean | number | undefined;
}

export interface PathResolver {
  /** The file that would run, or `null`. */
  find(name: string, options?: LookupOptions): string | null;
  /** Every match, in order. */
  findAll(name: string, options?: LookupOptions): string[];
  /** Like `find`, but a miss throws an error with `code: 'ENOENT'` and `directories`. */
  require(name: string, options?: LookupOptions): string;
  /** The winner for each command that matches an fnmatch pattern, sorted by name. */
  glob(pattern: string, options?: ListOptions): string[];
  /** What runs and why, or why nothing does: one result of `which --explain --json`. */
  explain(name: string, options?: ListOptions): LookupResult;
}

const DEFAULT_CACHE_SIZE = 64;

export function createResolver(settings: ResolverSettings = {}): PathResolver {
  const { cwd, home, platform, fs, cache: cacheSetting, ...defaults } = settings;
  const system = systemFor(settings);
  const cache = cacheFor(cacheSetting);

  function searchWith(options?: LookupOptions): Search {
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
    const merged = { ...defaults, ...Object.fromEntries(given) };
    if (!CWD_MODES.includes(merged.cwdMode ?? 'auto')) {
      throw new TypeError(`cwdMode must be one of ${CWD_MODES.join(', ')}`);
    }
    return createSearch(system, merged);
  }

  function lookUp(name: string, all: boolean, options: LookupOptions = {}): string[] {
    const search = (): string[] => paths(searchWith(options), name, all);
    if (!cache) return search();
    const { fresh = false, ...rest } = options;
    return cache.get(JSON.stringify([name, all, rest]) + surroundings(system), fresh, search);
  }

  return {
    find: (name, options) => lookUp(name, false, options)[0] ?? null,
    findAll: (name, options) => lookUp(name, true, options),
    require(name, options) {
      const [path] = lookUp(name, false, options);
      if (path === undefined) throw notFound(searchWith(options), name);
      return path;
    },
    glob(pattern, options) {
      const search = searchWith(options);
      const names = commandsMatching(search, pattern);
      const found = names.flatMap((name) => paths(search, name, options?.all));
      return search.options.canonical && options?.all ? [...new Set(found)] : found;
    },
    explain(name, options) {
      const search = searchWith(options);
      const matches = find(search, name, options?.all).map((hit) => ({
        kind: 'file' as const,
        path: abbreviate(hit, search),
        realPath: system.files.realPath(hit.path) ?? hit.path,
      }));
      return { name, found: matches.length > 0, matches, findings: explain(name, search).findings };
    },
  };
}

function paths(search: Search, name: string, all?: boolean): string[] {
  return find(search, name, all).map((hit) => abbreviate(hit, search));
}

function notFound(search: Search, name: string): Error {
  const directories = plansFor(search, name).flatMap((plan) => [...plan.directories]);
  const list = directories.join(search.platform.paths.delimiter);
  return Object.assign(new Error(`not found: ${name} in (${list})`), {
    code: 'ENOENT',
    directories,
  });
}

/** All that an answer depends on, besides the arguments and the files. */
function surroundings(system: System): string {
  const { env, cwd, os } = system;
  const { home, searchesCwd } = platformOf(os);
  return `${env('PATH')}\0${env('PATHEXT')}\0${attempt(cwd)}\0${home(system)}\0${searchesCwd(system)}`;
}

function cacheFor(setting: boolean | number = false): HitCache | undefined {
  const size = setting === true ? DEFAULT_CACHE_SIZE : Number(setting);
  if (!(size >= 0)) throw new TypeError('cache must be a boolean or a size');
  return size > 0 ? new HitCache(size) : undefined;
}

function systemFor({ cwd, home, platform: os = hostSystem.os, fs }: ResolverSettings): System {
  const { paths } = platformOf(os);
  const system = { ...hostSystem, os };
  if (home !== undefined) system.env = (name) => (name === 'HOME' ? home : hostSystem.env(name));
  if (cwd !== undefined) system.cwd = () => paths.resolve(cwd);

  const backing = (fs as FileSystem | undefined) ?? (nodeFs as FileSystem);
  if (os !== 'win32') {
    const anchor = (path: string): string =>
      paths.isAbsolute(path) ? path : posix.join(system.cwd(), path, system);
    system.files = filesOn(backing, anchor);
  } else if (fs || hostSystem.os !== 'win32') system.files = windowsView(backing);
  return system;
}
