// Chooses the search rules for the operating system and, on Windows, for the calling shell.
import { win32 as paths } from 'node:path';
import { createGitBashPlatform, findMsysRoot } from './git-bash';
import { pathBelow } from './paths';
import type { Platform } from './platform';
import { posix } from './posix';
import { powershell } from './powershell';
import type { SearchOptions } from './search-options';
import type { System } from './system';
import { cmd } from './windows';

type Caller = NonNullable<SearchOptions['caller']>;

/** Matches the programs that a shell starts to run which-ts: Node, or one of npm's shims. */
const OWN_PROGRAM = /(^|[\\/])(node|which|which-ts)(\.exe)?$/i;

/**
 * Chooses the search rules. On Windows, the `caller` option selects cmd, PowerShell or Git Bash.
 * Every other system gets the POSIX rules.
 */
export function selectPlatform(
  system: System,
  { caller = 'cmd', path = '' }: SearchOptions = {},
): Platform {
  if (system.os !== 'win32') return posix;
  if (caller === 'powershell') return powershell;
  if (caller !== 'git-bash') return cmd;
  const root = findMsysRoot(system.env('PATH') ?? '', system) ?? findMsysRoot(path, system);
  return createGitBashPlatform(root);
}

/**
 * Tells which shell on Windows started this process. `argv0` is the name by which Node was started.
 * Only the CLI calls this function, because a program that uses the library is not a shell.
 *
 * Each shell sets variables, but every later shell inherits them. The variables therefore show only
 * which shells are among our ancestors, and other clues must show which of them is the nearest.
 */
export function detectCaller(system: System, argv0: string): Caller {
  const { env } = system;
  // The `which` alias for PowerShell sets this variable for the duration of one call.
  if (env('WHICH_TS_SHELL') === 'pwsh') return 'powershell';
  const isBelowCmd = env('PROMPT') !== undefined;
  if (isBelowCmd && isStartedByCmd(argv0, system)) return 'cmd';

  const isBelowPowerShell = hasPowerShellVariables(system);
  const isInMsys = env('MSYSTEM') && env('SHLVL');
  const msysRoot = isInMsys ? findMsysRoot(env('PATH') ?? '', system) : undefined;
  const isBelowOtherShell = isBelowCmd || isBelowPowerShell;
  if (msysRoot && (!isBelowOtherShell || isStartedByBash(msysRoot, system))) return 'git-bash';
  return isBelowPowerShell && hasDirectory(argv0) ? 'powershell' : 'cmd';
}

/** cmd passes on a program's name as it was typed, but PowerShell and bash add its directory. */
function isStartedByCmd(argv0: string, system: System): boolean {
  // npm's `.cmd` shim starts plain `node`, or a path with a doubled backslash: `C:\npm\\node.exe`.
  if (!hasDirectory(argv0) || /\\\\[^\\]+$/.test(argv0)) return true;
  const normalize = (directory: string): string => cmd.foldCase(cmd.join(directory, '', system));
  // A batch file can also start Node by its full path. That is unlikely if Node is on PATH.
  const entries = cmd.splitPathList(system.env('PATH') ?? '').map(normalize);
  if (entries.includes(normalize(paths.dirname(argv0)))) return false;
  // cmd keeps its working directory in a hidden variable, such as `=C:` for the drive C.
  const drive = system.cwd().slice(0, 'C:'.length);
  const directoryOfCmd = system.env(`=${drive}`);
  return directoryOfCmd !== undefined && normalize(directoryOfCmd) === normalize('.');
}

function hasDirectory(program: string): boolean {
  return paths.basename(program) !== program;
}

/**
 * bash sets `_` to the program that it starts. That program may be a tool of bash's own, such as
 * `xargs`. Any other program, such as an editor, stands between bash and this process.
 */
function isStartedByBash(msysRoot: string, { env }: System): boolean {
  const program = env('_');
  if (!program || OWN_PROGRAM.test(program)) return true;
  return pathBelow(msysRoot, paths.normalize(program), cmd) !== undefined;
}

/**
 * PowerShell adds `.CPL` to PATHEXT. It usually adds the user's own modules to PSModulePath too.
 */
function hasPowerShellVariables({ env }: System): boolean {
  const hasControlPanelExtension = /(^|;)\.CPL(;|$)/i.test(env('PATHEXT') ?? '');
  return (
    hasControlPanelExtension || (env('PSModulePath') ?? '').split(';').some(isUserModuleDirectory)
  );
}

/**
 * Checks for a directory such as `C:\Users\me\Documents\PowerShell\Modules`, which PowerShell adds
 * to PSModulePath when it starts. Users can move Documents, so the path may be outside their home.
 */
function isUserModuleDirectory(directory: string): boolean {
  return /PowerShell\\Modules\\?$/i.test(directory) && !/Program ?Files/i.test(directory);
}
