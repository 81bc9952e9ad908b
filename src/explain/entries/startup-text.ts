// A search of a start-up file for directories, not a shell: it expands `~` and plain variables,
// follows no condition, and passes over the rest.

export interface Variables {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
}

/** A directory for PATH, or another file that is read. */
export interface Mention {
  kind: 'directory' | 'source';
  path: string;
  line: number;
}

interface Word {
  text: string;
  line: number;
}

/** Stands for what only a shell could work out. No path has it. */
const UNKNOWN = '\0';
const LONGEST_VALUE = 4096;

/** A comment, a continued line, a word with its quotes and `$(…)`, or any other character. */
const TOKEN =
  /#.*|\\\n|((?:'[^'\n]*'?|"[^"\n]*"?|\$\([^()\n]*\)?|\\.|[^\s'"\\;&|()]){1,4096})|[^ \t]/g;
/** In a word: single quotes, `${NAME:-default}`, `${NAME}`, `$NAME`, or other things to expand. */
const PIECE = /'([^']*)'|\$\{(\w+):?[-=]([^{}]*)\}|\$\{(\w+)\}|\$(\w+)|\$\{[^{}]*\}?|[$`]|\\(.)|"/g;
const TILDE = /(?<=^|:)"?~(?=[/:"]|$)/g;
const ASSIGNMENT = /^(\w+)\+?=(.*)$/s;
/** Words that may stand before the ones that matter. */
const LEAD_IN = /^(then|else|do|and|or|\{|builtin|export|typeset|declare|local|readonly|-.*)$/;
const PATH_NAMES = ['PATH', 'path', 'fish_user_paths'];
/** `fish_add_path`, `pathmunge`, `path_prepend`, `add_to_path` and the like. */
const PATH_HELPER = /^(\w*(add|append|prepend)\w*path|path_?(add|append|prepend|munge)\w*)$/i;

export function* findPathMentions(text: string, variables: Variables): Generator<Mention> {
  function* mentions(kind: Mention['kind'], words: Word[]): Generator<Mention> {
    for (const { text, line } of words) {
      const paths = expandWord(text, variables).split(':');
      for (const path of paths)
        if (path.startsWith('/') && !path.includes(UNKNOWN)) yield { kind, path, line };
    }
  }
  function* assign(name: string, values: Word[]): Generator<Mention> {
    if (PATH_NAMES.includes(name)) yield* mentions('directory', values);
    else variables.set(name, expandWord(values[0]?.text ?? '', variables));
  }

  for (const statement of statementsIn(text)) {
    const words = statement.slice(statement.findIndex(({ text }) => !LEAD_IN.test(text)));
    const command = words[0]?.text.replace(/^\\/, '') ?? '';
    const [first, ...rest] = words
      .slice(1)
      .filter(({ text }) => !text.startsWith('-') && text !== '=');
    if (command === '.' || command === 'source') yield* mentions('source', words.slice(1, 2));
    else if (first && (command === 'set' || command === 'setenv')) yield* assign(first.text, rest);
    else if (PATH_HELPER.test(command)) yield* mentions('directory', words.slice(1));
    else if (/^path\+?=$/.test(command)) yield* mentions('directory', words.slice(1));
    // Before a command, an assignment holds for that command alone.
    else if (words.every(({ text }) => ASSIGNMENT.test(text))) {
      for (const { text, line } of words) {
        const [, name = '', value = ''] = ASSIGNMENT.exec(text) ?? [];
        yield* assign(name, [{ text: value, line }]);
      }
    }
  }
}

export function expandWord(text: string, variables: Variables): string {
  const known = (name: string): string | undefined =>
    PATH_NAMES.includes(name) || name === 'PWD' ? undefined : variables.get(name);
  const expanded = text
    .replace(TILDE, '${HOME}')
    .replace(PIECE, (piece, quoted, optional, fallback, braced, bare, escaped) => {
      if (optional) return known(optional) || expandWord(fallback, variables);
      if (braced ?? bare) return known(braced ?? bare) ?? UNKNOWN;
      if (piece.startsWith('${PATH:+')) return ':';
      return quoted ?? escaped ?? (piece === '"' ? '' : UNKNOWN);
    });
  return expanded.length > LONGEST_VALUE ? UNKNOWN : expanded;
}

/** A list in parentheses, as in zsh's `path=(…)`, belongs to its statement and may span lines. */
function* statementsIn(text: string): Generator<Word[]> {
  let words: Word[] = [];
  let line = 1;
  let isInList = false;
  for (const [token, word] of text.matchAll(TOKEN)) {
    if (token.endsWith('\n')) line++;
    if (word) words.push({ text: word, line });
    else if (token === '(' && words.at(-1)?.text.endsWith('=')) isInList = true;
    else if (token === ')' || (!isInList && '\n;&|('.includes(token))) {
      if (words.length > 0) yield words;
      words = [];
      isInList = false;
    }
  }
  if (words.length > 0) yield words;
}
