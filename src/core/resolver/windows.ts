// The search rules of cmd.exe. PowerShell and Git Bash each replace some of these rules.
import { win32 as paths } from 'node:path';
import { uniqueBy } from '../unique';
import type { Platform } from './platform';
import { EXIST, type FileStatus, type Files, type System } from './system';

export const DEFAULT_PATHEXT = '.COM;.EXE;.BAT;.CMD';
/** Matches one PATH entry. A semicolon inside quotes, as in `C:\"a;b"`, does not end the entry. */
const PATH_ENTRY = /(?:"[^"]*"?|[^;"]+)+/g;
/** Matches the directory part of a name: `bin\` in `bin\tool`, or the drive `C:` in `C:tool`. */
const DIRECTORY_PART = /^.*[\\/]|^[a-z]:/is;

const DOS_HEADER = { size: 64, signature: 'MZ', peHeaderOffset: 60 };
const PE_SIGNATURE = 'PE\0\0';

export const cmd: Platform = {
  name: 'cmd',
  paths,
  foldCase,
  home: ({ env, lookUpHome }) => env('HOME') || env('USERPROFILE') || lookUpHome() || '\\',
  splitPathList: splitCmdPathList,
  searchesCwd: ({ env }) => env('NoDefaultCurrentDirectoryInExePath') === undefined,
  dropDuplicates,
  splitName,
  fileNames,
  commandNames: (file, pathExt) => listCommandNames(file, listExtensions(pathExt)),
  join,
  isProgram,
  // Windows has no execute bit, so the access check only tests that the file exists.
  accessMode: EXIST,
  accepts,
  toAbsolute: restoreFileNameCase,
  formatPath: (path) => path,
  formatPathList: (list) => list,
};

/**
 * Checks whether a file is a Windows (PE) executable. A PE file starts with a DOS `MZ` header, and
 * that header holds the offset of the PE signature.
 */
export function hasPeHeader(
  path: string,
  files: Files,
  head = files.read(path, DOS_HEADER.size),
): boolean {
  if (head.length < DOS_HEADER.size) return false;
  if (head.toString('latin1', 0, DOS_HEADER.signature.length) !== DOS_HEADER.signature)
    return false;
  const peHeader = head.readUInt32LE(DOS_HEADER.peHeaderOffset);
  return files.read(path, PE_SIGNATURE.length, peHeader).toString('latin1') === PE_SIGNATURE;
}

function foldCase(name: string): string {
  return name.toLowerCase();
}

/**
 * Splits PATH as cmd.exe does. A semicolon inside double quotes does not end an entry, and the
 * quotes are removed from the result.
 */
function splitCmdPathList(list: string): string[] {
  const entries = list.match(PATH_ENTRY) ?? [];
  return entries.map((entry) => entry.replaceAll('"', '')).filter(Boolean);
}

/**
 * Removes repeated directories, so that no command is listed twice. Repeats are common, because
 * cmd.exe searches the working directory as well as PATH.
 */
function dropDuplicates(directories: string[], system: System): string[] {
  return uniqueBy(directories, (directory) => foldCase(join(directory, '', system)));
}

function splitName(name: string): { directory?: string; file: string } {
  const [prefix] = DIRECTORY_PART.exec(name) ?? [];
  if (prefix === undefined) return { file: name };
  // Remove the trailing separator, unless the directory is a root such as `C:\`. Without its
  // backslash, `C:` would mean the working directory on drive C.
  const isRoot = paths.parse(prefix).root === prefix;
  return { directory: isRoot ? prefix : prefix.slice(0, -1), file: name.slice(prefix.length) };
}

/**
 * Joins a directory and a file name into a normalized absolute path. Normalizing turns `a\link\..`
 * into `a` without following the symlink. That is correct here, because Windows does the same.
 */
function join(directory: string, file: string, { cwd }: System): string {
  return paths.resolve(cwd(), directory, `.\\${file}`);
}

function isProgram(path: string, status: FileStatus | string): boolean {
  if (typeof status !== 'string') return status.isFile();
  // `stat` fails with EACCES for the launchers of Microsoft Store apps (App Execution Aliases),
  // such as `WindowsApps\python.exe`. Windows can still run them, so they count as programs.
  return status === 'EACCES' && /\\WindowsApps\\/i.test(path);
}

/**
 * Returns the path with its file name spelled as on disk, so `node.exe` may become `Node.EXE`. We
 * get the spelling from a directory listing, because `realpath` would also resolve symlinks.
 */
function restoreFileNameCase(path: string, { files }: System): string {
  const directory = paths.dirname(path);
  const foldedName = foldCase(paths.basename(path));
  const nameOnDisk = files.list(directory).find((name) => foldCase(name) === foldedName);
  return nameOnDisk ? paths.join(directory, nameOnDisk) : path;
}

function fileNames(name: string, pathExt: string | undefined): string[] {
  const extendedNames = listExtensions(pathExt).map((extension) => name + extension);
  // A name with a dot may be a complete file name (`tool.exe`) or not (`python3.11`), so we try it
  // with and without an added extension. Other names always need an extension, because a file named
  // just `npm` is usually a Unix script that Windows cannot run.
  return name.includes('.') ? [name, ...extendedNames] : extendedNames;
}

/** Returns a file's name without and with its extension, if that extension is in `extensions`. */
export function listCommandNames(file: string, extensions: string[]): string[] {
  const extension = findExtension(file, extensions);
  return extension ? [file.slice(0, -extension.length), file] : [];
}

function accepts(path: string, pathExt: string | undefined, files: Files): boolean {
  if (findExtension(path, listExtensions(pathExt))) return true;
  // Windows runs a program by its full name, such as `tool.exe`, even if PATHEXT lacks `.exe`.
  // So we also accept the default extensions and any Windows executable (PE file).
  if (findExtension(path, listExtensions(DEFAULT_PATHEXT))) return true;
  return hasPeHeader(path, files);
}

/** Lists the file extensions in PATHEXT, in lowercase and without duplicates. */
function listExtensions(pathExt: string | undefined): string[] {
  const listed = (pathExt || DEFAULT_PATHEXT).split(';').map((entry) => foldCase(entry.trim()));
  return [...new Set(listed)].filter(Boolean);
}

function findExtension(file: string, extensions: string[]): string | undefined {
  return extensions.find((extension) => foldCase(file).endsWith(extension));
}
