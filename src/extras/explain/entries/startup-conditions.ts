// Works out which kinds of shell (login, interactive) run each line of a startup file such as
// ~/.bashrc. Only the usual tests for the kind of shell are recognized, such as
// `[ -z "$PS1" ] && return`. Other conditions are ignored.
import {
  ALL_MODES,
  INTERACTIVE,
  LOGIN,
  NO_MODES,
  type ShellModes,
} from '../../startup-files/modes';

/** A condition in a startup file that tests what kind of shell is running. */
interface Guard {
  /** The kinds of shell, such as login shells, that run the body of the conditional statement. */
  bodyModes: ShellModes;
  /** The offset in the statement where the body starts, such as just after `then` or `&&`. */
  bodyStart: number;
}

/**
 * An `if` block in a startup file. We assume that the block ends at the first line that is not
 * indented further than the `if`.
 */
interface Block {
  indent: number;
  modes: ShellModes;
}

/** A condition can span lines, as `case $- in … esac` does. We read at most this many lines. */
const MAX_GUARD_LINES = 6;

/**
 * Matches a shell condition that means "not interactive", such as `$- != *i*` or `-z $PS1`.
 * Also matches the fish and tcsh equivalents.
 */
const IS_NOT_INTERACTIVE = /^(\$- != \*i\*|-z \$PS1|not status (--)?is-interactive|! ?\$\?prompt)$/;
/**
 * Matches a shell condition that means "interactive", such as `$- == *i*` or `-n $PS1`.
 * Also matches the zsh, fish and tcsh equivalents.
 */
const IS_INTERACTIVE = /^(\$- ==? \*i\*|(-n )?\$PS1|(-o |status (--)?is-)interactive|\$\?prompt)$/;
/** Matches the tests for a login shell in zsh, bash and fish. */
const IS_LOGIN = /^(-o login|shopt -q login_shell|status (--)?is-login)$/;
const IS_BASH = /^(-n )?\$BASH_VERSION$/;
const IS_ZSH = /^(-n )?\$ZSH_VERSION$/;

/**
 * Matches the start of an `if` statement and captures its condition, written TEST here:
 * - sh: `if TEST; then`
 * - tcsh: `if (TEST) exit`
 * - fish: `if TEST`, unless the next line continues the condition with `or`
 */
const IF_STATEMENT = /^ *if ([^;&|\n]+?) ?(?:;? then\b|(?=\n(?! *or\b))| (?=exit))/;
/**
 * Matches a condition followed by `&&` or `||`. fish writes these operators as `; and` and `; or`.
 * Group 1 is the condition. Group 2 is set only if the operator means "or".
 */
const AND_OR_LIST = /^ *([^;&|\n]+?) ?(?:&&|; and\b|(\|\||; or\b))/;
/**
 * Matches the syntax around a shell condition: brackets, parentheses or a leading `test`.
 * For `[ -n $PS1 ]`, group 1 captures `-n $PS1`.
 */
const TEST_SYNTAX = /^[[(]+ ?(.*?) ?[\])]+$|^test /;
/**
 * Matches code that can run even if the condition earlier on the same line is false:
 * - an `else` or `||` branch;
 * - a command after `;` that sets PATH or sources a file.
 */
const UNGUARDED_COMMAND = /\belse\b|\|\||;.*(path|source|\. )/i;
/**
 * Matches the `case` statement at the top of Debian's default ~/.bashrc, which returns early unless
 * the shell is interactive.
 */
const CASE_RETURN_UNLESS_INTERACTIVE = /^case \$- in\s+\*i\*\)\s*;;\s*\*\)\s*return/;
const RETURN_OR_EXIT = /^\s*(return|exit)\b/;

/**
 * Returns a bit mask for each line of a startup file. The mask holds the kinds of shell (login,
 * interactive) that run the line. An unrecognized condition is assumed to let every shell through.
 */
export function findModesByLine(rawLines: string[], shell: string): ShellModes[] {
  const lines = rawLines.map(normalizeLine);
  let modesStillReading: ShellModes = ALL_MODES;
  let openBlocks: Block[] = [];

  return lines.map((line, index) => {
    const indent = line.search(/\S/);
    if (indent < 0) return NO_MODES;
    openBlocks = openBlocks.filter((block) => block.indent < indent);
    const lineModes = modesStillReading & (openBlocks.at(-1)?.modes ?? ALL_MODES);

    const statement = lines.slice(index, index + MAX_GUARD_LINES).join('\n');
    if (CASE_RETURN_UNLESS_INTERACTIVE.test(statement)) modesStillReading &= INTERACTIVE;
    const guard = parseGuard(statement, shell);
    if (!guard) return lineModes;

    // A line such as `[ -z "$PS1" ] && return` makes some shells skip the rest of the file.
    // An indented `return` may only leave a function, so we require an unindented line.
    const endsFile = indent === 0 && RETURN_OR_EXIT.test(statement.slice(guard.bodyStart));
    if (endsFile) modesStillReading &= ~guard.bodyModes;
    const guardedModes = lineModes & guard.bodyModes;
    openBlocks.push({ indent, modes: guardedModes });
    return UNGUARDED_COMMAND.test(line.slice(guard.bodyStart)) ? lineModes : guardedModes;
  });
}

/**
 * Simplifies a line of shell code, so that the patterns in this file need to match fewer spellings.
 * Removes double quotes, shortens `${PS1}` and `${PS1:-}` to `$PS1`, and turns tabs into spaces.
 */
function normalizeLine(line: string): string {
  return line.replace(/"|(?<=\$)\{(\w+):?-?\}/g, '$1').replaceAll('\t', ' ');
}

/**
 * Parses the condition at the start of a statement, as in `if [ -n $PS1 ]` or `[ -n $PS1 ] && …`.
 * Returns undefined unless the condition is a known test for the kind of shell.
 */
function parseGuard(statement: string, shell: string): Guard | undefined {
  const match = IF_STATEMENT.exec(statement) ?? AND_OR_LIST.exec(statement);
  if (!match) return undefined;
  const [head, condition = '', orOperator] = match;
  const modesIfTrue = findModesThatPass(condition.replace(TEST_SYNTAX, '$1'), shell);
  if (modesIfTrue === undefined) return undefined;
  const bodyModes = orOperator ? ALL_MODES & ~modesIfTrue : modesIfTrue;
  return { bodyModes, bodyStart: head.length };
}

/**
 * Returns the kinds of shell (login, interactive) that pass a test such as `-n $PS1`.
 * Returns undefined if the test is not recognized.
 */
function findModesThatPass(test: string, shell: string): ShellModes | undefined {
  if (IS_NOT_INTERACTIVE.test(test)) return ALL_MODES & ~INTERACTIVE;
  if (IS_INTERACTIVE.test(test)) return INTERACTIVE;
  if (IS_LOGIN.test(test)) return LOGIN;
  if (IS_BASH.test(test)) return shell === 'bash' ? ALL_MODES : NO_MODES;
  if (IS_ZSH.test(test)) return shell === 'zsh' ? ALL_MODES : NO_MODES;
  return undefined;
}
