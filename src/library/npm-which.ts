// Implements the three forms of the npm package `which`: synchronous, promise and callback.

import { posix } from '../core/resolver/posix';
import { findCommands, findCommandsAsync } from '../core/resolver/scan';
import { cmd } from '../core/resolver/windows';
import { asyncFiles } from '../host/async-files';
import { hostSystem } from '../host/node';
import { createNpmPlan, type NpmOptions } from './npm-plan';

type WhichResult = string | string[] | null;
export type WhichCallback = (error: Error | null, found?: WhichResult) => void;

const platform = hostSystem.os === 'win32' ? cmd : posix;

export function whichSync(name: string, options: NpmOptions): WhichResult {
  const plan = createNpmPlan(name, options, hostSystem, platform);
  const matches: string[] = [];
  for (const { path } of findCommands(plan, hostSystem.files, platform)) {
    if (!options.all) return path;
    matches.push(path);
  }
  return finishSearch(name, matches, options);
}

export async function whichAsync(name: string, options: NpmOptions): Promise<WhichResult> {
  const plan = createNpmPlan(name, options, hostSystem, platform);
  const matches: string[] = [];
  for await (const { path } of findCommandsAsync(plan, asyncFiles, platform)) {
    if (!options.all) return path;
    matches.push(path);
  }
  return finishSearch(name, matches, options);
}

/**
 * Implements the callback form from versions 1 and 2 of the npm package `which`. As in those
 * versions, `nothrow` is ignored, and an empty `path` option means that PATH is searched.
 */
export function whichWithCallback(
  name: string,
  options: NpmOptions,
  callback: WhichCallback,
): void {
  const legacyOptions = { ...options, nothrow: false, path: options.path || undefined };
  // The callback runs outside the promise chain, so that an error thrown by the callback becomes
  // an uncaught exception and not an unhandled rejection.
  whichAsync(name, legacyOptions).then(
    (found) => queueMicrotask(() => callback(null, found)),
    (error) => queueMicrotask(() => callback(error)),
  );
}

/**
 * Returns the matches without duplicates. If there are no matches, throws an ENOENT error, or
 * returns null if the `nothrow` option is set.
 */
function finishSearch(name: string, matches: string[], { nothrow }: NpmOptions): WhichResult {
  if (matches.length > 0) return platform.dropDuplicates(matches, hostSystem);
  if (nothrow) return null;
  throw Object.assign(new Error(`not found: ${name}`), { code: 'ENOENT' });
}
