// Words that only start another command, as in `noglob pip` or `sudo -E make`.
import { Cursor } from './cursor';
import type { Command } from './types';

/** A variable other than PATH, which would change where the command is found. */
const SETTING = '(?!PATH=)\\w+=[^\\s;&|<>()\'"`\\\\]*';
/** What may stand between each and its command. Any other option ends the search: `command -v` runs nothing. */
const ARGUMENTS = new Map([
  ['command', '--'],
  ['noglob', '--'],
  ['nocorrect', '--'],
  ['time', '-p'],
  ['env', `--|-u +(?!PATH)\\w+|${SETTING}`],
  ['sudo', `--|-[AEHbkn]+|-u +\\w+|${SETTING}`],
]);
/** A name with nothing in it to expand, that is no option and opens no block. */
const PLAIN_NAME =
  /[ \t]+\\?(?:(?!(?:if|for|while|until|case|begin|switch)\s)[\w./~][\w./+@:,-]*)(?=[\s;&|<>)]|$)/y;
const DEEPEST = 8;

/** The command that `name` starts, given a cursor just past that word. */
export function findStartedCommand(
  name: string,
  { text, at }: Cursor,
  depth = 0,
): Command | undefined {
  const allowed = ARGUMENTS.get(name);
  if (!allowed || depth > DEEPEST) return undefined;
  const cursor = new Cursor(text, at);
  cursor.skip(new RegExp(`(?:[ \\t]+(?:${allowed})(?=\\s)){0,16}`, 'y'));
  const word = cursor.take(PLAIN_NAME)?.trim();
  if (!word) return undefined;
  const started = word.replace(/^\\/, '');
  return {
    name: started,
    isQuoted: started !== word,
    starts: findStartedCommand(started, cursor, depth + 1),
  };
}
