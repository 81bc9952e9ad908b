// Finds the startup file of the user's shell, so that --install can say which file to edit.
import { posix as paths } from 'node:path';
import { isAbsent, readText } from '../inspect/file-queries';
import type { Search } from '../resolver/search';
import { isZdotdirSetInZshenv, SHELLS, type ShellSyntax } from '../startup/shells';
import { expandWord, type Variables } from '../startup/words';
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
  const { system, platform } = search;
  const shellName = paths.basename(system.env('SHELL') || 'sh');
  const shell = SHELLS.get(shellName);
  if (!shell) return undefined;

  const patterns = (system.os === 'darwin' && shell.macosTerminalFiles) || shell.terminalFiles;
  const variables = readAbsoluteVariables(search);
  const candidates = patterns.map((pattern) => expandWord(pattern, variables));
  const path = candidates.find((file) => !isAbsent(file, search)) ?? candidates[0] ?? '';

  // ~/.zshenv may set ZDOTDIR without exporting it. zsh then reads $ZDOTDIR/.zshrc, but we cannot
  // see the value of ZDOTDIR, so we show the user the literal text `$ZDOTDIR/.zshrc`.
  const hasHiddenZdotdir =
    path === `${platform.home(system)}/.zshrc` && isZdotdirSetInZshenv(search);
  return {
    syntax: shell.syntax,
    displayPath: hasHiddenZdotdir ? '$ZDOTDIR/.zshrc' : quotePath(path, search),
    code: readText(path, search).replace(COMMENT_LINE, ''),
  };
}

/** Returns the variables that hold an absolute path. Any other value cannot name a startup file. */
function readAbsoluteVariables({ system, platform }: Search): Variables {
  const names = system.envNames().filter((name) => system.env(name)?.startsWith('/'));
  const variables: Variables = new Map(names.map((name) => [name, system.env(name)]));
  return variables.set('HOME', platform.home(system));
}
