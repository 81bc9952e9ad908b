// Defines the context object that every step of --explain receives.
import type { Scope } from '../../../core/lookup/types';
import { memoize } from '../../../core/memoize';
import type { Search } from '../../../core/resolver/search';
import { nameShell } from '../../startup-files/shells';
import type { Finding } from './finding';

/** The settings of a PATH search, together with what is known about the user's shell. */
export interface ExplainContext extends Search, ExplainOptions {
  /**
   * Returns the name of the shell that is asking, such as `zsh` or `pwsh`. This is a function
   * because finding that shell takes time, and a command that works rarely needs the name.
   */
  getShellName(): string | undefined;
  /** Checks whether PowerShell itself is certain to start the command, and not a script or sudo. */
  isStartedByPowerShell(): boolean;
  /** The shell that sent its report, or else the shell in $SHELL. This name costs no time. */
  likelyShellName: string | undefined;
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
   * Returns the reason why a program is certain not to start, if there is one. Every program that
   * we recommend must first pass this check. `addedDirectories` are the directories that the fix
   * would put on PATH. To prevent endless recursion, the context inside the check has no
   * `findFatal`.
   */
  findFatal?(path: string, addedDirectories?: string[]): Finding | undefined;
}

export interface AskingShell {
  name: string;
  /** False if something else, such as an sh script, may stand between the shell and which-ts. */
  isDirect: boolean;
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
  findAskingShell?: () => AskingShell | undefined,
): ExplainContext {
  const { files, env } = search.system;
  // Many checks examine the same files and variables, so the results are cached.
  const cachedFiles = { ...files, stat: memoize(files.stat), realPath: memoize(files.realPath) };
  const options = chooseOptions(purpose, search);
  const getAskingShell = (): AskingShell | undefined =>
    callingShell?.name
      ? { name: callingShell.name, isDirect: true }
      : search.cached('asking shell', () => findAskingShell?.());
  return {
    ...search,
    ...options,
    system: { ...search.system, files: cachedFiles, env: memoize(env) },
    getShellName: () => chooseShell(getAskingShell()?.name, search),
    isStartedByPowerShell() {
      const shell = getAskingShell();
      return shell?.name === 'pwsh' && shell.isDirect && !options.hasPathOption;
    },
    likelyShellName: chooseShell(callingShell?.name, search),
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

/** Checks for a `.ps1` file in PowerShell, which needs neither a #! line nor execute permission. */
export function isRunByPowerShell(path: string, context: ExplainContext): boolean {
  return /\.ps1$/i.test(path) && context.getShellName() === 'pwsh';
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
