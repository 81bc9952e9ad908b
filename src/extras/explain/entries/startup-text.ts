// Scans the text of a shell startup file for directories that it adds to PATH, and for other files
// that it sources. The scan ignores conditions, and skips statements that it does not recognize.
import {
  expandWord,
  PATH_VARIABLES,
  splitStatements,
  UNKNOWN,
  type Variables,
  type Word,
} from '../../startup-files/words';

/**
 * A path in a startup file: either a directory that is added to PATH, or a file that is sourced.
 */
export interface Mention {
  kind: 'directory' | 'source';
  path: string;
  line: number;
  /** If true, the statement overwrites PATH instead of extending it, as `PATH=~/bin` does. */
  replacesPath?: boolean;
}

interface Assignment {
  name: string;
  values: Word[];
  /** If true, the statement adds to the variable's old value, as `PATH+=…` does. */
  keepsOldValue: boolean;
}

/**
 * Matches a line that the scan can skip: a comment, or a single command that cannot change PATH,
 * such as `alias`, `PS1='…'` or `if [ … ]; then`. Skipping these lines saves much of the time that
 * --explain spends on a file.
 */
const IRRELEVANT_LINE =
  /^[ \t]*(?:#.*|PS\d=(?:'[^'\n]*'|"[^"\n]*")|(?:alias|shopt|setopt|bindkey|zstyle|unset|(?:el)?if \[|else$|fi|esac|done|end)(?!\w)[^;&|\\\n]*(?:; *then)?)$/gm;
/** Matches a keyword, modifier or option that may precede a command, like `then` or `export`. */
const PREFIX_WORD =
  /^(then|else|do|and|or|\{|builtin|bass|fenv|export|typeset|declare|local|readonly|-.*)$/;
const ASSIGNMENT = /^(\w+)\+?=(.*)$/s;
/** Matches the start of zsh's `path=(…)` or `path+=(…)`. */
const PATH_ARRAY_ASSIGNMENT = /^path\+?=$/;
/**
 * Matches shell syntax that extends a variable instead of replacing it: `NAME+=…`, or an option of
 * fish's `set` command such as `-a` (append) or `-p` (prepend).
 */
const APPEND_OR_PREPEND = /^(\w+\+=|-\w*[ap]\w*$|--(append|prepend))/;
/** Matches functions that add to PATH, such as `fish_add_path`, `pathmunge` or `path_prepend`. */
const PATH_FUNCTION = /^(\w*(add|append|prepend)\w*path|path_?(add|append|prepend|munge)\w*)$/;
const PATH_REFERENCE = /\$\{?(PATH|path)\b/;
/**
 * Matches a quoted command that sources a file, such as `'. ~/.profile'`, and captures the path.
 */
const QUOTED_SOURCE_COMMAND = /^['"](?:\.|source) +(.*)['"]$/;

/**
 * Yields the directories that a startup file adds to PATH, and the files that it sources.
 * Assignments to other variables are stored in `variables`, so that later lines can use them.
 */
export function* findPathMentions(text: string, variables: Variables): Generator<Mention> {
  for (const statement of splitStatements(text.replace(IRRELEVANT_LINE, ''))) {
    const commandIndex = statement.findIndex((word) => !PREFIX_WORD.test(word.text));
    if (commandIndex >= 0) yield* scanCommand(statement.slice(commandIndex), variables);
  }
}

function* scanCommand(words: Word[], variables: Variables): Generator<Mention> {
  // Drop a leading backslash, as in `\. nvm.sh`. It only tells the shell to ignore aliases.
  const command = words[0]?.text.replace(/^\\/, '') ?? '';
  const args = words.slice(1);
  const keepsOldValue = words.some((word) => APPEND_OR_PREPEND.test(word.text));

  if (command === '.' || command === 'source') {
    yield* listPaths('source', args.slice(0, 1), variables);
  } else if (command === 'set' || command === 'setenv') {
    const [name, ...values] = listOperands(args);
    if (name) yield* assign({ name: name.text, values, keepsOldValue }, variables);
  } else if (PATH_FUNCTION.test(command.toLowerCase())) {
    yield* listPaths('directory', args, variables);
  } else if (PATH_ARRAY_ASSIGNMENT.test(command)) {
    yield* assign({ name: 'path', values: args, keepsOldValue }, variables);
  } else if (command === 'for') {
    setLoopVariable(listOperands(args), variables);
  } else if (command === 'emulate') {
    yield* scanEmulate(listOperands(args), variables);
  } else if (words.every((word) => ASSIGNMENT.test(word.text))) {
    // This branch handles statements that contain only assignments. A statement such as
    // `PATH=/x make` is ignored, because it changes PATH only for `make`.
    for (const { text, line } of words) {
      const [, name = '', value = ''] = ASSIGNMENT.exec(text) ?? [];
      yield* assign({ name, values: [{ text: value, line }], keepsOldValue }, variables);
    }
  }
}

/**
 * Returns a command's arguments without options such as `-x`.
 * Also drops the `=` in tcsh's `set path = (…)`.
 */
function listOperands(args: Word[]): Word[] {
  return args.filter(({ text }) => !text.startsWith('-') && text !== '=');
}

/**
 * Handles a loop such as `for dir in /a /b` by setting the variable `dir` to `/a:/b`.
 * Paths are later split at colons, so `PATH=$dir:$PATH` in the loop yields both directories.
 */
function setLoopVariable([name, keyword, ...items]: Word[], variables: Variables): void {
  if (!name || keyword?.text !== 'in') return;
  const joined = items.map(({ text }) => text).join(':');
  variables.set(name.text, expandWord(joined, variables));
}

/** Handles `emulate sh -c '. ~/.profile'`, which is how zsh sources a file written for sh. */
function* scanEmulate([_shell, code]: Word[], variables: Variables): Generator<Mention> {
  if (!code) return;
  const [, file] = QUOTED_SOURCE_COMMAND.exec(code.text) ?? [];
  if (file) yield* listPaths('source', [{ text: file, line: code.line }], variables);
}

/**
 * Handles a variable assignment. If the variable is PATH, yields the assigned directories.
 * Otherwise saves the value in `variables`.
 */
function* assign(assignment: Assignment, variables: Variables): Generator<Mention> {
  const { name, values, keepsOldValue } = assignment;
  if (!PATH_VARIABLES.includes(name)) {
    variables.set(name, expandWord(values[0]?.text ?? '', variables));
    return;
  }
  // The `fish_user_paths` variable only extends fish's PATH, so setting it never overwrites PATH.
  const mayReplacePath =
    !keepsOldValue &&
    name !== 'fish_user_paths' &&
    !values.some(({ text }) => PATH_REFERENCE.test(text));
  yield* listPaths('directory', values, variables, mayReplacePath);
}

/**
 * Yields the paths in shell words such as `$HOME/bin:/opt/bin`. Expands each word and splits it at
 * colons. Skips any path that we cannot fully expand.
 */
function* listPaths(
  kind: Mention['kind'],
  words: Word[],
  variables: Variables,
  mayReplacePath = false,
): Generator<Mention> {
  const expanded = words.map(({ text, line }) => ({ value: expandWord(text, variables), line }));
  // A value that we cannot expand, such as `$(getconf PATH)`, could contain the old PATH.
  // If there is such a value, do not claim that the statement overwrites PATH.
  const replacesPath = mayReplacePath && !expanded.some(({ value }) => value.includes(UNKNOWN));
  for (const { value, line } of expanded) {
    for (const path of value.split(':')) {
      if (path && !path.includes(UNKNOWN)) yield { kind, path, line, replacesPath };
    }
  }
}
