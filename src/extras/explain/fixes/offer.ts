// Turns a fix into a shell command. Every fix that the user sees passes through `offerFix`, so no
// fix can bypass the safety rules in rules.ts.

import { SHELLS } from '../../startup-files/shells';
import type { ShellKind } from '../../version-managers/manager';
import type { ExplainContext } from '../common/context';
import { hasPosixShell } from '../common/display';
import type { Fix } from '../common/finding';
import { DIALECTS } from './dialects';
import { formatChmod, formatEdit, formatRun, formatUnlink } from './file-commands';
import { formatManagerCommand } from './manager-command';
import { formatAddToPath, formatSetPath, formatSource } from './path-commands';
import { isHarmless } from './rules';

const SHELL_KINDS = new Map<string, ShellKind>([
  ['fish', 'fish'],
  ['tcsh', 'tcsh'],
  ['csh', 'tcsh'],
  ['pwsh', 'pwsh'],
]);
/** Matches a command such as `chmod +x ~/bin/tool`, which has no quotes, variables or operators. */
const PLAIN_COMMAND = /^(sudo )?(chmod|rm) [\w ./~+-]+$/;

/**
 * Returns the command for a fix, in the syntax of `shell`. If `shell` is omitted, the command uses
 * POSIX syntax, or cmd syntax on Windows outside Git Bash. Returns undefined if the fix could do
 * harm or cannot be written for the shell.
 */
export function offerFix(
  fix: Fix | undefined,
  context: ExplainContext,
  shell = '',
): string | undefined {
  if (!fix) return undefined;
  const shellKind = SHELL_KINDS.get(shell) ?? (hasPosixShell(context) ? 'posix' : 'cmd');
  const shellFix = chooseScriptVariant(fix, shellKind, context);
  if (!isHarmless(shellFix, context)) return undefined;
  const command = formatFix(shellFix, shellKind, context);
  // A shell such as nushell has a syntax that we do not write, so it gets only a plain command.
  const hasOtherSyntax = SHELLS.has(shell) && !SHELLS.get(shell)?.syntax;
  return hasOtherSyntax && !PLAIN_COMMAND.test(command ?? '') ? undefined : command;
}

/**
 * Adapts a fix that sources a script to the user's shell. For example, fish needs `activate.fish`
 * instead of `activate`. Call this before `isHarmless`, so that the right file is checked.
 */
function chooseScriptVariant(fix: Fix, shellKind: ShellKind, context: ExplainContext): Fix {
  if (fix.kind !== 'source') return fix;
  const { basename, dirname, join } = context.platform.paths;
  const directory = dirname(fix.path);
  const wanted = basename(fix.path) + DIALECTS[shellKind].source.suffix;
  // venv writes `Activate.ps1`, but uv and virtualenv write `activate.ps1`.
  const names = context.system.files.list(directory);
  const name = names.includes(wanted) ? wanted : names.find((one) => one.toLowerCase() === wanted);
  return { ...fix, path: join(directory, name ?? wanted) };
}

function formatFix(fix: Fix, shellKind: ShellKind, context: ExplainContext): string | undefined {
  const dialect = DIALECTS[shellKind];
  switch (fix.kind) {
    case 'command':
      return fix.text;
    case 'manager':
      return formatManagerCommand(fix, shellKind, context);
    case 'set-path':
      return formatSetPath(fix.entries, dialect, context);
    case 'add-to-path':
      return formatAddToPath(fix, dialect, context);
    case 'source':
      return formatSource(fix, dialect, context);
    case 'run':
      return formatRun(fix.path, dialect, context);
    case 'unlink':
      return formatUnlink(fix.path, dialect, context);
    case 'chmod':
      return formatChmod(fix, dialect, context);
    case 'edit':
      return formatEdit(fix, dialect, context);
  }
}
