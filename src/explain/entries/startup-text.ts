// A search of a start-up file for directories, not a shell: it expands `~` and plain variables,
// follows no condition, and passes over the rest.

type Variables = Map<string, string | undefined>;

/** A directory for PATH, or another file that is read. */
export interface Mention {
  kind: 'directory' | 'source';
  path: string;
  line: number;
  /** The statement sets PATH without `$PATH`. */
  replacesPath?: boolean;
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
/** A comment, or a line that starts with a command which sets nothing and holds no other. */
const IRRELEVANT_LINE =
  /^[ \t]*(?:#.*|(?:alias|shopt|setopt|bindkey|zstyle|unset|fi|esac|done|end)\b[^;&|\\\n]*)$/gm;
const TILDE = /(?<=^|:)"?~(?=[/:"]|$)/g;
const ASSIGNMENT = /^(\w+)\+?=(.*)$/s;
/** Words that may stand before the ones that matter. */
const LEAD_IN =
  /^(then|else|do|and|or|\{|builtin|bass|fenv|export|typeset|declare|local|readonly|-.*)$/;
const PATH_NAMES = ['PATH', 'path', 'fish_user_paths'];
/** `PATH+=`, or fish's `set -a` and `set -p`. */
const APPENDS = /^(\w+\+=|-\w*[ap]\w*$|--(append|prepend))/;
/** `fish_add_path`, `pathmunge`, `path_prepend`, `add_to_path` and the like. */
const PATH_HELPER = /^(\w*(add|append|prepend)\w*path|path_?(add|append|prepend|munge)\w*)$/i;

export function* findPathMentions(text: string, variables: Variables): Generator<Mention> {
  function* mentions(kind: Mention['kind'], words: Word[], mayReplace = false): Generator<Mention> {
    const values = words.map(({ text }) => expandWord(text, variables));
    const replacesPath =
      mayReplace &&
      !words.some(({ text }) => /\$\{?(PATH|path)\b/.test(text)) &&
      !values.join().includes(UNKNOWN);
    for (const [i, { line }] of words.entries()) {
      for (const path of values[i]?.split(':') ?? [])
        if (path && !path.includes(UNKNOWN)) yield { kind, path, line, replacesPath };
    }
  }
  function* assign(name: string, values: Word[], appends: boolean): Generator<Mention> {
    if (PATH_NAMES.includes(name))
      yield* mentions('directory', values, !appends && name !== 'fish_user_paths');
    else variables.set(name, expandWord(values[0]?.text ?? '', variables));
  }

  for (const statement of statementsIn(text.replace(IRRELEVANT_LINE, ''))) {
    const words = statement.slice(statement.findIndex(({ text }) => !LEAD_IN.test(text)));
    const command = words[0]?.text.replace(/^\\/, '') ?? '';
    const [first, ...rest] = words
      .slice(1)
      .filter(({ text }) => !text.startsWith('-') && text !== '=');
    const appends = words.some(({ text }) => APPENDS.test(text));
    if (command === '.' || command === 'source') yield* mentions('source', words.slice(1, 2));
    else if (first && (command === 'set' || command === 'setenv'))
      yield* assign(first.text, rest, appends);
    else if (PATH_HELPER.test(command)) yield* mentions('directory', words.slice(1));
    else if (/^path\+?=$/.test(command)) yield* assign('path', words.slice(1), appends);
    else if (command === 'for' && first && rest[0]?.text === 'in') {
      const list = rest.slice(1).map(({ text }) => text);
      variables.set(first.text, expandWord(list.join(':'), variables));
    }
    // zsh's way to read a file of sh: `emulate sh -c '. ~/.profile'`.
    else if (command === 'emulate' && rest[0]) {
      const { text, line } = rest[0];
      const [, file] = /^['"](?:\.|source) +(.*)['"]$/.exec(text) ?? [];
      if (file) yield* mentions('source', [{ text: file, line }]);
    }
    // Before a command, an assignment holds for that command alone.
    else if (words.every(({ text }) => ASSIGNMENT.test(text))) {
      for (const { text, line } of words) {
        const [, name = '', value = ''] = ASSIGNMENT.exec(text) ?? [];
        yield* assign(name, [{ text: value, line }], appends);
      }
    }
  }
}

/** What `fish_add_path` has saved: `SETUVAR fish_user_paths:/a\x2db\x1e/c`. */
export function* findUniversalPaths(text: string): Generator<Mention> {
  const found = /^SETUVAR (?:--\w+ )*fish_user_paths:(.*)/m.exec(text);
  if (!found) return;
  const line = text.slice(0, found.index).split('\n').length;
  const fromCode = (sequence: string): string =>
    String.fromCharCode(Number.parseInt(sequence.slice(2), 16));
  for (const escaped of found[1]?.split('\\x1e') ?? []) {
    const path = escaped.replace(/\\x[\da-f]{2}|\\u[\da-f]{4}/gi, fromCode);
    yield { kind: 'directory', path, line };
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
