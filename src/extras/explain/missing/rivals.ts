// Decides whether another file with a command's name is a rival of the first match. Many such files
// are not rivals, because they belong to the same installation. Reporting those would be noise.

import { listSelfAndAncestors, pathBelow } from '../../../core/resolver/paths';
import type { FoundFile, Search } from '../../../core/resolver/search';
import { type Environment, findEnvironment, isPartOf } from '../../file-queries/environments';
import {
  fileId,
  isAbsent,
  isDirectoryOnPath,
  isSameFile,
  readHead,
} from '../../file-queries/file-queries';
import { isStorePythonStub } from '../common/content';
import { parseNpmShim } from '../common/npm-shim-parser';
import { PYTHON_OR_PIP } from '../common/python';
import { findWindowsDirectory, isPackaged } from '../common/system-paths';
import { isCommandType } from '../common/windows-files';
import { judgeCopy } from './environment-rule';
import { findExportDirectory } from './known-environments';

/** The files that are involved when a command runs. */
export interface RunningCommand {
  name: string;
  firstMatch: FoundFile;
  /** The files and directories that the first match leads to, through shims and launchers. */
  destinations: string[];
}

/** Git for Windows keeps its programs at most this far below its root, as in `usr\bin\find.exe`. */
const MAX_DEPTH_IN_GIT = 3;
/** Captures the name of a package's private directory, such as `postgresql`. */
const PACKAGE_DIRECTORY = /^\/usr\/lib\/([^/]+)\//;

export function isRival(copy: string, command: RunningCommand, search: Search): boolean {
  if (leadsToSameFile(copy, command, search)) return false;
  if (isExpectedInEnvironment(copy, command, search)) return false;
  const firstMatch = command.firstMatch.path;
  if (search.system.os === 'win32') return isRivalOnWindows(copy, firstMatch, search);
  return !mayDispatchTo(copy, firstMatch, search);
}

/**
 * Returns an ID that is the same for all paths to one copy of a command. Each environment has its
 * own copy, even if conda has hard-linked the file, or if the file is a link to another Python.
 */
export function identifyCopy(path: string, search: Search): string {
  const { basename, dirname } = search.platform.paths;
  const ownEnvironment = findEnvironment(dirname(path), search);
  const isVirtualPython = ownEnvironment?.kind === 'virtual' && PYTHON_OR_PIP.test(basename(path));
  const realPath = search.system.files.realPath(path) ?? path;
  const environment = isVirtualPython ? ownEnvironment : findEnvironment(dirname(realPath), search);
  const id = fileId(path, search);
  return environment ? `${id} in ${fileId(environment.root, search)}` : id;
}

/** Checks whether the first match starts `copy`, or starts the same script as `copy` does. */
function leadsToSameFile(copy: string, { destinations }: RunningCommand, search: Search): boolean {
  const { system, platform } = search;
  const file = parseNpmShim(copy, readHead(copy, system.files), search)?.target ?? copy;
  // A destination can be a directory. For example, Apple's stub for Java leads to a whole JDK.
  const [, ...enclosing] = listSelfAndAncestors(system.files.realPath(file) ?? file, platform);
  const ids = [identifyCopy(file, search), ...enclosing.map((path) => fileId(path, search))];
  return destinations.some(
    (path) => ids.includes(fileId(path, search)) || ids.includes(identifyCopy(path, search)),
  );
}

function isExpectedInEnvironment(
  copy: string,
  { name, firstMatch }: RunningCommand,
  search: Search,
): boolean {
  const directories = [search.platform.paths.dirname(copy), firstMatch.directory];
  const [ofCopy, ofFirstMatch] = directories.map((path) => findEnvironment(path, search));
  // An environment and the directory that exports its commands are one installation.
  const holdsBoth = (environment: Environment | undefined): boolean =>
    environment !== undefined &&
    directories.every(
      (path) =>
        isPartOf(environment, path, search) ||
        isSameFile(findExportDirectory(environment, search), path, search),
    );
  return (
    holdsBoth(ofCopy) ||
    holdsBoth(ofFirstMatch) ||
    judgeCopy(name, { environment: ofCopy }, firstMatch, search) === 'omit'
  );
}

/**
 * Checks whether the first match is a script that belongs to the same system package as `copy`. For
 * example, Debian's /usr/bin/psql is a script that chooses a program in /usr/lib/postgresql.
 */
function mayDispatchTo(copy: string, firstMatch: string, { system }: Search): boolean {
  const [, packageName] = PACKAGE_DIRECTORY.exec(copy) ?? [];
  if (!packageName || !isPackaged(system.files.realPath(firstMatch) ?? firstMatch)) return false;
  const text = readHead(firstMatch, system.files).toString().toLowerCase();
  return text.startsWith('#!') && text.includes(packageName);
}

function isRivalOnWindows(copy: string, firstMatch: string, search: Search): boolean {
  const { dirname } = search.platform.paths;
  if (!isCommandType(copy, search)) return false;
  // An installer often writes one file for each shell, such as `npm.ps1` and `npm.cmd`.
  if (isSameFile(dirname(copy), dirname(firstMatch), search)) return false;
  if (isStorePythonStub(copy, search.system.files)) return false;

  // Git bundles its own `find`, `ssh` and much more. Only `cmd\git.exe` is meant for other shells.
  const gitOfCopy = findGitRoot(copy, search);
  const gitOfFirstMatch = findGitRoot(firstMatch, search);
  if (gitOfCopy && isHiddenByWsl(copy, firstMatch, search)) return true;
  if (gitOfCopy) return gitOfCopy !== gitOfFirstMatch && /\\cmd$/i.test(dirname(copy));

  if (!isPartOfWindows(copy, search)) return true;
  // Git Bash is meant to run its own tools in place of those of Windows.
  if (gitOfFirstMatch && search.platform.name === 'git-bash') return false;
  return !isPartOfWindows(firstMatch, search);
}

/** A user who puts Git's `bash` on PATH wants that shell, but the `bash` of Windows starts WSL. */
function isHiddenByWsl(copy: string, firstMatch: string, search: Search): boolean {
  const isWslBash =
    /\\bash\.exe$/i.test(firstMatch) &&
    (isPartOfWindows(firstMatch, search) || /\\WindowsApps\\/i.test(firstMatch));
  return isWslBash && isDirectoryOnPath(search.platform.paths.dirname(copy), search);
}

/** If a file belongs to Git for Windows, returns an ID of that installation's top directory. */
function findGitRoot(path: string, search: Search): string | undefined {
  const { paths } = search.platform;
  const parents = listSelfAndAncestors(path, search.platform).slice(1, MAX_DEPTH_IN_GIT + 1);
  const root = parents.find((parent) => !isAbsent(paths.join(parent, 'cmd/git.exe'), search));
  return root === undefined ? undefined : fileId(root, search);
}

function isPartOfWindows(path: string, search: Search): boolean {
  return pathBelow(findWindowsDirectory(search), path, search.platform) !== undefined;
}
