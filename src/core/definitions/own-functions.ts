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
  const otherMentions = countOtherMentions(commands, functions, text);
  return commands.flatMap((command, index) => {
    const { name } = command;
    const definedAt = functions.get(name);
    if (definedAt === undefined) return [command];
    const mayRunFile = index < definedAt || (otherMentions.get(name) ?? 0) > 0;
    return mayRunFile ? [{ ...command, mayBeOwnFunction: true }] : [];
  });
}

/** Counts how often each function's name is a word of `text`, besides its definition and calls. */
function countOtherMentions(
  commands: Command[],
  functions: OwnFunctions,
  text: string,
): Map<string, number> {
  const counts = new Map<string, number>();
  const add = (name: string, amount: number): void => {
    // Start at -1, because the first mention is the definition.
    if (functions.has(name)) counts.set(name, (counts.get(name) ?? -1) + amount);
  };
  for (const [word] of text.matchAll(WORD)) add(word, 1);
  for (const { name } of commands) add(name, -1);
  return counts;
}
