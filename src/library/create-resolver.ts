// Implements the library's `createResolver`, which uses the same lookup and explanation code as
// the `which` command.

import { queryPattern } from '../core/lookup/glob';
import { lookUp, queryName } from '../core/lookup/lookup';
import type { Lookup } from '../core/lookup/types';
import { selectPlatform } from '../core/resolver/callers';
import { createScanPlans, createSearch, type Search } from '../core/resolver/search';
import { CALLERS, CWD_MODES } from '../core/resolver/search-options';
import type { System } from '../core/resolver/system';
import { explainAll } from '../extras/explain/explain';
import { toPublicResult } from '../extras/explain/json-format';
import { attempt } from '../host/files';
import { LookupCache } from './cache';
import { createSystem } from './overrides';
import type { LookupOptions, PathResolver, ResolverSettings } from './types';

const DEFAULT_CACHE_SIZE = 64;

export function createResolver(settings: ResolverSettings = {}): PathResolver {
  const { cwd, home, platform, fs, cache: cacheSetting, ...defaults } = settings;
  const system = createSystem(settings);
  const cache = createCache(cacheSetting);

  function prepareSearch(options?: LookupOptions): Search {
    const merged = mergeOptions(defaults, options);
    validateChoice('cwdMode', merged.cwdMode, CWD_MODES);
    validateChoice('caller', merged.caller, CALLERS);
    return createSearch(system, merged, selectPlatform(system, merged));
  }

  function findPaths(name: string, all: boolean, options: LookupOptions = {}): string[] {
    const lookUpPaths = (): string[] =>
      listMatchedPaths(lookUp(name, { search: prepareSearch(options), all }));
    if (!cache) return lookUpPaths();
    const { fresh = false, ...searchOptions } = options;
    const key = JSON.stringify([name, all, searchOptions]) + createEnvironmentKey(system);
    return cache.get(key, fresh, lookUpPaths);
  }

  return {
    find: (name, options) => findPaths(name, false, options)[0] ?? null,
    findAll: (name, options) => findPaths(name, true, options),
    require(name, options) {
      const [path] = findPaths(name, false, options);
      if (path === undefined) throw createNotFoundError(prepareSearch(options), name);
      return path;
    },
    glob(pattern, options) {
      const scope = { search: prepareSearch(options), all: options?.all };
      return queryPattern(pattern, scope).lookups.flatMap(listMatchedPaths);
    },
    explain(name, options) {
      const search = prepareSearch(options);
      const query = queryName(name, { search, all: options?.all, forExplaining: true });
      const explained = explainAll(query.lookups, { search }, 'explain');
      return toPublicResult(query, explained, system.files);
    },
  };
}

/** Merges the options of one call into the defaults. Options set to undefined are ignored. */
function mergeOptions(defaults: LookupOptions, options?: LookupOptions): LookupOptions {
  const definedOptions = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(definedOptions) };
}

function validateChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value != null && !choices.includes(value)) {
    throw new TypeError(`${name} must be one of ${choices.join(', ')}`);
  }
}

function listMatchedPaths({ matches }: Lookup): string[] {
  return matches.filter((match) => match.kind === 'file').map((match) => match.displayedPath);
}

function createNotFoundError(search: Search, name: string): Error {
  const directories = createScanPlans(search, name).flatMap((plan) => [...plan.directories]);
  const searchedPath = directories.join(search.platform.paths.delimiter);
  const error = new Error(`not found: ${name} in (${searchedPath})`);
  return Object.assign(error, { code: 'ENOENT', directories });
}

/**
 * Returns the part of the cache key that covers the environment, such as PATH, PATHEXT and the
 * working directory. If the environment changes, so does the key, and old results are not reused.
 */
function createEnvironmentKey(system: System): string {
  const { env, cwd } = system;
  const { home, searchesCwd } = selectPlatform(system);
  return `${env('PATH')}\0${env('PATHEXT')}\0${attempt(cwd)}\0${home(system)}\0${searchesCwd(system)}`;
}

/** Creates the cache that the `cache` setting asks for, or returns undefined if caching is off. */
function createCache(setting: boolean | number = false): LookupCache | undefined {
  const size = setting === true ? DEFAULT_CACHE_SIZE : Number(setting);
  if (Number.isNaN(size) || size < 0) throw new TypeError('cache must be a boolean or a size');
  return size > 0 ? new LookupCache(size) : undefined;
}
