// Checks a single PATH entry, and decides whether a fix should keep, remove or replace the entry.

import type { Search } from '../../../core/resolver/search';
import { EXECUTE, type FileStatus } from '../../../core/resolver/system';
import { findEnvironment } from '../../file-queries/environments';
import { followLinks, isAbsent, isDirectory, tryStat } from '../../file-queries/file-queries';
import { displayPath } from '../common/display';
import { createNote, type Finding, type FindingCode } from '../common/finding';
import { isWorldWritable } from '../common/mounts';
import { describeNoAccess, findObstacle } from '../common/obstacle';
import { listMacosPathEntries } from './macos-paths';
import { findEvidentTypo } from './mistyped';

/** What happens to a faulty entry when PATH is fixed. */
type EntryAction =
  /** `keep` leaves the entry on PATH, for example because `chmod` can fix the problem instead. */
  { kind: 'keep' } | { kind: 'remove' } | { kind: 'replace'; entries: string[] };

export interface EntryProblem extends Finding {
  action: EntryAction;
  /** If true, a broken symlink or a symlink loop makes the PATH entry unreachable. */
  isDeadLink?: boolean;
}

export const DEAD_LINK_CODES: FindingCode[] = ['broken-symlink', 'symlink-loop'];
/** `findObstacle` returns these codes if a path may exist but cannot be accessed. */
const NO_ACCESS_CODES: FindingCode[] = ['unsearchable-directory', 'not-executable'];

export const MEANS_CWD = 'means the working directory';
const STICKY_BIT = 0o1000;
const TRAILING_SLASH = /(?<=.)\/$/;
const MACOS_CRYPTEX_DIRECTORY = '/var/run/com.apple.security.cryptexd/';

/** Returns what is wrong with a PATH entry, or undefined if there is nothing to report. */
export function findEntryProblem(entry: string, search: Search): EntryProblem | undefined {
  const { system, platform } = search;
  // Remove any trailing slash. The entry may be a regular file, and `stat` fails on `file/`.
  const path = platform.join(entry || '.', '', system).replace(TRAILING_SLASH, '');
  const status = tryStat(path, search);

  const typo = isDirectory(path, search) ? undefined : findEvidentTypo(entry, search);
  if (typo && (!status || typo.code === 'mistyped-entry')) {
    const finding = describeEntry(typo.code, entry, typo.description, search);
    return { ...finding, action: { kind: 'replace', entries: typo.corrected } };
  }
  if (entry === '') {
    const description = `${MEANS_CWD}, so what runs depends on where you are`;
    return suggestRemoval('relative-entry', entry, description, search);
  }
  if (!platform.paths.isAbsolute(entry)) {
    const description = 'is a relative path, so what runs depends on the working directory';
    return suggestRemoval('relative-entry', entry, description, search);
  }
  if (!status) return explainUnreachable(entry, path, search);
  if (!status.isDirectory()) {
    return suggestRemoval('not-a-directory', entry, 'is not a directory', search);
  }
  return checkPermissions(entry, path, status, search);
}

/** Creates a finding about a PATH entry that should be removed from PATH. */
export function suggestRemoval(
  code: FindingCode,
  entry: string,
  description: string,
  search: Search,
): EntryProblem {
  return { ...describeEntry(code, entry, description, search), action: { kind: 'remove' } };
}

/**
 * Reports a directory on PATH that the user has no permission to enter, or that is world-writable.
 */
function checkPermissions(
  entry: string,
  path: string,
  status: FileStatus,
  search: Search,
): EntryProblem | undefined {
  const { system } = search;
  if (system.os !== 'win32' && !system.files.canAccess(entry, EXECUTE)) {
    const description = describeNoAccess(path, search);
    const problem = suggestRemoval('unsearchable-directory', entry, description, search);
    return status.uid === system.userId() ? suggestChmodInstead(problem, 'u+x') : problem;
  }
  if (!isWorldWritable(entry, search)) return undefined;
  const description = 'is world-writable, so any user could put a command there';
  const problem = suggestRemoval('world-writable', entry, description, search);
  // A directory with the sticky bit, such as /tmp, is meant to be world-writable, so suggest
  // removing it from PATH. For any other directory, suggest `chmod o-w`.
  return status.mode & STICKY_BIT ? problem : suggestChmodInstead(problem, 'o-w');
}

function suggestChmodInstead(problem: EntryProblem, mode: 'u+x' | 'o-w'): EntryProblem {
  return { ...problem, action: { kind: 'keep' }, fix: { kind: 'chmod', mode, path: problem.path } };
}

/** Explains why `stat` fails for an absolute PATH entry. */
function explainUnreachable(entry: string, path: string, search: Search): EntryProblem | undefined {
  const obstacle = findObstacle(path, search);
  if (!obstacle || isAddedByMacos(entry, search) || isAddedByConda(entry, search)) return undefined;
  // A link to /dev/null turns an entry off on purpose. For example, `fnm use system` does so.
  if (/^\/dev\/null(\/|$)/.test(followLinks(obstacle.path, search).at(-1) ?? '')) return undefined;

  const isInaccessible = NO_ACCESS_CODES.includes(obstacle.code);
  const code = isInaccessible ? 'unsearchable-directory' : 'missing-directory';
  const isMissing = obstacle.code === 'missing-directory';
  const description = isMissing ? 'does not exist' : `cannot be reached: ${obstacle.message}`;
  const finding =
    obstacle.path === path
      ? createNote(code, entry, obstacle.message)
      : describeEntry(code, entry, description, search);

  if (DEAD_LINK_CODES.includes(obstacle.code)) {
    // Keep the entry on PATH, because the entry will work again once its symlink is repaired.
    // For example, the version manager fnm puts a symlink to the selected Node version on PATH.
    return { ...finding, action: { kind: 'keep' }, isDeadLink: true };
  }
  // If `stat` fails with an unexpected error, the entry may still work in the user's shell, so keep
  // the entry on PATH. EACCES (permission denied) is an expected error.
  const isUnchecked = isInaccessible && search.system.files.stat(path) !== 'EACCES';
  return { ...finding, action: { kind: isUnchecked ? 'keep' : 'remove' } };
}

/**
 * Checks whether macOS itself adds this entry to PATH. macOS adds some directories even if they do
 * not exist, so a missing one is not the user's mistake. The cryptex directories are macOS's own.
 */
function isAddedByMacos(entry: string, search: Search): boolean {
  if (search.system.os !== 'darwin') return false;
  const isListed = listMacosPathEntries(search).some(({ directory }) => directory === entry);
  return (isListed && isAbsent(entry, search)) || entry.startsWith(MACOS_CRYPTEX_DIRECTORY);
}

/** conda and pixi put all of an environment's directories on PATH, even those that it lacks. */
function isAddedByConda(entry: string, search: Search): boolean {
  const environment = findEnvironment(entry, search);
  return environment !== undefined && environment.kind !== 'virtual' && isAbsent(entry, search);
}

function describeEntry(
  code: FindingCode,
  entry: string,
  description: string,
  search: Search,
): Finding {
  const subject = entry ? displayPath(entry, search) : 'an empty entry';
  return createNote(code, entry, `${subject} ${description}`);
}
