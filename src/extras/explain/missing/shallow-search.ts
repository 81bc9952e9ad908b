// The last resort of --explain when a command is not found: search the top levels of the home
// directory. On Windows, also search the directories that installers use, and the system drive.
// Each directory's `bin` subdirectory is checked too.

import { isEmptyOrDots } from '../../../core/resolver/scan';
import type { Search } from '../../../core/resolver/search';
import { fileSize, isDirectory, tryStat } from '../../file-queries/file-queries';
import { listMounts } from '../common/mounts';
import { isOwnedByWindowsUser } from '../common/system-paths';
import { RUNNABLE_EXTENSIONS } from '../common/windows-files';
import type { InstallDirectory } from './types';

/**
 * The search skips these folders in the home directory, because macOS shows a privacy prompt when a
 * program opens one of them.
 */
const MACOS_PRIVATE_FOLDERS =
  /^(Desktop|Documents|Downloads|Library|Movies|Music|Pictures|\.Trash)$/i;
/**
 * The search skips these folders on the Windows system drive, because they hold other users' files,
 * deleted files or Windows itself.
 */
const WINDOWS_OWN_FOLDERS = /^(Users|Windows(\.old)?|Recovery|System Volume Information|\$.*)$/i;

/** These variables name the directories in which Windows installers create their own folders. */
const WINDOWS_INSTALL_ROOTS = ['ProgramFiles', 'ProgramFiles(x86)', 'LOCALAPPDATA', 'APPDATA'];
/** The search skips this folder of LOCALAPPDATA, because it holds only temporary files. */
const WINDOWS_TEMP_FOLDER = /^Temp$/i;

/** Stop listing the directories of one level, such as `~/a/b`, after collecting this many. */
const MAX_LISTED = 5000;
/** The search checks at most this many directories at each depth (`~/a`, then `~/a/b`). */
const MAX_PER_LEVEL = 500;
/** Do not list a directory whose `stat` size is larger than this, which is about 8,000 files. */
const MAX_DIRECTORY_BYTES = 2 ** 18;

/** A directory tree to search. */
interface Tree {
  root: string;
  /** How many levels of subdirectories to search. */
  depth: number;
  /** Matches the names of the top-level directories to leave out. */
  skipped: RegExp | undefined;
}

/** Returns the directories that contain the command. */
export function findByShallowSearch(name: string, search: Search): InstallDirectory[] {
  if (isEmptyOrDots(name)) return [];
  const inHome = searchHome(name, search);
  if (search.system.os !== 'win32') return inHome;
  return [...inHome, ...searchInstallRoots(name, search), ...searchSystemDrive(name, search)];
}

function searchHome(name: string, search: Search): InstallDirectory[] {
  const { system, platform } = search;
  const { sep } = platform.paths;
  const home = system.files.realPath(platform.home(system));
  // Skip the search if the home directory is missing or is `/`, as it can be for a service account.
  if (!home || home.endsWith(sep)) return [];

  const skipped = system.os === 'darwin' ? MACOS_PRIVATE_FOLDERS : undefined;
  return findDirectoriesWith(name, { root: home, depth: 2, skipped }, search).map((directory) => {
    const isOwnedByUser = tryStat(directory, search)?.uid === (system.userId() ?? 0);
    // A directory such as `~/src/app/bin` may be in an untrusted repository, so suggest adding it
    // at the end of PATH. A hidden directory such as `~/.tool/bin` usually comes from an installer,
    // and can go at the front.
    const addAtEnd = !directory.startsWith(`${home}${sep}.`);
    const isBin = ['bin', 'condabin'].includes(platform.paths.basename(directory));
    return { path: directory, addAtEnd, isReportOnly: !isOwnedByUser || !isBin };
  });
}

/** Finds a directory such as `C:\Program Files\PostgreSQL\12\bin`. */
function searchInstallRoots(name: string, search: Search): InstallDirectory[] {
  const { system, platform } = search;
  const roots = WINDOWS_INSTALL_ROOTS.flatMap((variable) => {
    const path = system.env(variable) ?? '';
    return (platform.paths.isAbsolute(path) && system.files.realPath(path)) || [];
  });
  const directories = [...new Set(roots)].flatMap((root) =>
    findDirectoriesWith(name, { root, depth: 3, skipped: WINDOWS_TEMP_FOLDER }, search),
  );
  return directories.map((directory) => {
    const isOwnedByUser = isOwnedByWindowsUser(directory, search);
    const isBin = directory.endsWith('\\bin');
    return { path: directory, addAtEnd: true, isReportOnly: !isOwnedByUser || !isBin };
  });
}

