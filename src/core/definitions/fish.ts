// Parses just enough fish syntax to find the commands in an alias and the end of a function.
import { Cursor, REST_OF_LINE } from './cursor';
import { dropOwnFunctions, type OwnFunctions } from './own-functions';
import { findStartedCommand } from './precommands';
import { type Command, MAX_ALIAS_COMMANDS } from './types';
import { readFishWord } from './unquote';

/** Each of these keywords opens a block that `end` closes. */
const BLOCK_KEYWORDS = ['function', 'for', 'switch', 'if', 'while', 'begin'];
/** A command can follow these keywords directly, as in `not grep`. */
const PREFIX_KEYWORDS = ['if', 'while', 'begin', 'else', 'and', 'or', 'not', '!'];
const KEYWORDS = [...BLOCK_KEYWORDS, ...PREFIX_KEYWORDS, 'case', 'end'];

/** Matches text to ignore between words: blanks, a stray `)`, a line continuation or a comment. */
const IGNORED_TEXT = /[ \t)]+|\\\n|#[^\n]*/y;
/** Matches the end of a command: `;`, `|`, `&`, a newline, or a pipe such as `2>|`. */
const SEPARATOR = /(?:\d?>>?|&>>?)\||[\n;|]|&(?!>)/y;
/** Matches a redirection operator, such as `>`, `2>>`, `&>` or `>?`, and the blanks after it. */
const REDIRECTION = /(?:\d?[<>]|&>)>?[&?]?[ \t]*/y;
/** Matches the start of a variable assignment, such as `LANG=` in `LANG=C sort`. */
const ASSIGNMENT = /\w+=/y;
const OPENING_BRACE = /\{/y;
const CLOSING_BRACE = /\}/y;
/** Matches the ` if` in `else if`. */
const IF_AFTER_ELSE = /[ \t]+if(?=\s)/y;
/** Matches the start of a block after `time`, such as the ` begin` in `time begin; make; end`. */
const BLOCK_AFTER_TIME = /[ \t]+(?:(?:begin|for|if|while|switch)\b|\{)/y;
/**
 * Matches a word that ends in closing braces, such as `end}`, and captures the text before them. A
 * word with a brace anywhere else, such as `a{b,c}`, does not match.
 */
const WORD_WITH_CLOSING_BRACES = /^([^{}]*)\}+$/;

/**
 * Matches the special characters that do not end a fish word: a quote, `(` or a backslash. For
 * example, `a"b c"` and `a(pwd)` are each one word.
 */
const CONTINUES_WORD = /['"(\\]/;
/** Matches a `#` that starts a comment. A `#` in the middle of a word, as in `a#b`, is text. */
const COMMENT_START = /(?<=[\s(;])#/y;
/** Matches the start of a command substitution: `(` or `$(`. */
const SUBSTITUTION_START = /\$?\(/y;

/** Identifies an open quote or command substitution by the character that closes it. */
type Closer = ')' | '"' | "'";

/**
 * Regexes that skip ordinary text and stop at the next special character. The key `word` is for
 * unquoted text. The other keys are for text inside `(…)`, `"…"` and `'…'`.
 */
const PLAIN_TEXT: Record<Closer | 'word', RegExp> = {
  word: /[^ \t\n;&|<>()'"\\]*/y,
  ')': /[^()#'"\\]*/y,
  '"': /[^"$\\]*/y,
  "'": /[^'\\]*/y,
};

/** Returns the commands that a fish alias runs, such as `ls` and `less` for `ls -l | less`. */
export function findFishCommands(text: string): Command[] {
  const cursor = new Cursor(text);
  const commands: Command[] = [];
  const functions: OwnFunctions = new Map();
  for (const name of readCommandWords(cursor)) {
    if (name === 'function' && cursor.skip(IGNORED_TEXT)) {
      functions.set(readFishWord(new Cursor(text, cursor.at)), commands.length);
    }
    if (!name || KEYWORDS.includes(name)) continue;
    // In bash, a quoted name such as `\ls` bypasses an alias. In fish, quoting has no such effect,
    // so we report every name as unquoted.
    commands.push({ name, isQuoted: false, starts: findStartedCommand(name, cursor) });
    if (commands.length > MAX_ALIAS_COMMANDS) break;
  }
  return dropOwnFunctions(commands, functions, text);
}

/**
 * Moves the cursor from the keyword `function` to just past the matching `end`.
 * Returns false if the text ends before the function does.
 */
export function skipFishFunction(cursor: Cursor): boolean {
  let depth = 0;
  for (const word of readCommandWords(cursor)) {
    if (BLOCK_KEYWORDS.includes(word)) {
      depth++;
    } else if (word === 'end') {
      depth--;
      if (depth === 0) return true;
    }
  }
  return false;
}

/** Yields each command name and keyword. At each yield, the cursor is just past the word. */
function* readCommandWords(cursor: Cursor): Generator<string> {
  let expectsCommand = true;
  while (!cursor.done) {
    if (cursor.skip(IGNORED_TEXT)) continue;
    // fish 4.1 can group commands in braces, as in `{ls; pwd}`. Skip the `{` separately, so that it
    // is not read as part of the command name.
    if (expectsCommand && cursor.skip(OPENING_BRACE)) continue;
    if (cursor.skip(CLOSING_BRACE)) {
      expectsCommand = false;
    } else if (cursor.skip(SEPARATOR)) {
      expectsCommand = true;
    } else if (cursor.skip(REDIRECTION) || !expectsCommand || cursor.sees(ASSIGNMENT)) {
      skipWord(cursor);
    } else {
      const word = readCommandWord(cursor);
      // Skip the `if` of `else if`, because it does not open a new block.
      if (word === 'else') cursor.skip(IF_AFTER_ELSE);
      const isTimedBlock = word === 'time' && cursor.sees(BLOCK_AFTER_TIME);
      expectsCommand = isTimedBlock || PREFIX_KEYWORDS.includes(word);
      yield word;
    }
  }
}

/** Reads and unquotes a command name. Returns '' if the name may contain a command substitution. */
function readCommandWord(cursor: Cursor): string {
  const start = cursor.at;
  skipWord(cursor);
  const quotedWord = cursor.since(start).replace(WORD_WITH_CLOSING_BRACES, '$1');
  return quotedWord.includes('(') ? '' : readFishWord(new Cursor(quotedWord));
}

/** Moves the cursor past one word, including any quotes and command substitutions in the word. */
function skipWord(cursor: Cursor): void {
  const closers: Closer[] = [];
  while (!cursor.done) {
    cursor.stopIfNestedTooDeeply(closers);
    const closer = closers.at(-1);
    cursor.skip(PLAIN_TEXT[closer ?? 'word']);
    const { char } = cursor;
    if (closer === undefined && !CONTINUES_WORD.test(char)) return;
    if (char === '#' && cursor.sees(COMMENT_START)) {
      cursor.skip(REST_OF_LINE);
    } else if (cursor.skip(SUBSTITUTION_START)) {
      closers.push(')');
    } else {
      cursor.at += char === '\\' ? 2 : 1;
      if (char === closer) closers.pop();
      else if (char === '"' || char === "'") closers.push(char);
    }
  }
}
