// Shared types and helpers that work out which version of a tool a shim will run.
// The code for asdf and for rbenv-like version managers uses them.
import { readByteOrderMark } from '../../core/bytes';
import { listSelfAndAncestors } from '../../core/resolver/paths';
import { isCommand } from '../../core/resolver/scan';
import { find, type Search, withoutOptions } from '../../core/resolver/search';
import { fileId, fileSize } from '../file-queries/file-queries';
import { sortNewestFirst } from '../file-queries/path-patterns';

const MAX_BYTE_ORDER_MARK_LENGTH = 3;

/**
 * A shim is a version manager's stand-in for a command, such as `~/.pyenv/shims/python`. A
 * Selection says which versions of the tool the shim picks, and which real file the shim runs.
 */
export interface Selection {
  /** The selected versions as they were written, such as `['3.12', 'system']`. */
  versions: string[];
  /** Where the versions were set: the name of an environment variable, or the path of a file. */
  origin: string;
  /** The selected versions that are not installed. */
  uninstalled: string[];
  /** The file that the shim runs. If this field is undefined, the shim fails. */
  file?: string | undefined;
  /**
   * True if the shim runs the system's own copy of the command (the next match on PATH) instead of
   * a copy that the version manager installed.
   */
  isSystem?: boolean;
  /**
   * If true, the version manager runs a plugin's hook script before it starts `file`. The script
   * might set environment variables such as LD_LIBRARY_PATH.
   */
  hasHook?: boolean;
  /** If `file` is undefined, this says that a new shim would find the command. */
  isShimOutdated?: boolean;
  /** The installed versions that provide the command that was looked up, newest first. */
  versionsWithCommand: string[];
  /**
   * Set if the version manager misreads a version file such as `.python-version`. Holds the file's
   * path and the cause, such as a byte-order mark.
   */
  malformedFile?: MalformedFile | undefined;
}

export interface MalformedFile {
  path: string;
  by: 'a byte-order mark' | 'a carriage return' | 'UTF-16 text';
}

/**
 * Lists the working directory and its ancestors, nearest first. Version managers start at `$PWD`
 * and do not resolve symlinks, so we do the same. If `$PWD` is unset or does not point to the
 * working directory, we start at the working directory's real path.
 */
export function listCwdAndAncestors({ system, platform }: Search): string[] {
  const realCwd = system.files.realPath('.');
  const pwd = system.env('PWD');
  const isPwdValid = pwd?.startsWith('/') && system.files.realPath(pwd) === realCwd;
  const cwd = isPwdValid ? pwd : realCwd;
  return cwd ? listSelfAndAncestors(cwd, platform) : [];
}

/** Finds the nearest file with one of these names, from the working directory upward. */
export function findNearestFile(names: string[], search: Search): string | undefined {
  return listCwdAndAncestors(search)
    .flatMap((directory) => names.map((name) => search.platform.paths.join(directory, name)))
    .find((path) => fileSize(path, search) !== undefined);
}

/**
 * Finds the file that a shim runs if the selected version is `system`: the first match on PATH that
 * is not itself a shim. `root` is the version manager's directory, such as `~/.rbenv`.
 */
export function findSystemFile(name: string, root: string, search: Search): string | undefined {
  const shimsId = fileId(`${root}/shims`, search);
  const matches = find(withoutOptions(search), name, true);
  return matches.find(({ directory }) => fileId(directory, search) !== shimsId)?.path;
}

/** Returns the path `<prefix>/bin/<name>` if that file is an executable command. */
export function findInVersion(prefix: string, name: string, search: Search): string | undefined {
  const path = `${prefix}/bin/${name}`;
  return isCommand(path, search.system.files, search.platform) ? path : undefined;
}

/**
 * Lists the installed versions that provide the command `name`, newest first. `directory` has one
 * subdirectory for each version, as `~/.rbenv/versions` does.
 */
export function listVersionsWith(directory: string, name: string, search: Search): string[] {
  const versions = search.system.files
    .list(directory)
    .filter((version) => findInVersion(`${directory}/${version}`, name, search) !== undefined);
  return sortNewestFirst(versions);
}

/** Reports a version file as malformed if the file starts with a byte-order mark. */
export function findByteOrderMark(path: string, { system }: Search): MalformedFile | undefined {
  const encoding = readByteOrderMark(system.files.read(path, MAX_BYTE_ORDER_MARK_LENGTH));
  if (!encoding) return undefined;
  return { path, by: encoding === 'utf-8' ? 'a byte-order mark' : 'UTF-16 text' };
}
