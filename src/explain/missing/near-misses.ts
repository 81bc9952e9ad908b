// The name is there, but it is no match.
import { candidates, isCommand } from '../../resolver/scan';
import { plansFor, type Search } from '../../resolver/search';
import { EXECUTE, type FileStatus } from '../../resolver/system';
import { uniqueBy } from '../../unique';
import { chmodFix, removalFix, word } from '../display';
import { type Finding, finding } from '../finding';
import { identity, linkChain } from '../links';

export function nearMisses(name: string, search: Search, isFound: boolean): Finding[] {
  const { system, platform } = search;
  const [plan] = plansFor(search, name);
  const { file } = platform.splitName(name);
  if (!file) return [];
  // On Windows, a file without a runnable extension matters only when nothing else is there.
  const fileNames = isFound ? plan.fileNames : [...new Set([...plan.fileNames, file])];
  const directories = uniqueBy([...plan.directories], (one) =>
    identity(plan.join(one, ''), search),
  );

  return [...candidates({ ...plan, directories, fileNames })].flatMap(({ path: spelled }) => {
    const status = system.files.stat(spelled);
    if (typeof status === 'string' && system.files.readLink(spelled) === undefined) return [];
    const path = platform.absolute(spelled, system);
    if (
      !plan.accepts?.(path) ||
      (!plan.fileNames.includes(platform.paths.basename(spelled)) && platform.name !== 'posix')
    ) {
      return finding(
        'not-executable',
        path,
        `${word(path, search)} has no extension that PATHEXT lists`,
      );
    }
    if (isCommand(spelled, system.files, platform)) return [];
    return typeof status === 'string'
      ? badLink(path, status, search)
      : badFile(path, status, search);
  });
}

function badLink(path: string, error: string, search: Search): Finding {
  const link = word(path, search);
  const target = word(linkChain(path, search).at(-1) ?? path, search);
  if (error === 'EACCES') {
    return finding('not-executable', path, `${link} links to ${target}, which you may not reach`);
  }
  const fix = removalFix(path, search);
  return error === 'ELOOP'
    ? finding('symlink-loop', path, `${link} leads into a loop of symlinks`, fix)
    : finding('broken-symlink', path, `${link} links to ${target}, which does not exist`, fix);
}

function badFile(path: string, status: FileStatus, search: Search): Finding {
  const file = word(path, search);
  const refused = (reason: string, fix?: string): Finding =>
    finding('not-executable', path, `${file} ${reason}`, fix);
  if (status.isDirectory()) return finding('is-directory', path, `${file} is a directory`);
  if (!status.isFile()) return refused('is not a regular file');

  const isOwn = status.uid === search.system.userId();
  const lacksBit = (status.mode & (isOwn ? 0o100 : 0o111)) === 0;
  if (lacksBit) return refused('is not executable', chmodFix('+x', path, status.uid, search));
  if (!isOwn && !(status.mode & EXECUTE)) return refused('is executable, but not for you');
  return refused('has its execute bit, but an ACL or a noexec mount forbids running it');
}
