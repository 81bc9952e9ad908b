import { explain } from '../explain/explain';
import { attempt } from '../host/files';
import { abbreviate } from '../resolver/abbreviate';
import { commandsMatching } from '../resolver/glob';
import { createSearch, find, plansFor, platformOf, type Search } from '../resolver/search';
import { CWD_MODES } from '../resolver/search-options';
import type { System } from '../resolver/system';
import { HitCache } from './cache';
import { systemFor } from './overrides';
import type { LookupOptions, PathResolver, ResolverSettings } from './types';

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
