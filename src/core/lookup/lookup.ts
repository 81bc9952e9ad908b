// Looks up what a name means to a shell: an alias, a keyword, a function, a builtin or a file. This
// is the entry point for lookups from the CLI and from the library's `createResolver`.
import { findAliases, findPipedAliases, lookUpThroughAliases } from './aliases';
import type { Lookup, Query, Scope } from './types';
import { lookUpWithoutAliases } from './without-aliases';

/**
 * Looks up whether a name is an alias, keyword, function, builtin or file. The result has the match
 * that the shell would run, or every match if `scope.all` is set.
 */
export function lookUp(name: string, scope: Scope): Lookup {
  const { callingShell, piped, forExplaining } = scope;
  if (!callingShell && !piped) return lookUpWithoutAliases(name, scope);

  const abbreviations = callingShell?.abbreviations.get(name) ?? [];
  const aliases = [...abbreviations, ...findAliases(name, scope)];
  if (aliases.length === 0) return lookUpWithoutAliases(name, scope);

  // GNU which cannot see the calling shell's definitions. To match its output for an alias that
  // came from stdin (`--read-alias`), we ignore those definitions too.
  const mustMatchGnu = findPipedAliases(name, piped) && !forExplaining;
  const aliasScope = mustMatchGnu ? { ...scope, callingShell: undefined } : scope;
  return lookUpThroughAliases(name, aliases, aliasScope);
}

/** Looks up one name. The result is a `Query`, the same type that a `--glob` lookup returns. */
export function queryName(name: string, scope: Scope): Query {
  return { text: name, lookups: [lookUp(name, scope)] };
}
