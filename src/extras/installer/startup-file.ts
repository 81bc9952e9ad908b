// Finds the startup file of the user's shell, so that --install can say which file to edit.

import type { Search } from '../../core/resolver/search';
import { isAbsent, readText } from '../file-queries/file-queries';
import { isZdotdirSetInZshenv, nameShell, SHELLS, type ShellSyntax } from '../startup-files/shells';
import { expandWord, type Variables } from '../startup-files/words';
import { quotePath } from './quote-path';

export interface FileToEdit {
  syntax: ShellSyntax;
  /** The path to show to the user, such as `~/.bashrc`. */
  displayPath: string;
  /** The text of the file without its comment lines. */
  code: string;
}

const COMMENT_LINE = /^\s*#.*/gm;

/** Returns the startup file of the shell in $SHELL, or undefined if that shell is not supported. */
export function findStartupFile(search: Search): FileToEdit | undefined {
  const { system } = search;
  const shell = SHELLS.get(nameShell(system.env('SHELL') || 'sh'));
  if (!shell?.syntax) return undefined;

  const patterns = (system.os === 'darwin' && shell.macosTerminalFiles) || shell.terminalFiles;
  const variables = readAbsoluteVariables(search);
  const candidates = patterns.map((pattern) => expandWord(pattern, variables));
  const path = candidates.find((file) => !isAbsent(file, search)) ?? candidates[0] ?? '';

  return {
    syntax: shell.syntax,
    displayPath: displayStartupFile(path, shell.syntax, search),
    code: readText(path, search).replace(COMMENT_LINE, ''),
  };
}

/**
 * Checks whether a startup file runs `which-ts --init` each time, instead of loading saved code.
 */
export function runsInit({ code }: FileToEdit): boolean {
  return /\bwhich-ts +--init[ =](?!launcher)/.test(code);
}

function displayStartupFile(path: string, syntax: ShellSyntax, search: Search): string {
  if (syntax === 'powershell') return '$PROFILE';
  // ~/.zshenv may set ZDOTDIR without exporting it. zsh then reads $ZDOTDIR/.zshrc, but we cannot
  // see the value of ZDOTDIR, so we show the user the literal text `$ZDOTDIR/.zshrc`.
  const hasHiddenZdotdir =
    path === `${search.platform.home(search.system)}/.zshrc` && isZdotdirSetInZshenv(search);
  return hasHiddenZdotdir ? '$ZDOTDIR/.zshrc' : quotePath(path, search);
}

/** Returns the variables that hold an absolute path. Any other value cannot name a startup file. */
function readAbsoluteVariables({ system, platform }: Search): Variables {
  const names = system.envNames().filter((name) => system.env(name)?.startsWith('/'));
  const variables: Variables = new Map(names.map((name) => [name, system.env(name)]));
  return variables.set('HOME', platform.home(system));
}
