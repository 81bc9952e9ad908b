// Builds the `Scope` object, which lists where to look for a command name: in PATH, in definitions
// piped to stdin, and in the calling shell's aliases and functions. Optional modules are loaded
// only when needed.

import type { Scope } from '../core/lookup/types';
import { posix } from '../core/resolver/posix';
import { MIN_NAMES_FOR_LISTING } from '../core/resolver/scan';
import { createSearch, type Search } from '../core/resolver/search';
import type { System } from '../core/resolver/system';
import { processStart } from '../host/process';
import { isTerminal, STDOUT } from '../host/stdio';
import type { Request } from './args/request';
import { mayHaveAddedEntries } from './original-path/markers';

export async function createScope(request: Request, system: System): Promise<Scope> {
  const { all, json, readAlias, readFunctions, liveShell } = request;
  const forExplaining = request.explain || request.check;
  const search = await prepareSearch(request, system);
  const hasShellInput = readAlias || readFunctions || liveShell;
  const { piped, callingShell } = hasShellInput
    ? (await import('./shell-input')).readShellInput(request)
    : {};
  return {
    search,
    piped,
    callingShell,
    all,
    forExplaining,
    countsNotFoundLikeGnu: !callingShell && !json && !forExplaining,
  };
}

/** Sets up the search of the user's PATH, with the rules of the current operating system. */
async function prepareSearch(request: Request, processSystem: System): Promise<Search> {
  let system = processSystem;
  if (mayHaveAddedEntries(system.env)) {
    const { withOriginalPath } = await import('./original-path/restore');
    system = withOriginalPath(system, processStart);
  }

  let platform = posix;
  if (system.os === 'win32') {
    const { detectCaller, selectPlatform } = await import('../core/resolver/callers');
    const caller =
      request.caller ?? adjustForScripts(detectCaller(system, processStart.argv0), request);
    platform = selectPlatform(system, { ...request, caller });
  }

  const search = createSearch(system, request, platform);
  if (request.names.length < MIN_NAMES_FOR_LISTING) return search;
  // If there are many names to look up, read the listing of each PATH directory once. That is
  // faster than checking every directory separately for every name.
  const { withListings } = await import('../core/resolver/listings');
  return withListings(search);
}

/**
 * Uses the rules of cmd if a PowerShell script captures the path, as in `$npm = which npm`. The
 * script may pass that path to any program, and only PowerShell can start `npm.ps1`.
 */
function adjustForScripts(caller: Request['caller'], request: Request): Request['caller'] {
  const { silent, check, explain, shell, json } = request;
  if (caller !== 'powershell' || silent || check || explain || shell) return caller;
  return json || !isTerminal(STDOUT) ? 'cmd' : caller;
}
