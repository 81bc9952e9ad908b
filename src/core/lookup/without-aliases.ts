// Looks up a name as a keyword, a function, a builtin or a file. aliases.ts handles aliases.
import { find } from '../resolver/search';
import { findFiles, toFileMatches } from './files';
import type { Lookup, Match, Scope } from './types';

/** Looks up a name in the same order as a shell: keywords, functions, builtins, and then files. */
export function lookUpWithoutAliases(name: string, scope: Scope): Lookup {
  const { search, all } = scope;
  const shellMatches = findShellMatches(name, scope);
  if (shellMatches.length > 0 && !all) {
    return createShellLookup(name, shellMatches.slice(0, 1), scope);
  }

  const { files, staleHash } = findFiles(name, scope);
  const fileMatches = toFileMatches(all ? files : files.slice(0, 1), search);
  const matches = [...shellMatches, ...fileMatches];
  return { name, matches, files, staleHash, isNotFound: matches.length === 0 };
}

/**
 * Builds the result for an alias, keyword, function or builtin. With `--explain` or terminal
 * output, the result also lists the files on PATH that have the same name. No other output shows
 * those files.
 */
export function createShellLookup(name: string, matches: Match[], scope: Scope): Lookup {
  const needsShadowedFiles = scope.forExplaining || scope.callingShell?.isOnScreen;
  const files = needsShadowedFiles ? find(scope.search, name, true) : [];
  return { name, matches, files, isNotFound: false };
}

function findShellMatches(name: string, { piped, callingShell }: Scope): Match[] {
  const kind = callingShell?.builtins.get(name);
  const definition = piped?.functions.get(name) ?? callingShell?.functions.get(name);
  const matches: Match[] = [];
  if (kind === 'keyword') matches.push({ kind, name });
  if (definition) matches.push({ kind: 'function', definition });
  if (kind === 'builtin' || kind === 'cmdlet') matches.push({ kind, name });
  return matches;
}
