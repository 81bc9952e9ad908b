// An alias can define a function and then call it, as in `f() { ls "$1"; }; f`. That is the usual
// way to give an alias an argument. Such a function is not a command that we could look up.
import type { Command } from './types';

/** Maps each function that an alias defines to the number of commands before its definition. */
export type OwnFunctions = Map<string, number>;

const WORD = /[^\s;&|(){}'"\\]+/g;

/**
 * Removes the calls of the functions that the alias `text` defines. A call stays if a file of that
 * name may run too: before the definition, or as in `git() { command git -P "$@"; }; git`.
 */
export function dropOwnFunctions(
  commands: Command[],
  functions: OwnFunctions,
  text: string,
): Command[] {
  if (functions.size === 0) return commands;
  const mentions = countWords(text.match(WORD) ?? []);
  const calls = countWords(commands.map(({ name }) => name));
  return commands.flatMap((command, index) => {
    const { name } = command;
    const definedAt = functions.get(name);
    if (definedAt === undefined) return [command];
    // One of the mentions is the definition itself.
    const isArgumentToo = (mentions.get(name) ?? 0) > (calls.get(name) ?? 0) + 1;
    return isArgumentToo || index < definedAt ? [{ ...command, mayBeOwnFunction: true }] : [];
  });
}

function countWords(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
