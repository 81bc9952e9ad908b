// Reads a wrapper script that optionally sets variables and then runs `exec` on an absolute path:
//
//   #!/bin/sh
//   export APP_HOME=/opt/app
//   exec /opt/app/run "$@"
//
// The path must be literal text. This is not a full shell parser, so it rejects any script that
// does more, such as testing a condition, running another program or using `$(…)`.
import { decode } from '../../../../core/bytes';
import { HEAD_BYTES } from '../../../file-queries/file-queries';
import { recognizeShim } from '../../../version-managers/recognize';
import type { ExplainContext } from '../../common/context';
import { applyTermuxPrefix } from '../script/termux';
import type { Launcher, LauncherFile, TargetRole } from './launcher';
import { parseLiteralWord, splitIntoCommands } from './shell-words';

/** Matches `#!/bin/sh`, `#!/bin/bash -e` or `#!/usr/bin/env zsh`, and captures the shell's name. */
const SHELL_SHEBANG =
  /^#![ \t]*\/(?:\S*\/)?(?:env[ \t]+)?(sh|ash|bash|dash|ksh|mksh|zsh)(?:[ \t]+-[efux]*)?[ \t]*\n/;
/** Matches `set -e` or `set -euo pipefail`. These options do not change what `exec` starts. */
const HARMLESS_SET = /^set(?: -[efux]+| -[efux]*o (?:errexit|nounset|pipefail))+$/;
/** Matches the start of `NAME=value`. */
const ASSIGNMENT = /^[A-Za-z_]\w*=/;
/** Matches the variable's name in `NAME` or `NAME=value`. */
const VARIABLE_NAME = /^[A-Za-z_]\w*(?==|$)/;
/** The ways in which a script passes on all of its arguments. */
const ALL_ARGUMENTS = ['"$@"', '"${@}"', '${1+"$@"}', '$@', '$*'];

export function readExecWrapper(
  { path, head }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  // `head` holds only the first HEAD_BYTES of the file. Skip a longer script, because the unread
  // part could contain other commands.
  if (head.length >= HEAD_BYTES || head.toString('latin1', 0, 2) !== '#!') return undefined;
  const text = decode(head);
  const [, shell] = SHELL_SHEBANG.exec(text) ?? [];
  if (!shell || !text.includes('exec')) return undefined;
  const commands = splitIntoCommands(text);
  if (!commands) return undefined;
  const exec = readExec(commands.at(-1) ?? []);
  if (!exec) return undefined;

  const changedVariables = exec.changedVariables;
  for (const command of commands.slice(0, -1)) {
    const names = readVariableCommand(command);
    if (!names) return undefined;
    changedVariables.push(...names);
  }
  // The shim of a version manager such as asdf can look like a wrapper script. Skip such shims:
  // followShim() handles them, and also reports which version of the tool is selected.
  if (recognizeShim(path, context)) return undefined;

  const isPlainForwarding = exec.forwardsOnly && changedVariables.length === 0;
  let role: TargetRole = isPlainForwarding ? 'program' : 'dependency';
  // A shell startup file such as ~/.zshenv can change any variable, so we cannot predict whether
  // the wrapped program will start. The role `file` checks only that the program exists.
  if (readsStartupFile(shell, context)) role = 'file';

  const target = applyTermuxPrefix(exec.target, context.system);
  return {
    kind: 'a wrapper script',
    targets: [{ role, candidates: [target], code: 'dead-shim' }],
    changedVariables,
  };
}

interface Exec {
  target: string;
  /** If true, the script passes on exactly its own arguments, as in `exec /bin/tool "$@"`. */
  forwardsOnly: boolean;
  changedVariables: string[];
}

/** Parses a command of the form `[NAME=value…] exec [-a NAME] /absolute/path [arguments…]`. */
function readExec(words: string[]): Exec | undefined {
  const execIndex = words.findIndex((word) => !ASSIGNMENT.test(word));
  if (words[execIndex] !== 'exec') return undefined;
  const changedVariables = readVariableNames(words.slice(0, execIndex)) ?? [];

  // `exec -a NAME /path` sets argv[0], as Nix's wrappers do. We accept only `"$0"` or literal text
  // as NAME, because any other variable could be empty and shift the remaining arguments.
  const [option, newName = ''] = words.slice(execIndex + 1);
  const renamesTarget =
    option === '-a' && (newName === '"$0"' || Boolean(parseLiteralWord(newName)));
  const [targetWord = '', ...args] = words.slice(execIndex + (renamesTarget ? 3 : 1));
  const target = parseLiteralWord(targetWord);
  if (!target?.startsWith('/')) return undefined;

  const forwardsOnly = args.length === 1 && ALL_ARGUMENTS.includes(args[0] ?? '');
  return { target, forwardsOnly, changedVariables };
}

/**
 * Returns the names of the variables that a command such as `export A=1` or `unset B` changes.
 * Returns [] for a harmless command such as `set -e`, and undefined for any other command.
 */
function readVariableCommand(words: string[]): string[] | undefined {
  const [first, ...rest] = words;
  if (HARMLESS_SET.test(words.join(' '))) return [];
  if (first === 'export' || first === 'unset') return readVariableNames(rest);
  return words.every((word) => ASSIGNMENT.test(word)) ? readVariableNames(words) : undefined;
}

function readVariableNames(words: string[]): string[] | undefined {
  const names: string[] = [];
  for (const word of words) {
    const [name] = VARIABLE_NAME.exec(word) ?? [];
    if (!name) return undefined;
    names.push(name);
  }
  return names;
}

/**
 * Checks whether a shell reads a startup file before it runs a script. zsh always reads ~/.zshenv,
 * and bash reads the file that BASH_ENV names.
 */
function readsStartupFile(shell: string, { system }: ExplainContext): boolean {
  return shell === 'zsh' || (shell === 'bash' && Boolean(system.env('BASH_ENV')));
}
