// Files of the right name that the search passes over: not executable, a directory, a dead link.
import { managerOfBinary } from '../../managers/recognize';
import { fileId, followLinks, readHead } from '../../resolver/disk';
import { candidates, isCommand, namesNoFile } from '../../resolver/scan';
import { plansFor, type Search } from '../../resolver/search';
import { EXECUTE, type FileStatus, READ } from '../../resolver/system';
import { uniqueBy } from '../../unique';
import { describeContent, hasProgramHeader } from '../common/content';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';

const STARTERS = new Map(
  Object.entries({
    '.py': 'python',
    '.sh': 'bash',
    '.rb': 'ruby',
    '.pl': 'perl',
    '.ps1': 'PowerShell',
  }),
);

export function findUnusableFiles(name: string, search: Search, isFound: boolean): Diagnosis[] {
  const { system, platform } = search;
  const [plan] = plansFor(search, name);
  const { file } = platform.splitName(name);
  if (namesNoFile(file)) return [];
  // On Windows, a file without a runnable extension matters only when nothing else is there.
  const fileNames = isFound ? plan.fileNames : [...new Set([...plan.fileNames, file])];
  const directories = uniqueBy([...plan.directories], (one) => fileId(plan.join(one, ''), search));

  return [...candidates({ ...plan, directories, fileNames })].flatMap(({ path: spelled }) => {
    const status = system.files.stat(spelled);
    if (typeof status === 'string' && system.files.readLink(spelled) === undefined) return [];
    const path = platform.absolute(spelled, system);
    if (isCommand(spelled, system.files, platform))
      return isFound || plan.accepts?.(path) ? [] : explainRefusedFile(path, search);
    return typeof status === 'string'
      ? explainBadLink(path, status, search)
      : explainBadFile(name, path, status, search);
  });
}

function explainRefusedFile(path: string, search: Search): Diagnosis {
  const reason =
    search.platform.name === 'git-bash'
      ? 'has no #! line, and is no .exe'
      : 'has no extension that PATHEXT lists';
  const starter = STARTERS.get(search.platform.paths.extname(path).toLowerCase());
  const advice = starter ? `, so ${starter} must start it` : '';
  return note('not-executable', path, `${displayPath(path, search)} ${reason}${advice}`);
}

function explainBadLink(path: string, error: string, search: Search): Diagnosis {
  const link = displayPath(path, search);
  const end = followLinks(path, search).at(-1) ?? path;
  const leads = `${link} links to ${displayPath(end, search)}`;
  const fix = { kind: 'unlink', path } as const;
  const loops = `${link} leads into a loop of symlinks`;
  if (error === 'ELOOP') return note('symlink-loop', path, loops, fix);
  if (error !== 'ENOENT' && error !== 'ENOTDIR')
    return note('not-executable', path, `${leads}, which you may not reach`);
  const manager = managerOfBinary(end, search);
  if (!manager) return note('broken-symlink', path, `${leads}, which does not exist`, fix);
  const gone = `which is gone from ${displayPath(end, search)}`;
  return note('dead-shim', path, `${link} is a shim of ${manager.name}, ${gone}`);
}

function explainBadFile(name: string, path: string, status: FileStatus, search: Search): Diagnosis {
  const file = displayPath(path, search);
  const barred = (reason: string): Diagnosis => note('not-executable', path, `${file} ${reason}`);
  if (status.isDirectory()) return note('is-directory', path, `${file} is a directory`);
  if (!status.isFile()) return barred('is not a regular file');

  const isOwn = status.uid === search.system.userId();
  const lacksBit = (status.mode & (isOwn ? 0o100 : 0o111)) === 0;
  if (!lacksBit && !isOwn && !(status.mode & EXECUTE))
    return barred('is executable, but not for you');
  if (!lacksBit)
    return barred('has its execute bit, but an ACL or a noexec mount forbids running it');
  const head = readHead(path, search.system.files);
  const content = describeContent(path, head, search);
  if (content) return barred(`is not executable, and ${content}`);
  // A bare name in a directory of commands is meant to run. `~/.zshrc` or `app.service` is not.
  const isData =
    /[./]/.test(name) && search.system.files.canAccess(path, READ) && !hasProgramHeader(head);
  if (isData) return barred('is not executable, and is no program: it has no #! line');
  return { ...barred('is not executable'), fix: { kind: 'chmod', mode: '+x', path } };
}
