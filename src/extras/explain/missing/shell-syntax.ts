// Explains names that only a shell can run: a PowerShell cmdlet, a name with a variable such as
// `$HOME/bin/x`, or a whole command line such as `ls -l` that was passed to `spawn` as the name.
import { isOnPath } from '../../../core/resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { findBuiltinKind } from './builtins';

/** Matches `$NAME`, `${NAME}` or `%NAME%`. */
const VARIABLE = /\$\{?\w+\}?|%\w+%/;
/** Matches a capitalized PowerShell cmdlet name, such as `Get-ChildItem`. */
const CAPITALIZED_CMDLET = /^[A-Z][A-Za-z]+-[A-Z]\w+$/;
/**
 * Matches a PowerShell cmdlet name regardless of letter case, such as `get-childitem`. Only common
 * cmdlet verbs are accepted, so that a program such as `docker-compose` does not match.
 */
const COMMON_CMDLET = /^(get|set|new|remove|invoke|import|write|test)-\w+$/i;
/** Captures the command in a command line that has arguments, such as `ls` in `ls -l`. */
const COMMAND_WITH_ARGUMENTS = /^(\S+)\s+\S/;

export function explainShellSyntax(name: string, context: ExplainContext): Finding[] {
  const mayBeCmdlet = context.getShellName() === 'pwsh' && !context.hasLiveShell;
  if (mayBeCmdlet && (CAPITALIZED_CMDLET.test(name) || COMMON_CMDLET.test(name))) {
    return [
      createNote(
        'shell-builtin',
        name,
        'it looks like a PowerShell cmdlet, and cmdlets are not checked',
      ),
    ];
  }
  const [variable] = VARIABLE.exec(name) ?? [];
  if (variable) {
    return [createNote('needs-shell', name, `only a shell expands ${variable} in a name`)];
  }
  const [, command] = COMMAND_WITH_ARGUMENTS.exec(name) ?? [];
  if (!command) return [];
  const isKnownCommand = isOnPath(command, context) || findBuiltinKind(command) !== undefined;
  if (!isKnownCommand) return [];
  const message = `only a shell splits this name into ${displayPath(command, context)} and its arguments`;
  return [createNote('needs-shell', name, message)];
}
