// Implements `--glob`, which looks up every name that matches a pattern such as `python3*`.

import { withListings } from '../resolver/listings';
import { isCommand } from '../resolver/scan';
import { createScanPlans, type Search } from '../resolver/search';
import { sortNames } from '../resolver/sort';
import { compilePattern } from './fnmatch';
import { lookUp } from './lookup';
import type { Lookup, Match, Query, Scope } from './types';

/**
 * Looks up each command, alias and function whose name matches a pattern, sorted by name.
 * If nothing matches, the result has a single lookup that reports the pattern as not found.
 */
export function queryPattern(pattern: string, scope: Scope): Query {
  const { search, all } = scope;
  const names = new Set([
    ...listDefinedNames(scope).filter(compilePattern(pattern)),
    ...findMatchingCommands(pattern, search),
  ]);

  const scopeWithListings = { ...scope, search: withListings(search) };
  const listsEachFileOnce = search.options.canonical && all;
  const seenPaths = new Set<string>();
  const lookups: Lookup[] = [];
  for (const name of sortNames(names, search.platform)) {
    const lookup = lookUp(name, scopeWithListings);
    const matches = listsEachFileOnce ? dropSeenFiles(lookup.matches, seenPaths) : lookup.matches;
    if (matches.length > 0) lookups.push({ ...lookup, matches, isNotFound: false });
  }

  if (lookups.length === 0) {
    lookups.push({ name: pattern, matches: [], files: [], isNotFound: true });
  }
  return { text: pattern, lookups };
}

/** Lists the names of all aliases, abbreviations and functions from stdin and the calling shell. */
function listDefinedNames({ piped, callingShell }: Scope): string[] {
  const tables = [
    piped?.aliases,
    piped?.functions,
    callingShell?.abbreviations,
    callingShell?.aliases,
    callingShell?.functions,
  ];
  return tables.flatMap((table) => [...(table?.keys() ?? [])]);
}

/**
 * Returns the names of the executable files that match a pattern. Wildcards apply only to the file
 * name, so the directory in a pattern such as `bin/py*` is taken literally.
 */
function findMatchingCommands(pattern: string, search: Search): Set<string> {
  const { system, platform, pathExt } = search;
  const { file: filePattern } = platform.splitName(pattern);
  const directoryPrefix = pattern.slice(0, pattern.length - filePattern.length);
  const matchesPattern = compilePattern(platform.foldCase(filePattern));

  const names = new Set<string>();
  for (const { directories, join } of createScanPlans(search, pattern)) {
    for (const directory of directories) {
      for (const file of system.files.list(join(directory, ''))) {
        const command = platform
          .commandNames(platform.foldCase(file), pathExt)
          .find(matchesPattern);
        if (!command) continue;
        const name = directoryPrefix + command;
        if (names.has(name)) continue;
        if (isCommand(join(directory, file), system.files, platform)) names.add(name);
      }
    }
    // The `workspace` option searches the project's directories only if nothing on PATH matches, so
    // stop once we have matches.
    if (names.size > 0) break;
  }
  return names;
}

/**
 * Removes file matches that were already listed. `seenPaths` holds the paths listed so far, and
 * this function adds each new path to it.
 */
function dropSeenFiles(matches: Match[], seenPaths: Set<string>): Match[] {
  const kept: Match[] = [];
  for (const match of matches) {
    if (match.kind === 'file') {
      if (seenPaths.has(match.path)) continue;
      seenPaths.add(match.path);
    }
    kept.push(match);
  }
  return kept;
}
