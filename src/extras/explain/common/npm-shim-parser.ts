// Parses the scripts that npm and pnpm write on Windows in place of a symlink: `tsc.cmd`, `tsc.ps1`
// and `tsc`. In short, each of them does this:
//
//   IF EXIST "%~dp0\node.exe" ( "%~dp0\node.exe" "%~dp0\..\typescript\bin\tsc" %* )
//   ELSE ( node "%~dp0\..\typescript\bin\tsc" %* )
//
// The parser rejects handwritten scripts, because they may have fallbacks that we cannot follow.

import type { Search } from '../../../core/resolver/search';
import { readText } from '../../file-queries/file-queries';
import { SHIM_SYNTAXES, type ShimLanguage, type ShimSyntax } from './npm-shim-syntax';

export interface NpmShim {
  language: ShimLanguage;
  /** The absolute path of the script or program that the shim runs. */
  target: string;
  /**
   * The interpreters that the shim tries, in order. Empty if the shim starts its target directly.
   */
  interpreters: string[];
  /** The upper-cased names of the environment variables that the shim sets. */
  changedVariables: string[];
  /** True if the shim takes .JS out of PATHEXT, so that `node` does not find a file `node.js`. */
  hidesJsFiles: boolean;
}

interface Statements {
  /**
   * The lines of the shim that run a command and forward the arguments, such as `node "cli.js" %*`.
   * Each command is split into words, and the words keep their quotes.
   */
  calls: string[][];
  /** The values that the shim may assign to its interpreter variable, `_prog` or `PROG_EXE`. */
  interpreterChoices: string[];
  changedVariables: string[];
}

/** Matches npm's variable for the interpreter: `_prog` in a batch file, and `PROG_EXE` in sh. */
const INTERPRETER_VARIABLE = /^(_prog|PROG_EXE|"%_prog%"|"\$PROG_EXE")$/;
/**
 * Matches the variables whose values our parser takes for granted, such as `dp0` (the shim's
 * directory). If a script sets one in an unusual way, we do not treat the script as a shim.
 */
