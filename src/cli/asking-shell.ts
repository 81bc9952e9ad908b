// Finds out which shell is asking, so that --explain can write its fixes in that shell's syntax.
// $SHELL names only the login shell, and the user may have started fish or PowerShell from there.

import type { Ancestor, System } from '../core/resolver/system';
import { nameShell, SHELLS } from '../extras/startup-files/shells';
import { processStart } from '../host/process';
import { listCallingProcesses } from './original-path/restore';

const POSIX_SYNTAXES = ['bash', 'zsh', 'sh'];

/**
 * Returns the name of the shell that is asking, or undefined if the shell in $SHELL will do.
 * `system` must still have the PATH that this process started with.
 */
export function findAskingShell(system: System): string | undefined {
  const name = system.env('WHICH_TS_SHELL') ?? findParentShell(system);
  if (name === undefined || !SHELLS.has(name)) return undefined;
  // A bash script that runs in a zsh terminal takes the same fixes as zsh. In that case, keep the
  // login shell, because its startup files are the ones that have set PATH.
  const shells = [name, nameShell(system.env('SHELL') ?? '')];
  return shells.every(hasPosixSyntax) ? undefined : name;
}

function findParentShell(system: System): string | undefined {
  for (const parent of listCallingProcesses(system, processStart)) {
    if (!isHelperShell(parent)) return nameShell(parent.program);
  }
  // Only Linux shows us the parent process. Elsewhere, nushell is known by a variable that it sets.
  return system.env('NU_VERSION') ? 'nu' : undefined;
}

/**
 * Checks whether a process is an `sh` that runs a script or a `-c` command for someone else. Our
 * own `which-ts` launcher is such a script.
 */
function isHelperShell(parent: Ancestor): boolean {
  const [program = '', firstArgument = '-i'] = parent.args();
  const runsCode = firstArgument === '-c' || !firstArgument.startsWith('-');
  return nameShell(program) === 'sh' && runsCode;
}

/** A shell that we do not know, such as `rbash`, counts as a POSIX shell. */
function hasPosixSyntax(name: string): boolean {
  const { syntax = 'other' } = SHELLS.get(name) ?? { syntax: 'sh' };
  return POSIX_SYNTAXES.includes(syntax);
}
