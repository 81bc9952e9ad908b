// Contains one parser for each format in which shells print an alias or a function.
// "sh" stands for bash, zsh, ksh, dash and similar shells.
import { Cursor, REST_OF_LINE } from './cursor';
import { findFishCommands, skipFishFunction } from './fish';
import { findShCommands, skipShFunction } from './sh';
import type { Command } from './types';
import { readFishWord, readShWord, unquoteShWord } from './unquote';

export type Definition =
  | { kind: 'function'; name: string; text: string }
  | { kind: 'alias'; name: string; value: string; commands(): Command[]; isTableRow?: boolean };

type ParseResult = Definition | 'unterminated' | undefined;

/**
 * Parses the alias or function at the cursor. Returns 'unterminated' if a quote or block is never
 * closed. Returns undefined if the text is not in this parser's format. In that case the cursor may
 * have moved, so the caller must reset it.
 */
export type Parser = (cursor: Cursor) => ParseResult;

/** Matches the name of an alias or function, which may be quoted: `ll`, `a\ b` or `'a b'`. */
const NAME = /(?:[^\s=()'\\]|\\.|'[^'\n]*'){1,1024}/y;

/** Matches indentation, and the `declare -f ` that old versions of bash print before a function. */
const SH_FUNCTION_PREFIX = /[ \t]*(?:declare -f )?/y;
/**
 * Matches the keyword `function` before a function name. `function ()` does not match, because it
 * defines a function that is itself named "function".
 */
const SH_FUNCTION_KEYWORD = /function +(?!\()/y;
/** Matches the `()` after the name of a function. */
const SH_PARENTHESES = / *\( *\)/y;
/** Matches the layout that bash prints after a function name: ` ()`, then `{` on the next line. */
const BASH_HEADER_END = / \(\) ?\n\{/y;
/** Matches the `{` that opens a function body. White space and one comment may come first. */
const SH_BODY_START = /\s*(?:#[^\n]*\n\s*)?\{/y;
const SPACE_AT_LINE_END = / (?=\n)/y;
/** Matches the optional prefix of an alias, such as `alias ` or `alias -g -- `. */
const SH_ALIAS_PREFIX = /[ \t]*(?:alias +(?:-[-a-z] +){0,4})?/y;
const EQUALS_SIGN = /=/y;

/** Matches `function ` or `function -- `, which fish prints before the name of a function. */
const FISH_FUNCTION_PREFIX = /[ \t]*function +(?:-- )?/y;
/** Matches a `function name` line that is followed by an indented `{`. */
const FUNCTION_WITH_INDENTED_BRACE = /function [^\s(]+\n[ \t]+\{/y;
/** Matches a line that contains only `end`, the keyword that closes a fish function. */
const FISH_END_LINE = /^end$/m;
/** Matches the `alias ` that fish prints before the name of an alias. */
const FISH_ALIAS_PREFIX = /[ \t]*alias +/y;
const SPACES = / +/y;
/**
 * Matches text that starts with a dash or a quote, such as `-l` or `'a b'`. Such text is probably
 * an argument and not a command name.
 */
const STARTS_WITH_OPTION_OR_QUOTE = /^[-'"]/;

/** Matches the name of a tcsh alias, such as `ll` in `ll<TAB>(ls -l)`. */
const TCSH_NAME = /[^\s]+(?=\t)/y;
/**
 * Matches a tcsh alias value in parentheses, from the tab to the end of the line: `<TAB>(ls -l)`.
 */
const TCSH_VALUE_IN_PARENTHESES = /\t\([^\n]*\)(?![^\n])/y;
/**
 * Matches the next line of a multi-line tcsh alias. A blank line, a comment or the start of another
 * alias (`name<TAB>value`) does not match.
 */
const TCSH_CONTINUATION_LINE = /\n(?!\S+\t|[ \t]*(?:#|\n|$))[^\n]*/y;

/**
 * Matches a row of PowerShell's table of aliases, such as `Alias    g -> git`, without the padding
 * and the columns that follow. Those columns start with a version, or with at least two spaces.
 */
const POWERSHELL_ROW = /Alias {2,99}\S(?:\S| (?![ \n]|\d+\.\d|$)){0,1024}/y;
/** Matches the end of a table cell that PowerShell has cut short. */
const ELLIPSIS = /(\u2026|\.\.\.)$/;

/** Returns the parsers to try on the output of a shell, in order of priority. */
export function selectParsers(shellOutput: string): Parser[] {
  const parsers = [
    parsePowerShellRow,
    parseShFunction,
    parseFishFunction,
    parseShAlias,
    parseFishAlias,
    parseTcshAlias,
  ];
  // `function name` followed by `{` is valid in both ksh and fish. If the output also has a line
  // that is just `end`, it probably came from fish, so try the fish parser first.
  if (FISH_END_LINE.test(shellOutput)) parsers.unshift(parseFishFunctionWithBrace);
  return parsers;
}

/** Parses a function that starts with `name ()`, `function name {` or `declare -f name ()`. */
function parseShFunction(cursor: Cursor): ParseResult {
  cursor.skip(SH_FUNCTION_PREFIX);
  const start = cursor.at;
  const hasKeyword = cursor.skip(SH_FUNCTION_KEYWORD);
  const name = cursor.take(NAME);
  if (!name) return undefined;
  const isBash = cursor.sees(BASH_HEADER_END);
  const isHeader = cursor.skip(SH_PARENTHESES) || (hasKeyword && cursor.sees(SH_BODY_START));
  if (!isHeader) return undefined;
  const header = cursor.since(start);
  // bash prints a trailing space after `name ()`. Drop it, to match the output of GNU `which`.
  cursor.skip(SPACE_AT_LINE_END);
  const bodyStart = cursor.at;
  if (!skipShFunction(cursor, isBash)) return 'unterminated';
  return { kind: 'function', name: unquoteShWord(name), text: header + cursor.since(bodyStart) };
}

/** Parses a fish function, from `function name` to the matching `end`. */
function parseFishFunction(cursor: Cursor): ParseResult {
  const start = cursor.at;
  if (!cursor.skip(FISH_FUNCTION_PREFIX)) return undefined;
  const name = readFishWord(cursor);
  cursor.at = start;
  if (!skipFishFunction(cursor)) return 'unterminated';
  return { kind: 'function', name, text: cursor.since(start) };
}

/**
 * Parses a fish function whose body starts with `{`. Such a function looks like ksh's
 * `function name { … }`, so this parser must run before `parseShFunction`.
 */
function parseFishFunctionWithBrace(cursor: Cursor): ParseResult {
  return cursor.sees(FUNCTION_WITH_INDENTED_BRACE) ? parseFishFunction(cursor) : undefined;
}

/** Parses an alias such as `ll='ls -l'` or `alias ll='ls -l'`. */
function parseShAlias(cursor: Cursor): ParseResult {
  cursor.skip(SH_ALIAS_PREFIX);
  const name = cursor.take(NAME);
  if (!name || !cursor.skip(EQUALS_SIGN)) return undefined;
  const value = readShWord(cursor);
  // `skip` fails here only if the value has an unclosed quote, because `readShWord` then leaves the
  // cursor beyond the end of the text.
  if (!cursor.skip(REST_OF_LINE)) return 'unterminated';
  return { kind: 'alias', name: unquoteShWord(name), value, commands: () => findShCommands(value) };
}

/** Parses a fish alias, such as `alias ll 'ls -l'`. */
function parseFishAlias(cursor: Cursor): ParseResult {
  if (!cursor.skip(FISH_ALIAS_PREFIX)) return undefined;
  const name = cursor.take(NAME);
  if (!name || !cursor.skip(SPACES)) return undefined;
  const value = readFishWord(cursor);
  if (!cursor.skip(REST_OF_LINE)) return 'unterminated';
  const commands = (): Command[] => findFishCommands(undoDoubleEscaping(value, name));
  return { kind: 'alias', name: readFishWord(new Cursor(name)), value, commands };
}

/**
 * fish 3 escapes an alias value twice if the value contains a quote or a newline. This function
 * removes the extra layer of escaping, and returns other values unchanged.
 */
function undoDoubleEscaping(value: string, aliasName: string): string {
  const cursor = new Cursor(value);
  const unescaped = readFishWord(cursor);
  const isEscapedTwice = cursor.done && value.includes('\\');
  if (!isEscapedTwice) return value;
  // fish 3 sometimes repeats the alias name at the start of the value, so we remove the repeat. In
  // `alias ls 'ls -l'`, however, the second `ls` is the real command. We assume that the word is a
  // real command if an option or a quote follows it.
  const afterName = unescaped.slice(aliasName.length + 1);
  const repeatsName =
    unescaped.startsWith(`${aliasName} `) && !STARTS_WITH_OPTION_OR_QUOTE.test(afterName);
  return repeatsName ? afterName : unescaped;
}

/** Parses a tcsh alias: `name<TAB>value`, or `name<TAB>(several words)`. */
function parseTcshAlias(cursor: Cursor): ParseResult {
  const name = cursor.take(TCSH_NAME);
  if (!name) return undefined;
  const start = cursor.at;
  if (!cursor.skip(TCSH_VALUE_IN_PARENTHESES)) {
    // tcsh prints values without quotes, so a value with newlines continues on the next lines.
    cursor.skip(REST_OF_LINE);
    while (cursor.skip(TCSH_CONTINUATION_LINE));
  }
  const value = cursor.since(start);
  return { kind: 'alias', name, value, commands: () => findShCommands(value) };
}

/**
 * Parses a row of the table that PowerShell's `alias` prints. The row lacks the `-> target` part in
 * some cases, for example in Windows PowerShell 5.1 if the name contains a hyphen.
 */
function parsePowerShellRow(cursor: Cursor): ParseResult {
  const row = cursor.take(POWERSHELL_ROW);
  if (!row) return undefined;
  const [name = '', value = ''] = row.slice('Alias'.length).trimStart().split(' -> ');
  const commands = (): Command[] =>
    value && !ELLIPSIS.test(value) ? [{ name: value, isQuoted: false }] : [];
  // The name is stored in lowercase, because PowerShell ignores letter case.
  return { kind: 'alias', name: name.toLowerCase(), value, commands, isTableRow: true };
}