const RESERVED_VARIABLE = /^(dp0|basedir|basedir_win|PATHEXT)$/i;
const WORD = /"[^"]*"|\S+/g;
/** Matches a word that has an unquoted shell operator, such as `&`, `|` or `>`. */
const OPERATOR = /^[^"]*[&|<>;]/;
/**
 * Matches a character that keeps us from knowing which file a path refers to. `%` and `$`, for
 * example, start a variable. A non-ASCII character depends on the Windows code page.
 */
const UNKNOWN_CHARACTER = /[%$`!]|[^ -~]/;
const NODE = /(^|[\\/])node(\.exe)?$/i;
/** We examine this many bytes at the start of a shim to tell batch, PowerShell and sh apart. */
const START_BYTES = 32;

/**
 * Parses a shim script written by npm or pnpm. Returns undefined if the file is not a shim.
 * `head` holds the first bytes of the file.
 */
export function parseNpmShim(path: string, head: Buffer, search: Search): NpmShim | undefined {
  const start = head.toString('latin1', 0, START_BYTES);
  const syntax = SHIM_SYNTAXES.find((candidate) => candidate.start.test(start));
  if (!syntax) return undefined;
  const text = readText(path, search);
  const statements = readStatements(text, syntax);
  if (!statements || mentionsTargetElsewhere(text, statements)) return undefined;

  // pnpm's sh shim resolves symlinks with `readlink` to find its own directory. The paths in that
  // shim are therefore relative to the real shim file, not to a symlink.
  const followsLinks = text.includes('$(readlink ');
  const ownPath = followsLinks ? (search.system.files.realPath(path) ?? path) : path;
  const expand = (word: string): string | undefined => expandWord(word, ownPath, syntax, search);
  const command = readCommand(statements, expand, search);
  if (!command) return undefined;
  const { changedVariables } = statements;
  return {
    ...command,
    language: syntax.language,
    changedVariables,
    hidesJsFiles: hidesJsFiles(text),
  };
}

/**
 * Collects a shim's commands and variable assignments. Returns undefined if the script has a line
 * that we do not recognize.
 */
function readStatements(text: string, syntax: ShimSyntax): Statements | undefined {
  const statements: Statements = { calls: [], interpreterChoices: [], changedVariables: [] };
  for (const rawLine of text.split('\n')) {
    const line = rawLine.trim();
    if (line === '' || syntax.ignoredLines.some((pattern) => pattern.test(line))) continue;

    const [, name, value = ''] = syntax.assignment.exec(line) ?? [];
    if (name) {
      if (RESERVED_VARIABLE.test(name)) return undefined;
      if (INTERPRETER_VARIABLE.test(name)) statements.interpreterChoices.push(value);
      else statements.changedVariables.push(name.toUpperCase());
      continue;
    }

    const [, command = ''] = syntax.call.exec(line) ?? [];
    const words = command.match(WORD);
    if (!words || words.some((word) => OPERATOR.test(word))) return undefined;
    statements.calls.push(words);
  }
  return statements;
}

/**
 * Checks whether a script does more with its target file than run it, such as testing the file with
 * `IF EXIST`. Such a script may handle a missing target, so we do not treat it as a shim.
 */
function mentionsTargetElsewhere(text: string, { calls }: Statements): boolean {
  const targetWord = calls[0]?.at(-1);
  if (targetWord === undefined) return false;
  const mentionCount = text.split(targetWord).length - 1;
  return mentionCount > calls.length;
}

/**
 * Finds the file that a shim runs (its target), and the interpreters that it runs the file with.
 * Returns undefined if different branches of the shim run different files.
 */
function readCommand(
  { calls, interpreterChoices }: Statements,
  expand: (word: string) => string | undefined,
  { platform }: Search,
): Pick<NpmShim, 'target' | 'interpreters'> | undefined {
  // On Windows, Node's `path.isAbsolute` accepts a Unix path such as `/bin/sh`, but we do not. A
  // shim can contain such a path, because npm copies the interpreter from a script's #! line.
  const isAbsolute = (path: string): boolean =>
    platform.paths.isAbsolute(path) && (platform.name === 'posix' || !path.startsWith('/'));
  const [target, ...otherTargets] = new Set(calls.map((words) => expand(words.at(-1) ?? '')));
  if (!target || otherTargets.length > 0 || !isAbsolute(target)) return undefined;
  if (calls.every((words) => words.length === 1)) return { target, interpreters: [] };

  const interpreters = calls
    .flatMap(([first = '']) => (INTERPRETER_VARIABLE.test(first) ? interpreterChoices : first))
    .map(expand);
  if (!interpreters.every((interpreter) => interpreter !== undefined)) return undefined;

  // A real shim has one of two forms: it tries an interpreter by full path and falls back to PATH,
  // or it just runs `node script`. Reject other scripts, because their last word may not be the
  // file that runs, as in `tool --config tool.ini`.
  const hasFallback = interpreters.some(isAbsolute) && !interpreters.every(isAbsolute);
  const isOnlyNode =
    calls.every((words) => words.length === 2) &&
    interpreters.every((interpreter) => NODE.test(interpreter));
  if (!hasFallback && !isOnlyNode) return undefined;
  return { target, interpreters: [...new Set(interpreters)] };
}

/** Unquotes a word and expands the shim's variables. Returns undefined if the result is unknown. */
function expandWord(
  word: string,
  shimPath: string,
  { ownDirectory }: ShimSyntax,
  { platform }: Search,
): string | undefined {
  // PowerShell shims write `node$exe`, where $exe is `.exe` on Windows, so substitute that value.
  const unquoted = word.replace(/^"(.*)"$/, '$1').replace(/\$exe$/, '.exe');
  const rest = unquoted.replace(ownDirectory, '');
  if (UNKNOWN_CHARACTER.test(rest)) return undefined;
  const isRelativeToShim = rest !== unquoted;
  return isRelativeToShim ? platform.paths.join(shimPath, '..', rest) : rest;
}

/**
 * Checks whether a shim runs its command with .JS removed from PATHEXT. The removal must come after
 * any `endLocal`, because `endLocal` restores the original PATHEXT.
 */
function hidesJsFiles(text: string): boolean {
  return text.lastIndexOf('%PATHEXT:;.JS;=;%') > text.indexOf('endLocal &');
}
