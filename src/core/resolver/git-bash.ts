// The search rules of Git Bash and MSYS2. These shells search like a POSIX shell, but over Windows
// files, and they write `C:\x` as `/c/x`.
import { win32 as paths } from 'node:path';
import type { Platform } from './platform';
import { posix } from './posix';
import type { Files, System } from './system';
import { cmd } from './windows';

const EXE = '.exe';
const BATCH_FILE = /\.(bat|cmd)$/i;
const ENDS_IN_USR_BIN = /[\\/]usr[\\/]bin[\\/]?$/i;
/** Matches the drive in a Windows path, such as `C:` in `C:\x`. */
const WINDOWS_DRIVE = /^([a-z]):(?=[\\/])/i;
/** Matches the drive in a Git Bash path, such as `/c/` in `/c/x`. */
const POSIX_DRIVE = /^\/([a-z])(?:\/|$)/i;
/** MSYS2 treats any file that starts with one of these two-byte sequences as executable. */
const EXECUTABLE_SIGNATURES = ['#!', 'MZ', ':\n'];

/**
 * Creates the search rules for Git Bash. `root` is the Windows directory that Git Bash maps to `/`,
 * such as `C:\Program Files\Git`, or undefined if that directory is unknown.
 */
export function createGitBashPlatform(root: string | undefined): Platform {
  return {
    ...cmd,
    name: 'git-bash',
    splitPathList: (list) => detectSyntax(list).splitPathList(list),
    splitName: (name) => detectSyntax(name).splitName(name),
    searchesCwd: posix.searchesCwd,
    dropDuplicates: posix.dropDuplicates,
    fileNames: (name) => (isExe(name) ? [name] : [name, name + EXE]),
    commandNames: (file) => (isExe(file) ? [file.slice(0, -EXE.length), file] : [file]),
    join: (directory, file, system) => cmd.join(toWindowsPath(directory, root), file, system),
    accepts,
    acceptsAsLastResort: (path) => BATCH_FILE.test(path),
    formatPath: (path, typedName = '') => toPosixPath(withTypedName(path, typedName), root),
    formatPathList: (list) => toPosixPathList(list, root),
    mayBeMounted: (path) => path.startsWith('/') && !POSIX_DRIVE.test(path),
  };
}

/**
 * Finds the Windows directory that Git Bash calls `/`, such as `C:\Program Files\Git`. We search
 * PATH for a `usr\bin` directory that contains msys-2.0.dll, and then go up two levels.
 */
export function findMsysRoot(pathList: string, system: System): string | undefined {
  const usrBin = cmd
    .splitPathList(pathList)
    .find((entry) => ENDS_IN_USR_BIN.test(entry) && containsMsysRuntime(entry, system));
  return usrBin === undefined ? undefined : paths.resolve(usrBin, '..', '..');
}

function containsMsysRuntime(directory: string, system: System): boolean {
  const status = system.files.stat(cmd.join(directory, 'msys-2.0.dll', system));
  return typeof status !== 'string';
}

/**
 * Detects whether a command name or a PATH value is in Windows or POSIX syntax, and returns the
 * rules for that syntax. Git Bash users can write either.
 */
function detectSyntax(text: string): Platform {
  return /[;\\]/.test(text) || WINDOWS_DRIVE.test(text) ? cmd : posix;
}

function isExe(name: string): boolean {
  return cmd.foldCase(name).endsWith(EXE);
}

function accepts(path: string, _pathExt: string | undefined, files: Files, name = path): boolean {
  if (!isExe(path)) return EXECUTABLE_SIGNATURES.includes(files.read(path, 2).toString('latin1'));
  // MSYS2 adds `.exe` only if nothing has the typed name, so a text file `tool` hides `tool.exe`.
  return isExe(name) || files.stat(path.slice(0, -EXE.length)) === 'ENOENT';
}

/**
 * Converts a Git Bash path to a Windows path, so `/c/x` becomes `C:\x`. `root` is the Windows
 * directory that Git Bash calls `/`, so `/usr/x` becomes `<root>\usr\x`. As in Git Bash, `/bin`
 * means `/usr/bin`.
 */
function toWindowsPath(path: string, root: string | undefined): string {
  if (POSIX_DRIVE.test(path)) {
    return path.replace(POSIX_DRIVE, (_, letter) => `${letter.toUpperCase()}:\\`);
  }
  const isBelowRoot = path.startsWith('/') && !path.startsWith('//');
  if (!root || !isBelowRoot) return path;
  return paths.join(root, path.replace(/^\/bin(?=\/|$)/, '/usr/bin'));
}

/**
 * Converts a Windows path to a Git Bash path, so `C:\x` becomes `/c/x`. `root` is the directory
 * that Git Bash maps to `/`, so `<root>\usr\x` becomes `/usr/x`.
 */
function toPosixPath(path: string, root: string | undefined): string {
  return replaceRootWithSlash(path, root)
    .replace(WINDOWS_DRIVE, (_, letter) => `/${letter.toLowerCase()}`)
    .replaceAll('\\', '/');
}

function replaceRootWithSlash(path: string, root: string | undefined): string {
  if (!root) return path;
  const prefix = paths.join(root, '\\');
  const isBelowRoot = cmd.foldCase(paths.join(path, '\\')).startsWith(cmd.foldCase(prefix));
  return isBelowRoot ? `/${paths.normalize(path).slice(prefix.length)}` : path;
}

function toPosixPathList(list: string, root: string | undefined): string {
  if (detectSyntax(list) === posix) return list;
  const entries = cmd.splitPathList(list);
  return entries.map((entry) => toPosixPath(entry, root)).join(':');
}

/**
 * Replaces the file name in `path` with the spelling that the user typed, as Git Bash's `which`
 * does. For example, if the user typed `node`, then `D:\bin\Node.exe` becomes `D:\bin\node`.
 */
function withTypedName(path: string, typedName: string): string {
  const typedFile = paths.basename(typedName);
  if (!typedFile) return path;
  const actualFile = paths.basename(path);
  const isSameFile = [typedFile, typedFile + EXE].some(
    (file) => cmd.foldCase(file) === cmd.foldCase(actualFile),
  );
  return isSameFile ? path.slice(0, -actualFile.length) + typedFile : path;
}
