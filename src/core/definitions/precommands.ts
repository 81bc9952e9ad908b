// Finds the command that follows a precommand. A precommand is a word that only starts another
// command, such as `noglob` in `noglob pip` or `sudo` in `sudo -E make`.
import { Cursor } from './cursor';
import type { Command } from './types';

const MAX_PRECOMMAND_DEPTH = 8;
const MAX_ARGUMENTS = 16;

/**
 * Matches a variable assignment such as `LANG=C`. PATH is excluded: `env PATH=/opt make` may run a
 * different `make` than the one on the user's PATH.
 */
const ASSIGNMENT = /(?!PATH=)\w+=[^\s;&|<>()'"`\\]*/.source;

/**
 * Maps each wrapper command, such as `sudo`, to a regex for the arguments that may come before the
 * wrapped command. Other options are not accepted, because some of them prevent the command from
 * running: `command -v ls` does not run `ls`.
 */
const ALLOWED_ARGUMENTS = new Map([
  ['command', '--'],
  ['noglob', '--'],
  ['nocorrect', '--'],
  ['time', '-p'],
  ['env', `--|-u +(?!PATH)\\w+|${ASSIGNMENT}`],
  ['sudo', `--|-[AEHbkn]+|-u +\\w+|${ASSIGNMENT}`],
]);

/**
 * Matches blanks and then a literal command name, such as ` make`, ` \ls` or ` ./build.sh`.
 * Options, keywords that open a block, and words with quotes, variables or globs do not match.
 */
const LITERAL_COMMAND_NAME =
  /[ \t]+\\?(?:(?!(?:if|for|while|until|case|begin|switch)\s)[\w./~][\w./+@:,-]*)(?=[\s;&|<>)]|$)/y;

/**
 * Returns the command that a wrapper runs, such as `make` for `sudo -E make`. Returns undefined if
 * `name` is not a known wrapper, or if we cannot tell what it runs. The cursor `afterName` must
 * point just past `name`, and is not moved.
 */
export function findStartedCommand(
  name: string,
  afterName: Cursor,
  depth = 0,
): Command | undefined {
  const argument = ALLOWED_ARGUMENTS.get(name);
  if (!argument || depth > MAX_PRECOMMAND_DEPTH) return undefined;
  const cursor = new Cursor(afterName.text, afterName.at);
  const argumentList = new RegExp(`(?:[ \\t]+(?:${argument})(?=\\s)){0,${MAX_ARGUMENTS}}`, 'y');
  cursor.skip(argumentList);
  const word = cursor.take(LITERAL_COMMAND_NAME)?.trim();
  if (!word) return undefined;
  const isQuoted = word.startsWith('\\');
  const startedName = isQuoted ? word.slice(1) : word;
  return {
    name: startedName,
    isQuoted,
    starts: findStartedCommand(startedName, cursor, depth + 1),
  };
}
