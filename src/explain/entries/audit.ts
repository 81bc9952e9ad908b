// What is wrong with PATH itself.
import { expandWildcards, readText } from '../../resolver/disk';
import { expandTilde } from '../../resolver/home';
import { isPath, type Search } from '../../resolver/search';
import { EXECUTE, type FileStatus } from '../../resolver/system';
import { uniqueBy } from '../../unique';
import type { ExplainContext } from '../common/context';
import { displayPath, formatList } from '../common/display';
import { type Diagnosis, type FindingCode, type Fix, note } from '../common/finding';
import { isWorldWritable, SYSTEM_DIRECTORIES } from '../common/machine';
import { checkPathIsComplete } from './incomplete';
import { findEvidentTypo, replaceEntry } from './mistyped';
import { findStartupLines } from './startup-files';

const STICKY = 0o1000;
const NOT_THERE = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EINVAL'];

interface Problem {
  code: FindingCode;
  says: string;
  /** What takes the entry's place in a mended PATH. Without this it is dropped. */
  meant?: string[];
  /** The entry stays, and has this fix or none. */
  stays?: { fix?: Fix | undefined };
}

const DUPLICATE: Problem = { code: 'duplicate-entry', says: 'is listed again' };
const NOT_A_DIRECTORY: Problem = { code: 'not-a-directory', says: 'is not a directory' };

export function auditPath(search: ExplainContext): Diagnosis[] {
  const listed = new Set<string>();
  const entries = search.platform.splitList(search.list).map((entry) => {
    const isRepeat = listed.has(keyOf(entry, search));
    listed.add(keyOf(entry, search));
    // Git Bash hands over /bin and /usr/bin in one spelling.
    const isMistake = isRepeat && search.platform.name !== 'git-bash';
    const problem = isMistake ? DUPLICATE : findProblem(entry, search);
    return { entry, problem: isLeftByMacos(entry, problem, search) ? undefined : problem };
  });

  const kept = entries.flatMap(({ entry, problem }) => {
    if (isKept(problem)) return [entry];
    return (problem?.meant ?? []).filter((one) => isKept(findProblem(one, search)));
  });
  const distinct = uniqueBy(kept, (entry) => keyOf(entry, search));
  // One command for them all, since separate ones would undo each other.
  const mended: Fix = { kind: 'set-path', entries: distinct };
  const problems = entries.flatMap(({ entry, problem }) =>
    problem ? withStartupLine(describe(entry, problem, search, mended), search) : [],
  );
  // A literal $PATH is the cause of both, and its fix mends both.
  const isMended = kept.some((entry) => SYSTEM_DIRECTORIES.includes(entry));
  const incomplete = checkPathIsComplete(search).map((one) =>
    isMended ? { ...one, fix: mended } : one,
  );
  return [...problems, ...incomplete, ...checkPathExt(search)];
}

/** Each new terminal gets the entries in /etc/paths and /etc/paths.d, whether they exist or not. */
function isLeftByMacos(entry: string, problem: Problem | undefined, search: Search): boolean {
  if (search.system.os !== 'darwin' || problem === DUPLICATE) return false;
  if (entry.startsWith('/var/run/com.apple.security.cryptexd/')) return true;
  const lists = ['/etc/paths', ...expandWildcards('/etc/paths.d', '*', search)];
  const isListed = lists.some((file) => readText(file, search).split('\n').includes(entry));
  return isListed && problem?.code === 'missing-directory';
}

function withStartupLine(diagnosis: Diagnosis, context: ExplainContext): Diagnosis {
  const { system, platform, isForeignPath } = context;
  const { path, message } = diagnosis;
  const key = keyOf(expandTilde(path, system, platform), context);
  const lines = isForeignPath || !path ? [] : findStartupLines(context);
  const adding = lines.filter((line) => keyOf(line.directory, context) === key && line.isReached());
  const locations = [...new Set(adding.map((line) => line.location()))];
  if (locations.length === 0) return diagnosis;
  const verb = locations.length > 1 ? 'add' : 'adds';
  return {
    ...diagnosis,
    message: `${message}; ${formatList(locations)} ${verb} it`,
    namesLine: true,
  };
}

