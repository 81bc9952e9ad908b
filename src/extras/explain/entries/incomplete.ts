// Detects a PATH that has lost the system's basic commands, as after `export PATH=~/tools`.

import { withoutOptions } from '../../../core/resolver/search';
import { expandPathPattern } from '../../file-queries/path-patterns';
import { type ExplainContext, namePathList } from '../common/context';
import { createNote, type Finding, type Fix } from '../common/finding';
import { hasAnyCommand } from '../common/has-command';
import { findPathLines, type PathLine } from './startup-files';

/** Commands that an operating system always has, such as `ls`, and where they may be installed. */
interface BasicCommands {
  names: [string, ...string[]];
  directories: string[];
}

const UNIX_COMMANDS: BasicCommands = {
  names: ['ls', 'cat', 'mkdir'],
  directories: [
    '/usr/bin',
    '/bin',
    // The next four directories are for NixOS, Guix, Termux and Android, respectively.
    '/run/current-system/sw/bin',
    '/run/current-system/profile/bin',
    '$PREFIX/bin',
    '/system/bin',
  ],
};

const WINDOWS_COMMANDS: BasicCommands = {
  names: ['cmd.exe', 'where.exe'],
  directories: ['$SystemRoot/System32'],
};

/**
 * Reports a PATH that has none of the system's basic commands, such as `ls`.
 * If `name` is given, reports the problem only if a system directory such as /usr/bin contains a
 * command with that name.
 */
export function checkPathIsComplete(context: ExplainContext, name?: string): Finding[] {
  const { system, platform, pathList } = context;
  const basics = system.os === 'win32' ? WINDOWS_COMMANDS : UNIX_COMMANDS;
  const search = withoutOptions(context);
  if (hasAnyCommand(search.directories, basics.names, search)) return [];

  const lostDirectories = basics.directories
    .flatMap((pattern) => expandPathPattern(pattern, context))
    .filter((directory) => hasAnyCommand([directory], basics.names, search));
  const [lostDirectory] = lostDirectories;
  if (name !== undefined && !hasAnyCommand(lostDirectories, [name], search)) return [];
  // A minimal container image may not have commands such as `ls` at all. On such a system, report
  // only an empty PATH.
  if (!lostDirectory && pathList) return [];

  const [example] = basics.names;
  const problem = pathList
    ? `${namePathList(context)} has none of the system's basic commands, such as ${example}`
    : `${namePathList(context)} is empty or unset`;
  const line = findLineThatReplacesPath(search.directories, context);
  const message = line ? `${problem}; ${line.locate()} sets PATH without including $PATH` : problem;
  if (!lostDirectory) return [createNote('incomplete-path', '', message)];

  const examplePath = platform.paths.join(lostDirectory, example);
  const fix: Fix = { kind: 'add-to-path', path: examplePath, addAtEnd: true };
  return [createNote('incomplete-path', platform.paths.normalize(lostDirectory), message, fix)];
}

/**
 * Finds the last line in the shell startup files that overwrites PATH, such as `PATH=~/bin`.
 * Ignores a line unless the directory that it assigns is on the current PATH (`directories`).
 */
function findLineThatReplacesPath(
  directories: string[],
  context: ExplainContext,
): PathLine | undefined {
  if (context.hasPathOption) return undefined;
  const lines = findPathLines(context).filter(
    (line) => line.replacesPath && directories.includes(line.directory) && line.isReached(),
  );
  return lines.at(-1);
}
