// Runs the full CLI: parses the arguments, looks up the command names, explains the results if
// needed, and formats the output.
//
// Optional features are loaded with import(). The bundler puts each one in its own file, so a run
// loads only the features that it uses.

import { queryName } from '../core/lookup/lookup';
import type { Lookup, Scope } from '../core/lookup/types';
import type { System } from '../core/resolver/system';
import type { Explained } from '../extras/explain/explain';
import { manualPath } from '../host/process';
import { isTerminal, STDERR, STDOUT } from '../host/stdio';
import type { ParseResult } from './args/parse';
import type { Request } from './args/request';
import { parseSimpleArgs } from './args/simple-args';
import { createScope } from './create-scope';
import { formatOutput } from './output/format';
import { FAILURE_STATUS, type Reply } from './output/reply';
import { writeReply } from './output/write-reply';

export async function run(args: string[], system: System): Promise<Reply> {
  const parsed = await parseArgs(args, system);
  if ('status' in parsed) return parsed;
  const { request, output: optionErrors } = parsed;
  // Print errors about unknown options before reading stdin, because the read may block. For
  // example, the typo `-explain` includes the flag -i, which waits for input.
  writeReply({ output: optionErrors, status: 0 });

  if (request.init || request.install || request.uninstall) {
    const { runSetup } = await import('./setup');
    return runSetup(request, system);
  }
  return runLookup(request, system);
}

/** Parses the arguments. The full parser is loaded only if `parseSimpleArgs` cannot handle them. */
async function parseArgs(args: string[], system: System): Promise<ParseResult> {
  const request = parseSimpleArgs(args);
  if (request) return { request, output: [] };
  const { parse } = await import('./args/parse');
  return parse(args, {
    posixlyCorrect: system.env('POSIXLY_CORRECT') !== undefined,
    stdoutIsTerminal: () => isTerminal(STDOUT),
    stderrIsTerminal: () => isTerminal(STDERR),
    manualPath,
  });
}

/**
 * Looks up the requested names. The exit status is the number of names that were not found.
 * With --check, a command that is found but cannot start also counts as a failure.
 */
async function runLookup(request: Request, system: System): Promise<Reply> {
  const scope = await createScope(request, system);
  const runQuery = request.glob ? (await import('../core/lookup/glob')).queryPattern : queryName;
  const queries = request.names.map((name) => runQuery(name, scope));
  const lookups = queries.flatMap((query) => query.lookups);
  const explained = await explainIfNeeded(lookups, request, scope, system);
  const { search, callingShell } = scope;
  const output = await formatOutput({ request, search, callingShell, queries, explained });

  const failures = lookups.filter(
    (lookup) => lookup.isNotFound || (request.check && explained?.aboutNames.get(lookup)?.isBroken),
  );
  return { output, status: Math.min(failures.length, FAILURE_STATUS) };
}

/**
 * Diagnoses the lookup results. With --explain or --check, it diagnoses every name. Without those
 * options, it diagnoses only the names that may need a hint, such as a name that was not found.
 */
async function explainIfNeeded(
  lookups: Lookup[],
  request: Request,
  scope: Scope,
  system: System,
): Promise<Explained | undefined> {
  const { silent, explain, check } = request;
  if (silent && !check) return undefined;
  const selected = explain || check ? lookups : selectLookupsForHints(lookups, request, scope);
  if (selected.length === 0 && !explain) return undefined;

  const { explainAll } = await import('../extras/explain/explain');
  const { findAskingShell } = await import('./asking-shell');
  const purpose = explain ? 'explain' : 'hint';
  return explainAll(selected, scope, check ? 'check' : purpose, () => findAskingShell(system));
}

/**
 * Selects the lookups that may need a hint. A command may need a hint if it was not found, or if
 * the shell has cached an outdated path for it.
 */
function selectLookupsForHints(
  lookups: Lookup[],
  request: Request,
  { callingShell }: Scope,
): Lookup[] {
  const candidates = lookups.filter(({ matches, staleHash }) => matches.length === 0 || staleHash);
  if (candidates.length === 0 || request.json || request.glob) return [];
  // Hints are meant for a person at a terminal, so `$(which x)` and `which x >/dev/null` print
  // no hint.
  const isInteractive = callingShell?.hasTerminals || (isTerminal(STDOUT) && isTerminal(STDERR));
  return isInteractive ? candidates : [];
}
