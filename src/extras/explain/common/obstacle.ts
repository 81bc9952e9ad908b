// Explains why a path cannot be reached, by finding the first component of the path that fails.
// For `~/run/start.sh`, the answer may be that `~/run` is a broken symlink or is not a directory.

import { listSelfAndAncestors } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import { followLinks, isDirectory, readText, tryStat } from '../../file-queries/file-queries';
import { displayPath, escapeInvisible } from './display';
import { createNote, type Finding, type FindingCode } from './finding';

/** These errors from stat mean that no file exists at the path. */
const NO_SUCH_FILE_ERRORS = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL'];
/** To explain a broken symlink, we examine at most this many symlink targets. */
const MAX_LINK_TARGETS = 3;
const PERMISSION_BITS = 0o777;

/**
 * Finds the first component of an absolute path that is missing or inaccessible, and returns a
 * finding about it. Returns undefined if the whole path is accessible. `visitedLinks` lists the
 * symlinks followed so far, and only recursive calls pass it.
 */
export function findObstacle(
  path: string,
  search: Search,
  visitedLinks: string[] = [],
): Finding | undefined {
  if (tryStat(path, search)) return undefined;
  const pathsFromRoot = listSelfAndAncestors(path, search.platform).reverse();
  const failingPath = pathsFromRoot.find((prefix) => !tryStat(prefix, search)) ?? path;
  const parent = search.platform.paths.dirname(failingPath);
  const error = String(search.system.files.stat(failingPath));
  const isMissing = NO_SUCH_FILE_ERRORS.includes(error);
  const report = (code: FindingCode, subject: string, problem: string): Finding =>
    createNote(code, subject, `${displayPath(subject, search)} ${problem}`);

  if (error === 'ELOOP') {
    return report('symlink-loop', failingPath, 'leads to a symlink loop');
  }
  const target = followLinks(failingPath, search).at(-1);
  if (target) {
    const reason = describeLinkTarget(target, [...visitedLinks, failingPath], search);
    const code = isMissing ? 'broken-symlink' : 'not-executable';
    return report(code, failingPath, `links to ${displayPath(target, search)}, ${reason}`);
  }
  if (tryStat(parent, search) && !isDirectory(parent, search)) {
    return report('not-a-directory', parent, 'is not a directory');
  }
  if (isMissing) return report('missing-directory', failingPath, 'does not exist');
  if (error === 'EACCES') {
    return report('unsearchable-directory', parent, describeNoAccess(parent, search));
  }
  // Any other error means that stat itself was blocked, for example by Node's --permission flag or
  // an unresponsive disk. We cannot tell whether the path exists, so we only report the error code.
  return report('unsearchable-directory', path, `cannot be checked (${error})`);
}

/** Returns the end of the message about a broken symlink, such as "which does not exist". */
function describeLinkTarget(target: string, visitedLinks: string[], search: Search): string {
  // A broken symlink can lead back to itself, as when `link` points to `gone/../link`. To avoid
  // endless recursion, stop at a symlink that we have already visited.
  const shouldStop = visitedLinks.includes(target) || visitedLinks.length > MAX_LINK_TARGETS;
  const obstacle = shouldStop ? undefined : findObstacle(target, search, visitedLinks);
  if (!obstacle || obstacle.code === 'missing-directory') return 'which does not exist';
  return `but ${obstacle.message}`;
}

/**
 * Returns a phrase such as "cannot be accessed: permission denied (owner root, mode 700)". The
 * owner and mode are left out on Windows, which does not use Unix permissions.
 */
export function describeNoAccess(
  path: string,
  search: Search,
  action: 'accessed' | 'run' = 'accessed',
): string {
  const denial = `cannot be ${action}: permission denied`;
  const status = tryStat(path, search);
  if (!status || search.system.os === 'win32') return denial;
  const owner = findUserName(status.uid, search) ?? `user ${status.uid}`;
  const mode = (status.mode & PERMISSION_BITS).toString(8).padStart(3, '0');
  return `${denial} (owner ${escapeInvisible(owner)}, mode ${mode})`;
}

function findUserName(uid: number, search: Search): string | undefined {
  // Each line of /etc/passwd starts with `name:password:uid:`.
  const userLine = new RegExp(`^([^:\n]+):[^:\n]*:${uid}:`, 'm');
  return userLine.exec(readText('/etc/passwd', search))?.[1];
}
