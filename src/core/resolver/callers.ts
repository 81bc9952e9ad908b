// Chooses the search rules for the operating system and, on Windows, for the calling shell.
import { createGitBashPlatform, findMsysRoot } from './git-bash';
import type { Platform } from './platform';
import { posix } from './posix';
import { powershell } from './powershell';
import type { SearchOptions } from './search-options';
import type { System } from './system';
import { cmd } from './windows';

type Caller = NonNullable<SearchOptions['caller']>;

const POWERSHELL_PROGRAM = /(^|[\\/])(pwsh|powershell)(\.exe)?$/i;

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
 * Tells from environment variables which shell on Windows started this process. Only the CLI calls
 * this function, because a program that uses the library is not a shell.
 */
export function detectCaller(system: System): Caller {
  const { env } = system;
  // The `which` function for PowerShell sets this variable for the duration of one call.
  if (env('WHICH_TS_SHELL') === 'pwsh') return 'powershell';
  // A shell inherits the variables of the shell that started it. cmd.exe always sets PROMPT, so the
  // other tests mean something only if PROMPT is unset.
  if (env('PROMPT') !== undefined) return 'cmd';
  if (isCalledFromMsysShell(system)) return 'git-bash';
  return env('PSModulePath')?.split(';').some(isUserModuleDirectory) ? 'powershell' : 'cmd';
}

function isCalledFromMsysShell(system: System): boolean {
  const { env } = system;
  if (!env('MSYSTEM') || !env('SHLVL')) return false;
  // bash sets `_` to the program that it starts. If that program is PowerShell, then PowerShell
  // stands between bash and this process.
  if (POWERSHELL_PROGRAM.test(env('_') ?? '')) return false;
  return findMsysRoot(env('PATH') ?? '', system) !== undefined;
}

/**
 * Checks for a directory such as `C:\Users\me\Documents\PowerShell\Modules`, which PowerShell adds
 * to PSModulePath when it starts. Users can move Documents, so the path may be outside their home.
 */
function isUserModuleDirectory(directory: string): boolean {
  return /PowerShell\\Modules\\?$/i.test(directory) && !/Program ?Files/i.test(directory);
}
