// Finds out which shell is asking, so that --explain can write its fixes in that shell's syntax.
// $SHELL names only the login shell, and the user may have started fish or PowerShell from there.

import type { Ancestor, System } from '../core/resolver/system';
import type { AskingShell } from '../extras/explain/common/context';
import { nameShell, SHELLS } from '../extras/startup-files/shells';
import { processStart } from '../host/process';
import { listCallingProcesses } from './original-path/restore';

const POSIX_SYNTAXES = ['bash', 'zsh', 'sh'];
/** Matches the path of our own launcher, which is a script for sh. */
const LAUNCHER = /(^|\/)which(-ts)?$/;

/**
 * Returns the shell that is asking, or undefined if the shell in $SHELL will do. `system` must
 * still have the PATH that this process started with.
 */
export function findAskingShell(system: System): AskingShell | undefined {
  const declaredName = system.env('WHICH_TS_SHELL');
  const shell = declaredName ? { name: declaredName, isDirect: true } : findParentShell(system);
  if (!shell || !SHELLS.has(shell.name)) return undefined;
  // A bash script that runs in a zsh terminal takes the same fixes as zsh. In that case, keep the
  // login shell, because its startup files are the ones that have set PATH.
  const names = [shell.name, nameShell(system.env('SHELL') ?? '')];
  return names.every(hasPosixSyntax) ? undefined : shell;
}

/**
 * Skips each `sh` that runs code for someone else, because a fix is pasted into the shell above.
 */
function findParentShell(system: System): AskingShell | undefined {
  let isDirect = true;
  for (const parent of listCallingProcesses(system, processStart)) {
    const code = findCodeOfSh(parent);
    if (code === undefined) return { name: nameShell(parent.program), isDirect };
    isDirect &&= LAUNCHER.test(code);
  }
  // Only Linux shows us the parent process. Elsewhere, nushell is known by a variable that it sets.
  return system.env('NU_VERSION') ? { name: 'nu', isDirect: false } : undefined;
}

/** If a process is an `sh` that is not interactive, returns the path of its script, or `-c`. */
function findCodeOfSh(parent: Ancestor): string | undefined {
  const [program = '', firstArgument = '-i'] = parent.args();
  const runsCode = firstArgument === '-c' || !firstArgument.startsWith('-');
  return nameShell(program) === 'sh' && runsCode ? firstArgument : undefined;
}

/** A shell that we do not know, such as `rbash`, counts as a POSIX shell. */
function hasPosixSyntax(name: string): boolean {
  const { syntax = 'other' } = SHELLS.get(name) ?? { syntax: 'sh' };
  return POSIX_SYNTAXES.includes(syntax);
}
