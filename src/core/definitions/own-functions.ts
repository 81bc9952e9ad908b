// An alias can define a function and then call it, as in `f() { ls "$1"; }; f`. That is the usual
// way to give an alias an argument. Such a function is not a command that we could look up.
import type { Command } from './types';

/** Captures the name in `function name` or in `name ()`. */
const FUNCTION_HEADER = /(?<![^\s;&|({])(?:function +([^\s;(){]+)|([^\s;&|(){}]{1,256}) ?\(\))/g;

/** Removes the calls of functions that the alias `text` defines. */
export function dropOwnFunctions(commands: Command[], text: string): Command[] {
  const headers = text.matchAll(FUNCTION_HEADER);
  const defined = new Set(Array.from(headers, ([, afterKeyword, bare]) => afterKeyword ?? bare));
  return commands.filter(({ name }) => !defined.has(name));
}
