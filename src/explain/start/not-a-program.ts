// What a file is, when it has no #! line and no binary's header.
import { fileSize } from '../../resolver/disk';
import type { Search } from '../../resolver/search';
import { describeContent } from '../common/content';
import { type Diagnosis, fatal, note } from '../common/finding';
import { hasBinfmtHandler, isCosmopolitan } from './binary/architecture';

/** Shells refuse to read such a file as a script. */
const NUL_IN_FIRST_LINE = /^[^\n]{0,79}\0/;
const STORE_STUB = /AppInstallerPythonRedirector\.exe$/i;

export function explainNonProgram(path: string, head: Buffer, search: Search): Diagnosis[] {
  const { files, os } = search.system;
  const unfit = (reason: string): Diagnosis[] => [fatal('not-a-program', path, `it ${reason}`)];
  if (STORE_STUB.test(files.readLink(path) ?? ''))
    return unfit("is only the Microsoft Store's offer to install Python");
  // On Windows, the extension says what reads any other file.
  if (os === 'win32' && !/\.exe$/i.test(path)) return [];
  if (fileSize(path, search) === 0) return unfit('is empty');

  if (head.length === 0 || isCosmopolitan(head) || hasBinfmtHandler(path, head, files)) return [];
  const content = describeContent(path, head, search);
  if (content) return unfit(content);
  if (os === 'win32' || NUL_IN_FIRST_LINE.test(head.toString('latin1')))
    return unfit("has no program's header");
  return [note('not-a-program', path, 'it has no #! line, so only a shell will start it')];
}
