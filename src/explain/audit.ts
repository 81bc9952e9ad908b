// What is wrong with PATH itself.
import { expandTilde } from '../resolver/home';
import type { Search } from '../resolver/search';
import { EXECUTE } from '../resolver/system';
import { chmodFix, pathFix, word } from './display';
import { type Finding, finding } from './finding';

const VARIABLE = /\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;
const STICKY = 0o1000;
const WRITABLE_BY_ALL = 0o002;

/** A problem without a fix of its own is solved by a PATH without that entry. */
interface Problem {
  code: Finding['code'];
  says: string;
  fix?: string;
}

export function auditPath(search: Search): Finding[] {
  const { platform } = search;
  const kept = new Map<string, string>();
  const listed = new Set<string>();
  const problems: [string, Problem][] = [];
  for (const entry of platform.splitList(search.list)) {
    const key = keyOf(entry, search);
    const problem: Problem | undefined = listed.has(key)
      ? { code: 'duplicate-entry', says: 'is listed again' }
      : problemWith(entry, search);
    listed.add(key);
    if (problem) problems.push([entry, problem]);

    const meant = problem?.code === 'unexpanded-entry' ? expansionOf(entry, search) : entry;
    const remaining = meant === entry ? problem : problemWith(meant, search);
    if (!remaining || remaining.fix) kept.set(keyOf(meant, search), meant);
  }

  // One command for them all, since separate ones would undo each other.
  const cleanPath = kept.size > 0 ? pathFix([...kept.values()], search) : undefined;
  return problems.map(([entry, { code, says, fix = cleanPath }]) =>
    finding(code, entry, `${entry ? word(entry, search) : 'an empty entry'} ${says}`, fix),
  );
}

/** What an entry would have been, had the shell expanded it. */
export function expansionOf(entry: string, { system, platform }: Search): string {
  return expandTilde(entry.replace(/["']/g, ''), system, platform).replace(
    VARIABLE,
    (whole, braced, bare, windows) => system.env(braced ?? bare ?? windows) ?? whole,
  );
}

/** By spelling: /bin beside /usr/bin is no mistake, even where one links to the other. */
function keyOf(entry: string, { platform }: Search): string {
  return platform.fold(platform.paths.join(entry, '.'));
}

function problemWith(entry: string, search: Search): Problem | undefined {
  const { system, platform } = search;
  // A slash at the end would make a file look missing.
  const status = system.files.stat(
    platform.join(entry || '.', '', system).replace(/(?<=.)\/$/, ''),
  );
  const isLiteral =
    typeof status === 'string' && (/["']/.test(entry) || entry.search(VARIABLE) >= 0);
  if (entry.startsWith('~'))
    return { code: 'unexpanded-entry', says: 'has a ~, which most programs do not expand' };
  if (isLiteral) return { code: 'unexpanded-entry', says: 'is on PATH as written, not expanded' };
  if (!platform.paths.isAbsolute(entry)) {
    return { code: 'relative-entry', says: 'makes what runs depend on the working directory' };
  }

  const closed: Problem = {
    code: 'unsearchable-directory',
    says: 'is closed to you, so nothing in it can be found',
  };
  if (status === 'EACCES' || status === 'EPERM') return closed;
  if (typeof status === 'string') return { code: 'missing-directory', says: 'does not exist' };
  if (!status.isDirectory()) return { code: 'not-a-directory', says: 'is not a directory' };
  // Windows has ACLs, and its mode bits mean nothing.
  if (system.os === 'win32') return undefined;

  if (!system.files.canAccess(entry, EXECUTE)) {
    const isOwn = status.uid === system.userId();
    return { ...closed, fix: isOwn ? chmodFix('u+x', entry, status.uid, search) : undefined };
  }
  if (!(status.mode & WRITABLE_BY_ALL)) return undefined;
  // A sticky directory such as /tmp is meant to be shared. It does not belong on PATH.
  const fix = status.mode & STICKY ? undefined : chmodFix('o-w', entry, status.uid, search);
  return {
    code: 'world-writable',
    says: 'is writable by anyone, who could put a command there',
    fix,
  };
}
