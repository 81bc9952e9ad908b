// Collects the aliases and functions from the output of shell commands such as `alias` and
// `declare -f`.
import { Cursor, REST_OF_LINE } from './cursor';
import { type Definition, type Parser, selectParsers } from './parsers';
import type { DefinitionFilter, Definitions } from './types';

/** Matches text between two definitions: newlines, `;`, `&`, `|` or a `# comment`. */
const SEPARATORS_OR_COMMENT = /[\n;&|]+|[ \t]*#[^\n]*/y;

/** Returns the aliases and functions that a shell printed. Nothing is run or expanded. */
export function readDefinitions(shellOutput: string, wanted: DefinitionFilter): Definitions {
  const { aliases, functions }: Definitions = { aliases: new Map(), functions: new Map() };
  const cursor = new Cursor(shellOutput);
  const parsers = selectParsers(shellOutput);
  while (!cursor.done) {
    if (cursor.skip(SEPARATORS_OR_COMMENT)) continue;
    const position = cursor.at;
    const definition = parseDefinition(cursor, parsers);
    if (!definition) {
      cursor.skip(REST_OF_LINE);
    } else if (definition.kind === 'function') {
      const { name, text } = definition;
      if (wanted.functions && !functions.has(name)) functions.set(name, text);
    } else if (isAliasWanted(definition.name, wanted)) {
      const { name, value, commands, isTableRow } = definition;
      const sameName = aliases.get(name) ?? [];
      sameName.push({ text: cursor.since(position), value, position, commands, isTableRow });
      aliases.set(name, sameName);
    }
  }
  return { aliases, functions };
}

function isAliasWanted(name: string, wanted: DefinitionFilter): boolean {
  return wanted.aliases && (wanted.names?.has(name) ?? true);
}

/** Tries each parser at the cursor, and returns the first alias or function that is recognized. */
function parseDefinition(cursor: Cursor, parsers: Parser[]): Definition | undefined {
  const start = cursor.at;
  for (const parse of parsers) {
    const result = parse(cursor);
    // An unclosed quote or block swallows the rest of the input, as it would in a shell. No text is
    // left for the other parsers to try.
    if (result === 'unterminated') return undefined;
    if (result) return result;
    cursor.at = start;
  }
  return undefined;
}
