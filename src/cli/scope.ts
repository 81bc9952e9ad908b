// Gathers what a lookup draws on. Each part loads only when the call needs it.
import { launch } from '../host/process';
import type { Scope } from '../lookup/types';
import { posix } from '../resolver/posix';
import { createSearch, type Search } from '../resolver/search';
import type { System } from '../resolver/system';
import type { Request } from './args/request';

/** From about here, listing a large directory costs less than probing it. */
const MANY_NAMES = 200;
/** Each row of the tables in caller/ leaves one of these, in the environment or on PATH. */
const STARTERS_VARIABLES = [
  'npm_config_user_agent',
  'npm_lifecycle_event',
  '__MISE_SHIM',
  '_VOLTA_TOOL_RECURSION',
  'NODENV_HOOK_PATH',
  'PROTO_SHIM_NAME',
];
const STARTERS_DIRECTORIES = ['/installs/nodejs/'];

export async function createScope(request: Request, system: System): Promise<Scope> {
  const { all, explain, json, readAlias, readFunctions, liveShell } = request;
  const search = await prepareSearch(request, system);
  const hasInput = readAlias || readFunctions || liveShell;
  const { piped, shell } = hasInput ? (await import('./input')).readInput(request) : {};
  return {
    search,
    piped,
    shell,
    all,
    forExplaining: explain,
    countsMissesLikeGnu: !shell && !json && !explain,
  };
}

async function prepareSearch(request: Request, system: System): Promise<Search> {
  const options = { ...request };
  if (options.path === undefined && mayHaveStarter(system))
    options.path = (await import('./original-path/restore')).restoreOriginalPath(system, launch);
  const platform =
    system.os === 'win32'
      ? (await import('../resolver/callers')).platformOfCaller(system, options)
      : posix;
  const search = createSearch(system, options, platform);
  return request.names.length < MANY_NAMES
    ? search
    : (await import('../resolver/listings')).withListings(search);
}

function mayHaveStarter({ env }: System): boolean {
  const list = env('PATH') ?? '';
  return STARTERS_VARIABLES.some(env) || STARTERS_DIRECTORIES.some((part) => list.includes(part));
}
