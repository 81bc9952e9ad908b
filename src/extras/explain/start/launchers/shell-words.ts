// Splits a very simple shell script into commands and words. Any syntax that could run another
// command or change the order of commands, such as `$(…)`, `|` or `&&`, is rejected.

/** Matches a character that has no special meaning to the shell. */
const PLAIN_CHARACTER = /[\w/.,:@%+=\u0080-\uffff-]/.source;
/** Matches a backslash and the character that it escapes. */
const ESCAPE = /\\[^\n]/.source;
/** Matches `$NAME`, `$1` or `$@`. */
const SIMPLE_VARIABLE = /\$[\w@*]/.source;
/** Matches `${NAME}`, `${NAME:-default}`, `${PATH:+:$PATH}` or `${1+"$@"}`. */
const BRACED_VARIABLE = /\$\{[\w@]+(?::?[-+](?:"\$@"|[\w/.:$-])*)?\}/.source;
const VARIABLE = `${SIMPLE_VARIABLE}|${BRACED_VARIABLE}`;
const SINGLE_QUOTED = /'[^']*'/.source;
const DOUBLE_QUOTED = `"(?:[^"\\\\$\`]|${ESCAPE}|${VARIABLE})*"`;
const WORD = `(?:${PLAIN_CHARACTER}|[~*]|${ESCAPE}|${VARIABLE}|${SINGLE_QUOTED}|${DOUBLE_QUOTED})+`;
/** Matches `2>&1` or `>/dev/null`. */
const REDIRECTION = /\d?>(?:&\d| ?\/dev\/null)/.source;

/** Matches the text between words: spaces, a backslash at the end of a line, or a comment. */
const IGNORED = /[ \t]+|\\\n|#[^\n]*/.source;
/**
 * Matches at the end of a word, which is before a space, a newline, a `;` or the end of the text.
 */
const END_OF_WORD = /(?=[ \t\n;]|$)/.source;
/** Matches one token of a script. Group 1 captures a command separator, and group 2 a word. */
const TOKEN = `${IGNORED}|([\\n;])|(${REDIRECTION}|${WORD})${END_OF_WORD}`;

/**
 * Splits a script into commands, and each command into words that keep their quotes.
 * Returns undefined if the script uses unsupported syntax, such as a pipe.
 */
export function splitIntoCommands(script: string): string[][] | undefined {
  const tokens = new RegExp(TOKEN, 'y');
  const commands: string[][] = [];
  let words: string[] = [];
  while (tokens.lastIndex < script.length) {
    const token = tokens.exec(script);
    if (!token) return undefined;
    const [, separator, word] = token;
    if (word) words.push(word);
    if (separator) {
      commands.push(words);
      words = [];
    }
  }
  return [...commands, words].filter((command) => command.length > 0);
}

/**
 * Matches one literal piece of a shell word: a plain character, an escaped character or a quoted
 * string without expansions. Captures the text without its quotes or backslash.
 */
const LITERAL_PIECE = `(${PLAIN_CHARACTER})|\\\\([^\\n])|'([^']*)'|"([^"\\\\$\`]*)"`;

/** Removes the quotes from a word. Returns undefined if the shell would expand part of the word. */
export function parseLiteralWord(word: string): string | undefined {
  let value = '';
  let matchedLength = 0;
  for (const piece of word.matchAll(new RegExp(LITERAL_PIECE, 'gy'))) {
    const [text, plain, escaped, singleQuoted, doubleQuoted] = piece;
    value += plain ?? escaped ?? singleQuoted ?? doubleQuoted;
    matchedLength += text.length;
  }
  return matchedLength === word.length ? value : undefined;
}