function checkPathExt({ pathExt, platform }: Search): Diagnosis[] {
  if (!pathExt || platform.fileNames('x', pathExt).includes('x.exe') || platform.name === 'posix')
    return [];
  return [
    note(
      'wrong-extension',
      'PATHEXT',
      'PATHEXT lacks .EXE, so programs are found only by their full names',
    ),
  ];
}

function isKept(problem: Problem | undefined): boolean {
  return !problem || problem.stays !== undefined;
}

/** The problems of those kinds, each with a fix that touches no other entry. */
export function auditEntries(entries: string[], codes: FindingCode[], search: Search): Diagnosis[] {
  return [...new Set(entries)].flatMap((entry) => {
    const problem = findProblem(entry, search);
    if (!problem || !codes.includes(problem.code)) return [];
    return describe(entry, problem, search, replaceEntry(entry, problem.meant ?? [], search));
  });
}

function describe(entry: string, problem: Problem, search: Search, newPath?: Fix): Diagnosis {
  const { code, says, stays } = problem;
  const subject = entry ? displayPath(entry, search) : 'an empty entry';
  return note(code, entry, `${subject} ${says}`, stays ? stays.fix : newPath);
}

/** The entries that bear on a name: none if it is a path. */
export function listEntries(name: string, search: Search): string[] {
  return isPath(name, search) ? [] : search.platform.splitList(search.list);
}

/** By spelling: /bin beside /usr/bin is no mistake, even where one links to the other. */
function keyOf(entry: string, { platform }: Search): string {
  return platform.fold(platform.paths.join(entry, '.'));
}

function findProblem(entry: string, search: Search): Problem | undefined {
  const { system, platform } = search;
  // A slash at the end would make a file look missing.
  const path = platform.join(entry || '.', '', system).replace(/(?<=.)\/$/, '');
  const status = system.files.stat(path);
  const isDirectory = typeof status !== 'string' && status.isDirectory();
  const typo = isDirectory ? undefined : findEvidentTypo(entry, search);
  if (typo && (typeof status === 'string' || typo.code === 'mistyped-entry')) return typo;
  if (!platform.paths.isAbsolute(entry))
    return { code: 'relative-entry', says: 'makes what runs depend on the working directory' };

  if (status === 'EACCES' || status === 'EPERM') return unsearchable();
  if (typeof status !== 'string')
    return isDirectory ? checkPermissions(entry, status, search) : NOT_A_DIRECTORY;
  if (NOT_THERE.includes(status)) return { code: 'missing-directory', says: 'does not exist' };
  // Node's --permission, or a disk that does not answer.
  return { code: 'unsearchable-directory', says: `cannot be checked (${status})`, stays: {} };
}

function unsearchable(fix?: Fix): Problem {
  const says = 'is closed to you, so nothing in it can be found';
  return { code: 'unsearchable-directory', says, stays: fix && { fix } };
}

function checkPermissions(entry: string, status: FileStatus, search: Search): Problem | undefined {
  const { mode, uid } = status;
  const { files, userId, os } = search.system;
  const chmod = (mode: 'u+x' | 'o-w'): Fix => ({ kind: 'chmod', mode, path: entry });
  if (os !== 'win32' && !files.canAccess(entry, EXECUTE))
    return unsearchable(uid === userId() ? chmod('u+x') : undefined);
  if (!isWorldWritable(entry, search)) return undefined;
  // A sticky directory such as /tmp is meant to be shared. It does not belong on PATH.
  const stays = mode & STICKY ? undefined : { fix: chmod('o-w') };
  const says = 'is writable by anyone, who could put a command there';
  return { code: 'world-writable', says, stays };
}
