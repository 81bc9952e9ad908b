// The commands that findings offer. A fix mends the cause, removes nothing but a dead link, and
// leaves alone what belongs to a system package or to another operating system.
import { isAbsent } from '../../resolver/disk';
import type { Search } from '../../resolver/search';
import { WRITE } from '../../resolver/system';
import { displayPath, escapeInvisible, fishWord, hasPosixShell, pwshWord, shWord } from './display';
import type { Fix } from './finding';
import { isOnForeignDisk, isPackaged } from './machine';

/** Among the entries for `pathFix`: those that PATH has when the fix runs. */
export const PRESENT_PATH = Symbol('PATH');
type Entry = string | typeof PRESENT_PATH;

export function inEveryShell(command: string): Fix {
  return { standard: command, fish: command, pwsh: command };
}

export function pathFix(entries: Entry[], search: Search): Fix | undefined {
  const { platform } = search;
  const spelled = (present: string, quote: (entry: string) => string): string[] =>
    entries.map((entry) => (entry === PRESENT_PATH ? present : quote(platform.spell(entry))));
  const delimiter = hasPosixShell(search) ? ':' : ';';
  const pwsh = `$env:PATH = ${spelled('$env:PATH', pwshWord).join(` + '${delimiter}' + `)}`;
  if (!hasPosixShell(search)) {
    const list = spelled('%PATH%', (entry) => (entry.includes(';') ? `"${entry}"` : entry));
    return { standard: `set "PATH=${escapeInvisible(list.join(';'))}"`, fish: undefined, pwsh };
  }
  // No quoting gets a colon into an entry.
  if (spelled('', String).join('').includes(':')) return undefined;
  // Not `~`, which only some shells expand here.
  const standard = `export PATH=${spelled('"$PATH"', shWord).join(':')}`;
  return { standard, fish: `set -gx PATH ${spelled('$PATH', fishWord).join(' ')}`, pwsh };
}

/** Puts others in the place of one entry, and keeps the rest as they are. */
export function entryFix(entry: string, meant: string[], search: Search): Fix | undefined {
  const entries = search.platform
    .splitList(search.list)
    .flatMap((one) => (one === entry ? meant : one));
  return entries.length > 0 ? pathFix([...new Set(entries)], search) : undefined;
}

/** Reads a script of the sh family, or its sibling for fish. */
export function sourceFix(path: string, search: Search): Fix {
  const hasSibling = !isAbsent(`${path}.fish`, search);
  const fish = hasSibling ? `source ${displayPath(`${path}.fish`, search, fishWord)}` : undefined;
  return { standard: `. ${displayPath(path, search)}`, fish, pwsh: undefined };
}

export function unlinkFix(link: string, search: Search): Fix | undefined {
  if (!mayReplace(link, search)) return undefined;
  return onFile(hasPosixShell(search) ? 'rm' : 'del', link, search);
}

/** Edits a file in place, by a script for sed and the same for perl, since BSD's sed has another -i. */
export function editFix(
  path: string,
  scripts: { sed: string; perl: string },
  search: Search,
): Fix | undefined {
  // Editing a symlink would replace it with a copy.
  const file = search.system.files.realPath(path) ?? path;
  if (!mayReplace(file, search)) return undefined;
  const hasSed = ['linux', 'android'].includes(search.system.os);
  const editor = hasSed ? `sed -i '${scripts.sed}'` : `perl -0pi -e '${scripts.perl}'`;
  return onFile(editor, file, search);
}

export function chmodFix(
  mode: string,
  path: string,
  owner: number,
  search: Search,
): Fix | undefined {
  const { files, userId } = search.system;
  if (!isUsers(files.realPath(path) ?? path, search)) return undefined;
  const sudo = [0, owner].includes(userId() ?? 0) ? '' : 'sudo ';
  return onFile(`${sudo}chmod ${mode}`, path, search);
}

function onFile(command: string, path: string, search: Search): Fix {
  return {
    standard: `${command} ${displayPath(path, search)}`,
    fish: `${command} ${displayPath(path, search, fishWord)}`,
    pwsh: `${command} ${pwshWord(path)}`,
  };
}

function mayReplace(path: string, search: Search): boolean {
  const { files } = search.system;
  const { basename, dirname, join } = search.platform.paths;
  const directory = files.realPath(dirname(path)) ?? dirname(path);
  return isUsers(join(directory, basename(path)), search) && files.canAccess(directory, WRITE);
}

function isUsers(realPath: string, search: Search): boolean {
  return !isPackaged(realPath) && !isOnForeignDisk(realPath, search);
}
