// What the managers that can be followed have in common.
import { byteOrderMark } from '../bytes';
import { fileId, sortNewestFirst } from '../resolver/disk';
import { upwardFrom } from '../resolver/home';
import { isCommand } from '../resolver/scan';
import { find, plainSearch, type Search } from '../resolver/search';

export interface Shim {
  manager: string;
  /** The manager's program, as the shim calls it. */
  program: string;
  name: string;
  text: string;
  /** The directory above the shim's own. */
  root: string;
}

export interface Selection {
  versions: string[];
  /** The variable or file that selected them. */
  origin: string;
  uninstalled: string[];
  /** What runs, if anything does. */
  file: string | undefined;
  isSystem: boolean;
  /** The installed versions that have the command. */
  versionsWithCommand: string[];
  spoiled?:
    | { path: string; by: 'a byte-order mark' | 'a carriage return' | 'UTF-16 text' }
    | undefined;
}

/** Managers go up from the working directory as the shell spells it, symlinks and all. */
export function directoriesUpward({ system, platform }: Search): string[] {
  const real = system.files.realPath('.');
  const spelled = system.env('PWD');
  const cwd = spelled?.startsWith('/') && system.files.realPath(spelled) === real ? spelled : real;
  return cwd ? upwardFrom(cwd, platform) : [];
}

/** What the version `system` runs: the next file on PATH. */
export function findSystemFile(name: string, root: string, search: Search): string | undefined {
  const shims = fileId(`${root}/shims`, search);
  return find(plainSearch(search), name, true).find(
    ({ directory }) => fileId(directory, search) !== shims,
  )?.path;
}

export function findInVersion(
  version: string,
  name: string,
  { system, platform }: Search,
): string | undefined {
  const path = `${version}/bin/${name}`;
  return isCommand(path, system.files, platform) ? path : undefined;
}

export function listVersionsWith(directory: string, name: string, search: Search): string[] {
  return sortNewestFirst(
    search.system.files
      .list(directory)
      .filter((version) => findInVersion(`${directory}/${version}`, name, search)),
  );
}

export function findByteOrderMark(path: string, { system }: Search): Selection['spoiled'] {
  const mark = byteOrderMark(system.files.read(path, 3));
  return mark && { path, by: mark === 'utf-8' ? 'a byte-order mark' : 'UTF-16 text' };
}
