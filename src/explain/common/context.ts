// Defines the context object that every step of --explain receives.
import type { Scope } from '../../lookup/types';
import { memoize } from '../../memoize';
import type { Search } from '../../resolver/search';
import { nameShell } from '../../startup/shells';

/** The settings of a PATH search, together with what is known about the user's shell. */
export interface ExplainContext extends Search, ExplainOptions {
  /** The name of the user's shell, such as `zsh` or `pwsh`. */
  shellName: string | undefined;
  /**
   * True if the user's shell told us its builtins, so we need not guess which names are builtins.
   */
  hasLiveShell: boolean;
  /** Checks whether the user's shell told us that it has a function with this name. */
  hasFunction(name: string): boolean;
  /**
   * The names of the environment variables that a launcher, such as a wrapper script, sets or
   * unsets before it starts the program that we are checking.
   */
  changedVariables: string[];
  /**
   * Checks whether a program is certain not to start. Before we suggest a replacement for a
   * script's missing interpreter, we test the replacement with this function.
   * To prevent endless recursion, the context for that test has no `isBroken`.
   */
  isBroken?(path: string): boolean;
}

/** Says who needs the explanation: --explain, --check, or the hint that follows a plain lookup. */
export type Purpose = 'explain' | 'check' | 'hint';

interface ExplainOptions {
  /**
   * True if the directories to search came from --path or from the library's `path` option, and
   * differ from the caller's own PATH.
   */
  hasPathOption: boolean;
  /**
   * If true, a command that will start gets no further checks, such as the search for other copies
   * of the command. --check sets this option.
   */
  onlyFaults: boolean;
  /**
   * If true, we try harder to explain a missing command: we search the home directory, and we
   * report less certain causes such as a broken symlink on PATH. --explain sets this option.
   */
  isThorough: boolean;
}

export function createContext(
  { search, callingShell }: Scope,
  purpose: Purpose,
  askingShell?: string,
): ExplainContext {
  const { files } = search.system;
  // Many checks examine the same files, so the results of stat and realpath are cached.
  const cachedFiles = { ...files, stat: memoize(files.stat), realPath: memoize(files.realPath) };
  return {
    ...search,
    ...chooseOptions(purpose, search),
    system: { ...search.system, files: cachedFiles },
    shellName: chooseShell(askingShell, search),
    hasLiveShell: callingShell?.name !== undefined && callingShell.name !== 'tcsh',
    hasFunction: (name) => Boolean(callingShell?.functions.has(name)),
    changedVariables: [],
  };
}

/** Chooses the options for both the CLI and the library, so that the two give the same answers. */
function chooseOptions(purpose: Purpose, { pathList, system }: Search): ExplainOptions {
  return {
    hasPathOption: pathList !== (system.env('PATH') ?? ''),
    onlyFaults: purpose === 'check',
    isThorough: purpose === 'explain',
  };
}

/** Returns the name that messages use for the searched list: `that PATH` if --path gave the list. */
export function namePathList({ hasPathOption }: ExplainContext): string {
  return hasPathOption ? 'that PATH' : 'PATH';
}

/** Lists the entries of the caller's own PATH, even if --path gave another list to search. */
export function listOwnPathEntries({ system, platform }: Search): string[] {
  return platform.splitPathList(system.env('PATH') ?? '');
}

/**
 * Checks whether a launcher, such as a wrapper script, changes an environment variable before it
 * starts a program. `names` is a pattern for the variable's name.
 */
export function mayHaveChanged(names: RegExp, { changedVariables }: ExplainContext): boolean {
  return changedVariables.some((name) => names.test(name));
}

/** Returns the name of the shell that fixes are written for. Returns undefined for cmd. */
function chooseShell(askingShell: string | undefined, search: Search): string | undefined {
  const { system, platform, options } = search;
  if (platform.name === 'powershell') return 'pwsh';
  // nushell on Windows gets the search rules of cmd, but it rejects the commands of cmd.
  if (platform.name === 'cmd') {
    const isCmd = options.caller !== undefined || system.env('PROMPT') !== undefined;
    return !isCmd && askingShell === 'nu' ? askingShell : undefined;
  }
  const loginShell = system.env('SHELL');
  return askingShell ?? (loginShell ? nameShell(loginShell) : undefined);
}