/** Searches the Windows system drive, because many installers use a directory such as `C:\Go`. */
function searchSystemDrive(name: string, search: Search): InstallDirectory[] {
  const drive = (search.system.env('SystemDrive') ?? 'C:').toUpperCase();
  if (!/^[A-Z]:$/.test(drive)) return [];
  const tree = { root: `${drive}\\`, depth: 2, skipped: WINDOWS_OWN_FOLDERS };
  // Any user can create a directory in `C:\`, and we cannot check a directory's owner on Windows.
  // So report the directories that have the command, but do not suggest adding them to PATH.
  return findDirectoriesWith(name, tree, search).map((path) => ({ path, isReportOnly: true }));
}

/** Returns the directories of a tree that contain the command. Symlinked directories are ignored. */
function findDirectoriesWith(name: string, tree: Tree, search: Search): string[] {
  const fileNames = listProgramNames(name, search);
  const containsCommand = (directory: string): boolean =>
    fileNames.some((file) => fileSize(appendName(directory, file, search), search) !== undefined);
  // A virtual environment on Windows has `Scripts` in place of `bin`.
  const binNames = search.system.os === 'win32' ? ['bin', 'Scripts'] : ['bin'];
  const withBin = (directory: string): string[] => {
    const bins = binNames.map((bin) => appendName(directory, bin, search));
    return [...bins.filter((bin) => isDirectory(bin, search)), directory];
  };
  return listTree(name, tree, search)
    .flatMap(withBin)
    .filter(containsCommand)
    .filter((directory) => search.system.files.realPath(directory) === directory);
}

/**
 * Lists the file names to look for. On Windows, PATHEXT also lists `.JS` and the like. Such a file
 * in an arbitrary directory is source code, and not an installed command.
 */
function listProgramNames(name: string, { platform, pathExt }: Search): string[] {
  const isProgramName = (file: string): boolean =>
    file === name || RUNNABLE_EXTENSIONS.some((extension) => file.endsWith(extension));
  return platform.fileNames(name, pathExt).filter(isProgramName);
}

/** Lists the directories of a tree, level by level, without entering other file systems. */
function listTree(name: string, { root, depth, skipped }: Tree, search: Search): string[] {
  const { basename } = search.platform.paths;
  const rootDevice = tryStat(root, search)?.dev;
  // Rule out mount points before calling `stat`, because `stat` can hang on a network mount.
  const isOnRootDevice = (path: string): boolean =>
    !listMounts(search).has(path) && tryStat(path, search)?.dev === rootDevice;

  /**
   * Keeps at most `MAX_PER_LEVEL` of the directories in `paths`. Prefers directories that are named
   * after the command, such as `julia-1.10` for `julia`.
   */
  function limitLevel(paths: string[]): string[] {
    const namedAfterCommand = paths.filter((path) => path.includes(name, root.length));
    const ordered = [...new Set([...namedAfterCommand, ...paths])];
    return ordered.slice(0, MAX_PER_LEVEL).filter(isOnRootDevice);
  }

  const allowed = listSubdirectories(root, search).filter((path) => !skipped?.test(basename(path)));
  const levels = [limitLevel(allowed)];
  while (levels.length < depth) levels.push(limitLevel(listNextLevel(levels.at(-1) ?? [], search)));
  return [root, ...levels.flat()];
}

/**
 * Lists the subdirectories of each directory in `level`, until it has collected enough. Small
 * directories come first, so that one huge directory, such as a cache, cannot use up a limit.
 */
function listNextLevel(level: string[], search: Search): string[] {
  const smallestFirst = [...level].sort((a, b) => readSize(a, search) - readSize(b, search));
  const listings: string[][] = [];
  let count = 0;
  for (const directory of smallestFirst) {
    if (count >= MAX_LISTED) break;
    const listing = listSubdirectories(directory, search).slice(0, MAX_LISTED);
    // Windows does not report the size of a directory, so a huge one may come first. Count only
    // part of its subdirectories, to leave room for the other directories.
    count += Math.min(listing.length, MAX_PER_LEVEL);
    listings.push(listing);
  }
  return listings.sort((a, b) => a.length - b.length).flat();
}

function listSubdirectories(directory: string, search: Search): string[] {
  if (readSize(directory, search) > MAX_DIRECTORY_BYTES) return [];
  const names = search.system.files.listDirectories(directory);
  return names.map((name) => appendName(directory, name, search));
}

function readSize(path: string, search: Search): number {
  return tryStat(path, search)?.size ?? 0;
}

/** Joins a directory and a name without `path.join`, which is slow for thousands of paths. */
function appendName(directory: string, name: string, { platform }: Search): string {
  const { sep } = platform.paths;
  return directory.endsWith(sep) ? directory + name : directory + sep + name;
}
