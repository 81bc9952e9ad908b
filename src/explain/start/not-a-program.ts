// What a file is, when it has no #! line and no binary's header.

import { fileSize, isAbsent } from '../../resolver/disk';
import type { Search } from '../../resolver/search';
import { type Diagnosis, fatal, note } from '../common/finding';
import { hasBinfmtHandler, isCosmopolitan } from './binary/architecture';

/** Tried on the first bytes, one character to a byte. */
const SIGNATURES: [RegExp, string][] = [
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body|title|a href|!--)/i, 'a web page'],
  [/^\s*(<\?xml|\{\s*"|(404:? )?Not Found\s*$)/, "a server's reply"],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [
    /^(\p{Cc}\x8b|PK\p{Cc}{2}|\xfd7zXZ|BZh\d|\x28\xb5\x2f\xfd|7z\xbc\xaf|!<arch>|\xed\xab\xee\xdb)/u,
    'an archive',
  ],
  [/^.{257}ustar/s, 'an archive'],
  [/^(!<symlink>|XSym\n|IntxLNK|\.\.\/\S+$)/, 'a symlink saved as text'],
  [/^(\xff\xfe|\xfe\xff)/, 'text in UTF-16'],
];
const STORE_STUB = /AppInstallerPythonRedirector\.exe$/i;

export function explainNonProgram(path: string, search: Search): Diagnosis[] {
  const { files, os } = search.system;
  const unfit = (reason: string): Diagnosis[] => [fatal('not-a-program', path, `it ${reason}`)];
  if (STORE_STUB.test(files.readLink(path) ?? ''))
    return unfit("is only the Microsoft Store's offer to install Python");
  // On Windows, the extension says what reads any other file.
  if (os === 'win32' && !/\.exe$/i.test(path)) return [];
  if (fileSize(path, search) === 0) return unfit('is empty');

  const head = files.read(path, 512);
  if (head.length === 0 || isCosmopolitan(head) || hasBinfmtHandler(path, head, files)) return [];
  const content = describeContent(path, search);
  if (content) return unfit(content);
  if (os === 'win32' || head.subarray(0, head.indexOf('\n') + 1 || undefined).includes(0))
    return unfit("has no program's header");
  return [note('not-a-program', path, 'it has no #! line, so only a shell will start it')];
}

/** Says what a file looks like, if that is nothing that could run. */
export function describeContent(path: string, search: Search): string | undefined {
  const text = search.system.files.read(path, 512).toString('latin1');
  const { paths } = search.platform;
  // Git writes a link so where it cannot make one: the target, without a newline.
  const isLink =
    /^[\w.][\w./-]*$/.test(text) && !isAbsent(paths.join(paths.dirname(path), text), search);
  const kind = isLink
    ? 'a symlink saved as text'
    : SIGNATURES.find(([pattern]) => pattern.test(text))?.[1];
  return kind && `looks like ${kind}`;
}
