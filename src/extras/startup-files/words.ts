// Splits the text of a shell startup file into statements and words, and expands `~` and simple
// variables in a word. Nothing is run, so the result of `$(…)` and the like stays unknown.

export type Variables = Map<string, string | undefined>;

export interface Word {
  /** The word as it is written, including any quotes. */
  text: string;
  line: number;
}

/**
 * A placeholder for text that only a real shell could expand, such as `$(…)`.
 * It is a NUL character, because NUL cannot occur in a real path.
 */
export const UNKNOWN = '\0';
/**
 * The shell variables that control where commands are searched for. Besides `PATH`, zsh and tcsh
 * have `path`, and fish has `fish_user_paths`.
 */
export const PATH_VARIABLES = ['PATH', 'path', 'fish_user_paths'];

const MAX_EXPANDED_LENGTH = 4096;

/**
 * Matches one token of shell code. The alternatives are, in order:
 * - a comment;
 * - a backslash that continues the line;
 * - a word (captured), made of `'…'`, `"…"`, `$(…)`, escaped characters and ordinary characters;
 * - any other character except a space or tab, such as `;` or a newline.
 */
const TOKEN =
  /#.*|\\\n|((?:'[^'\n]*'?|"[^"\n]*"?|\$\([^()\n]*\)?|\\.|[^\s'"\\;&|()]){1,4096})|[^ \t]/g;
const STATEMENT_SEPARATORS = '\n;&|(';

/**
 * Matches a part of a shell word that needs expanding or unquoting. The alternatives are, in order:
 * - text in single quotes;
 * - a variable, written as `${NAME:-default}`, `${NAME}` or `$NAME`;
 * - any other `${…}`, `$` or backtick;
 * - a character escaped with a backslash;
 * - a double quote.
 */
const EXPANDABLE_PART =
  /'([^']*)'|\$\{(\w+):?[-=]([^{}]*)\}|\$\{(\w+)\}|\$(\w+)|\$\{[^{}]*\}?|[$`]|\\(.)|"/g;
/** Matches a `~` that starts a word or follows a colon, as in `~/bin:~/go/bin`. */
const TILDE = /(?<=^|:)"?~(?=[/:"]|$)/g;

/** Yields the words of each statement. An array such as zsh's `path=(…)` may span several lines. */
export function* splitStatements(text: string): Generator<Word[]> {
  let words: Word[] = [];
  let line = 1;
  let isInArray = false;
  for (const [token, word] of text.matchAll(TOKEN)) {
    if (token.endsWith('\n')) line++;
    if (word) {
      words.push({ text: word, line });
    } else if (token === '(' && words.at(-1)?.text.endsWith('=')) {
      isInArray = true;
    } else if (token === ')' || (!isInArray && STATEMENT_SEPARATORS.includes(token))) {
      if (words.length > 0) yield words;
      words = [];
      isInArray = false;
    }
  }
  if (words.length > 0) yield words;
}

/**
 * Removes quotes and expands `~` and variables. A part that cannot be expanded becomes `UNKNOWN`.
 */
export function expandWord(text: string, variables: Variables): string {
  const expanded = text
    .replace(TILDE, '${HOME}')
    .replace(EXPANDABLE_PART, (part, quoted, defaultedName, fallback, braced, bare, escaped) => {
      if (defaultedName) {
        return readVariable(defaultedName, variables) || expandWord(fallback, variables);
      }
      const name = braced ?? bare;
      if (name) return readVariable(name, variables) ?? UNKNOWN;
      // Scripts write `/opt/bin${PATH:+:$PATH}` to mean `/opt/bin:$PATH`. Replace the `${…}` part
      // with a colon, so that `/opt/bin` is recognized as a complete directory.
      if (part.startsWith('${PATH:+')) return ':';
      if (part === '"') return '';
      return quoted ?? escaped ?? UNKNOWN;
    });
  return expanded.length > MAX_EXPANDED_LENGTH ? UNKNOWN : expanded;
}

/**
 * Returns a variable's value, or undefined if the value is unknown. PATH and PWD are always
 * unknown, because they may have changed since the shell ran its startup files.
 */
function readVariable(name: string, variables: Variables): string | undefined {
  if (PATH_VARIABLES.includes(name) || name === 'PWD') return undefined;
  return variables.get(name);
}
