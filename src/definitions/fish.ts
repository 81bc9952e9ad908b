// Just enough of fish's grammar to see where commands start and a function ends.
import { Cursor, REST_OF_LINE } from './cursor';
import { findStartedCommand } from './precommands';
import type { Command } from './types';
import { fishWord } from './unquote';

const OPENERS = ['function', 'for', 'switch', 'if', 'while', 'begin'];
/** Another command follows these without a separator. */
const PREFIXES = ['if', 'while', 'begin', 'else', 'and', 'or', 'not', '!'];
const NO_COMMANDS = [...OPENERS, ...PREFIXES, 'case', 'end'];

/** Blanks, a continued line, a comment, or a stray closing parenthesis. */
const FILLER = /[ \t)]+|\\\n|#[^\n]*/y;
/** `;`, `|`, `&`, a newline, or a pipe of another stream such as `2>|`. */
const SEPARATOR = /(?:\d?>>?|&>>?)\||[\n;|]|&(?!>)/y;
/** `>`, `2>>`, `&>` or `>?`, up to its target. */
const REDIRECTION = /(?:\d?[<>]|&>)>?[&?]?[ \t]*/y;
const BLOCK_AHEAD = /[ \t]+(?:(?:begin|for|if|while|switch)\b|\{)/y;
/** Those at the end of a word that opens none. */
const CLOSING_BRACES = /^([^{}]*)\}+$/;

/** The first words of the simple commands in an alias's value. */
export function fishCommands(text: string): Command[] {
  const cursor = new Cursor(text);
  const commands: Command[] = [];
  for (const name of firstWords(cursor)) {
    if (!name || NO_COMMANDS.includes(name)) continue;
    // An alias is a function in fish, and quotes keep none off.
    commands.push({ name, isQuoted: false, starts: findStartedCommand(name, cursor) });
  }
  return commands;
}

/** Moves from the word `function` to just past its `end`. False if the text ends first. */
export function skipFishFunction(cursor: Cursor): boolean {
  let depth = 0;
  for (const word of firstWords(cursor)) {
    if (OPENERS.includes(word)) depth++;
    if (word === 'end' && --depth === 0) return true;
  }
  return false;
}

/** Yields each word that stands where a command can, with the cursor just past it. */
function* firstWords(cursor: Cursor): Generator<string> {
  let expectsCommand = true;
  while (!cursor.done) {
    if (cursor.skip(FILLER)) continue;
    // fish 4.1's `{ … }` needs no blanks inside, and `end}` is still an end.
    if (expectsCommand && cursor.skip(/\{/y)) continue;
    if (cursor.skip(/\}/y)) {
      expectsCommand = false;
      continue;
    }
    if (cursor.skip(SEPARATOR)) expectsCommand = true;
    else if (cursor.skip(REDIRECTION)) skipWord(cursor);
    else if (!expectsCommand || cursor.sees(/\w+=/y)) skipWord(cursor);
    else {
      const start = cursor.at;
      skipWord(cursor);
      const written = cursor.since(start).replace(CLOSING_BRACES, '$1');
      const word = written.includes('(') ? '' : fishWord(new Cursor(written));
      // `else if` opens no block of its own.
      if (word === 'else') cursor.skip(/[ \t]+if(?=\s)/y);
      const timesBlock = word === 'time' && cursor.sees(BLOCK_AHEAD);
      expectsCommand = timesBlock || PREFIXES.includes(word);
      yield word;
    }
  }
}

/** Moves past a word with all its quotes and command substitutions. */
function skipWord(cursor: Cursor): void {
  const open: string[] = [];
  while (!cursor.done) {
    cursor.giveUpIfDeep(open);
    const top = open.at(-1);
    cursor.skip(PLAIN[top ?? 'word'] as RegExp);
    const { char } = cursor;
    if (top === undefined && !/['"(\\]/.test(char)) return;
    if (char === '#' && cursor.sees(/(?<=[\s(;])/y)) cursor.skip(REST_OF_LINE);
    else if (cursor.skip(/\$?\(/y)) open.push(')');
    else {
      cursor.at += char === '\\' ? 2 : 1;
      if (char === top) open.pop();
      else if (char === '"' || char === "'") open.push(char);
    }
  }
}

/** Text without meaning, by the character that ends the stretch it is in. */
const PLAIN: Record<string, RegExp> = {
  word: /[^ \t\n;&|<>()'"\\]*/y,
  ')': /[^()#'"\\]*/y,
  '"': /[^"$\\]*/y,
  "'": /[^'\\]*/y,
};
