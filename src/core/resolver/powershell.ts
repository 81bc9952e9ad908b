// The search rules of PowerShell on Windows. They give the same file as `Get-Command`.
import { win32 as paths } from 'node:path';
import type { Platform } from './platform';
import { isEmptyOrDots } from './scan';
import { cmd, DEFAULT_PATHEXT, listCommandNames } from './windows';

/** Matches the end of a name such as `run.sh` or `python3.12`. */
const EXTENSION = /\.[^.]+$/;

export const powershell: Platform = {
  ...cmd,
  name: 'powershell',
  splitPathList,
  searchesCwd: () => false,
  // PowerShell takes a name such as `.env` for a relative path, just as it does with `.\tool`.
  fallsBackOnCwd: (name) => name.startsWith('.') && !isEmptyOrDots(name),
  fileNames,
  commandNames: (file, pathExt) => listCommandNames(file, listExtensions(pathExt)),
  // PowerShell takes any file with the exact name, even if Windows cannot start that file.
  accepts: () => true,
};

/** Splits PATH at every semicolon. Quotes and trailing spaces stay part of an entry. */
function splitPathList(list: string): string[] {
  const entries = list.split(';');
  return entries.map((entry) => entry.trimStart()).filter(Boolean);
}

/**
 * The exact name comes first if it has an extension, or if it is part of a path that starts at a
 * root, such as `C:\bin\tool`. Otherwise the exact name comes last, so `npm.cmd` beats `npm`.
 */
function fileNames(typedName: string, pathExt: string | undefined, directory = ''): string[] {
  const name = typedName.trimEnd();
  const extendedNames = listExtensions(pathExt).map((extension) => name + extension);
  const isRooted = paths.parse(directory).root !== '' || directory.startsWith('~');
  return isRooted || EXTENSION.test(name) ? [name, ...extendedNames] : [...extendedNames, name];
}

/** Lists `.ps1` and then the extensions in PATHEXT. Unlike cmd, PowerShell does not trim them. */
function listExtensions(pathExt: string | undefined): string[] {
  const listed = cmd.foldCase(pathExt || DEFAULT_PATHEXT).split(';');
  return [...new Set(['.ps1', ...listed])].filter((extension) => extension.startsWith('.'));
}
