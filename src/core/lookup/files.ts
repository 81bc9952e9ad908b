// The last step of a lookup: finding the files for a name, on PATH and in the shell's hash table.
// The hash table is where a shell remembers the path of each command that it has already run.
import { abbreviate } from '../resolver/abbreviate';
import { type FoundFile, find, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import type { FileMatch, Lookup, Scope, StaleHash } from './types';

type FoundFiles = Pick<Lookup, 'files' | 'staleHash'>;

/** Finds the files for a name, in the order that the calling shell would try them. */
export function findFiles(
  name: string,
  { search, callingShell, all, forExplaining }: Scope,
): FoundFiles {
  const files = forExplaining ? findAllThatMayRun(name, search) : find(search, name, all);
  const hashedPath = callingShell?.hash.get(name);
  if (!callingShell || !hashedPath || !canLocate(hashedPath, search)) return { files };
  return applyHashedPath(files, hashedPath, callingShell.trustsHash, search);
}

/** Finds every match. If there is none, finds the files that the shell runs as a last resort. */
function findAllThatMayRun(name: string, search: Search): FoundFile[] {
  const files = find(search, name, true);
  const { platform } = search;
  if (files.length > 0 || !platform.acceptsAsLastResort) return files;
  const lenientPlatform = { ...platform, accepts: platform.acceptsAsLastResort };
  return find({ ...search, platform: lenientPlatform }, name, true);
}

/**
 * Checks whether we know which file the shell means by a path. Git Bash applies its mount points
 * before it passes PATH to us, so a directory that we find on PATH is in the right place.
 */
function canLocate(path: string, { system, platform, directories }: Search): boolean {
  if (!platform.mayBeMounted?.(path)) return true;
  const normalize = (directory: string): string =>
    platform.foldCase(platform.join(directory, '', system));
  return directories.map(normalize).includes(normalize(platform.paths.dirname(path)));
}

/**
 * Converts found files to `FileMatch` objects. The `canonical` option resolves their symlinks, and
 * `showDot` and `showTilde` shorten the displayed paths.
 */
export function toFileMatches(hits: FoundFile[], search: Search): FileMatch[] {
  const files = search.options.canonical ? resolveSymlinks(hits, search) : hits;
  return files.map((hit) => ({
    kind: 'file',
    path: hit.path,
    displayedPath: abbreviate(hit, search),
  }));
}

/**
 * Merges the shell's cached path for a command (`hashedPath`) into the files found on PATH. If the
 * shell would run the cached path, that path goes first in the list. The result has a `staleHash`
 * if the cached path is not the first match on PATH.
 */
function applyHashedPath(
  files: FoundFile[],
  hashedPath: string,
  trustsHash: boolean,
  search: Search,
): FoundFiles {
  const { system, platform } = search;
  const [hashedFile] = find({ ...search, options: {} }, hashedPath);
  const path = hashedFile?.path ?? platform.toAbsolute(hashedPath, system);
  const hashedLocation = resolveParentDirectory(path, search);
  const isHashedFile = (hit: FoundFile): boolean =>
    resolveParentDirectory(hit.path, search) === hashedLocation;

  const [firstMatch] = files;
  if (firstMatch && isHashedFile(firstMatch)) return { files };

  const isGone = hashedFile === undefined;
  const staleHash: StaleHash = { path, isGone, onPath: firstMatch?.path };
  // By default, bash tries a cached absolute path even if the file has been deleted. The command
  // then fails, so the deleted file hides a working file on PATH.
  const hidesFirstMatch =
    trustsHash && firstMatch !== undefined && platform.paths.isAbsolute(hashedPath);
  if (isGone && !hidesFirstMatch) return { files, staleHash };

  const otherFiles = files.filter((hit) => !isHashedFile(hit));
  return { files: [{ path, directory: platform.paths.dirname(path) }, ...otherFiles], staleHash };
}

/**
 * Resolves symlinks in a path's directory, so `/bin/ls` may become `/usr/bin/ls`. The file name is
 * kept, because some programs (such as busybox) behave differently under different names.
 */
function resolveParentDirectory(path: string, { system, platform }: Search): string {
  const { dirname, basename } = platform.paths;
  return `${system.files.realPath(dirname(path))}/${basename(path)}`;
}

/** Replaces each path with its real path, and removes the duplicates that result. */
function resolveSymlinks(hits: FoundFile[], { system }: Search): FoundFile[] {
  const resolved = hits.map((hit) => ({
    ...hit,
    path: system.files.realPath(hit.path) ?? hit.path,
  }));
  return uniqueBy(resolved, (hit) => hit.path);
}
