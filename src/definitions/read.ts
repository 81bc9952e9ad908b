import { Cursor, REST_OF_LINE } from './cursor';
import { fishCommands, skipFishFunction } from './fish';
import { shCommands, skipShFunction } from './sh';
import type { Command, Definitions, Wanted } from './types';
import { fishWord, shWord, unquote } from './unquote';

type Definition =
  | { kind: 'function'; name: string; text: string }
  | { kind: 'alias'; name: string; value: string; commands(): Command[] };

/** Reads the definition that starts here. On undefined, the caller moves the cursor back. */
type Form = (cursor: Cursor) => Definition | 'unfinished' | undefined;

/** `ll`, `a\ b` or `'a b'`. */
const NAME = /(?:[^\s=()'\\]|\\.|'[^'\n]*'){1,1024}/y;
const BASH_HEADER_END = / \(\) ?\n\{/y;
const SEPARATORS_OR_COMMENT = /[\n;&|]+|[ \t]*#[^\n]*/y;
/** The brace that opens a body, perhaps behind a comment. */
const OPENING_BRACE = /\s*(?:#[^\n]*\n\s*)?\{/y;
/** Nothing, `alias `, or `alias -g -- `. */
const ALIAS_COMMAND = /[ \t]*(?:alias +(?:-[-a-z] +){0,4})?/y;
const TCSH_WORDS_IN_PARENTHESES = /\t\([^\n]*\)(?![^\n])/y;
/** A line that is no alias, no comment and not blank. */
const TCSH_FURTHER_LINE = /\n(?!\S+\t|[ \t]*(?:#|\n|$))[^\n]*/y;

/** Finds the aliases and functions in what a shell printed. Nothing is run or expanded. */
export function readDefinitions(dump: string, wanted: Wanted): Definitions {
  const { aliases, functions }: Definitions = { aliases: new Map(), functions: new Map() };
  const cursor = new Cursor(dump);
  const forms = [shFunction, fishFunction, shAlias, fishAlias, tcshAlias];
  if (/^end$/m.test(dump)) forms.unshift(fishFunctionWithBrace);
  while (!cursor.done) {
    if (cursor.skip(SEPARATORS_OR_COMMENT)) continue;
    const position = cursor.at;
    const found = definitionAt(cursor, forms);
    if (!found) cursor.skip(REST_OF_LINE);
    else if (found.kind === 'function') {
      if (wanted.functions && !functions.has(found.name)) functions.set(found.name, found.text);
    } else if (wanted.aliases && (wanted.names?.has(found.name) ?? true)) {
      const sameName = aliases.get(found.name) ?? [];
      const { value, commands } = found;
      sameName.push({ text: cursor.since(position), value, position, commands });
      aliases.set(found.name, sameName);
    }
  }
  return { aliases, functions };
}

function definitionAt(cursor: Cursor, forms: Form[]): Definition | undefined {
  const start = cursor.at;
  for (const form of forms) {
    const found = form(cursor);
    // What never ends swallows the rest, as it would in a shell.
    if (found === 'unfinished') return undefined;
    if (found) return found;
    cursor.at = start;
  }
  return undefined;
}

/** `name ()`, `function name {`, and old bash's `declare -f name ()`. */
const shFunction: Form = (cursor) => {
  cursor.skip(/[ \t]*(?:declare -f )?/y);
  const start = cursor.at;
  const hasKeyword = cursor.skip(/function +(?!\()/y);
  const name = cursor.take(NAME);
  if (!name) return undefined;
  const isBash = cursor.sees(BASH_HEADER_END);
  const isHeader = cursor.skip(/ *\( *\)/y) || (hasKeyword && cursor.sees(OPENING_BRACE));
  if (!isHeader) return undefined;
  const header = cursor.since(start);
  // GNU which prints the header without bash's trailing space.
  cursor.skip(/ (?=\n)/y);
  const bodyStart = cursor.at;
  if (!skipShFunction(cursor, isBash)) return 'unfinished';
  return { kind: 'function', name: unquote(name), text: header + cursor.since(bodyStart) };
};

const fishFunction: Form = (cursor) => {
  const start = cursor.at;
  if (!cursor.skip(/[ \t]*function +(?:-- )?/y)) return undefined;
  const name = fishWord(cursor);
  cursor.at = start;
  if (!skipFishFunction(cursor)) return 'unfinished';
  return { kind: 'function', name, text: cursor.since(start) };
};

/** A body that starts with fish's `{`. In a dump without any `end`, this is a function of ksh's. */
const fishFunctionWithBrace: Form = (cursor) =>
  cursor.sees(/function [^\s(]+\n[ \t]+\{/y) ? fishFunction(cursor) : undefined;

/** `name=value`, with or without `alias` and its options in front. */
const shAlias: Form = (cursor) => {
  cursor.skip(ALIAS_COMMAND);
  const name = cursor.take(NAME);
  if (!name || !cursor.skip(/=/y)) return undefined;
  const value = shWord(cursor);
  if (!cursor.skip(REST_OF_LINE)) return 'unfinished';
  return { kind: 'alias', name: unquote(name), value, commands: () => shCommands(value) };
};

/** `alias name value`. */
const fishAlias: Form = (cursor) => {
  const name = cursor.skip(/[ \t]*alias +/y) && cursor.take(NAME);
  if (!name || !cursor.skip(/ +/y)) return undefined;
  const value = fishWord(cursor);
  if (!cursor.skip(REST_OF_LINE)) return 'unfinished';
  const commands = (): Command[] => fishCommands(escapedOnce(value, name));
  return { kind: 'alias', name: fishWord(new Cursor(name)), value, commands };
};

/** fish 3 escapes a value twice if it holds a quote or a newline, and may repeat the name in it. */
function escapedOnce(value: string, name: string): string {
  const cursor = new Cursor(value);
  const inner = fishWord(cursor);
  if (!cursor.done || !value.includes('\\')) return value;
  const rest = inner.slice(name.length + 1);
  return inner.startsWith(`${name} `) && !/^[-'"]/.test(rest) ? rest : inner;
}

/** `name<TAB>value`, where a value of several words stands in parentheses. */
const tcshAlias: Form = (cursor) => {
  const name = cursor.take(/[^\s]+(?=\t)/y);
  if (!name) return undefined;
  const start = cursor.at;
  // tcsh quotes nothing, so a value runs on over the lines that can be nothing else.
  if (!cursor.skip(TCSH_WORDS_IN_PARENTHESES)) {
    cursor.skip(REST_OF_LINE);
    while (cursor.skip(TCSH_FURTHER_LINE));
  }
  const value = cursor.since(start);
  return { kind: 'alias', name, value, commands: () => shCommands(value) };
};
