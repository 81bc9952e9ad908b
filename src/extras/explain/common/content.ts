// Identifies a file's type from its first bytes. This mainly helps when an installed command is not
// really a program. For example, a failed download may have saved an HTML error page.

import type { Search } from '../../../core/resolver/search';
import type { Files } from '../../../core/resolver/system';
import { isAbsent } from '../../file-queries/file-queries';

interface ContentType {
  description: string;
  /** Patterns for the start of the file. The file is decoded as Latin-1, one character per byte. */
  signatures: RegExp[];
}

const SYMLINK_AS_TEXT = 'a symlink saved as text';

const CONTENT_TYPES: ContentType[] = [
  {
    description: 'a web page',
    signatures: [/^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body|title|a href|!--)/i],
  },
  {
    description: 'a response from a web server',
    signatures: [/^\s*<\?xml/, /^\s*\{\s*"\w+"\s*:/, /^\s*(404:? )?Not Found\s*$/],
  },
  { description: 'a Git LFS pointer', signatures: [/^version https:\/\/git-lfs/] },
  {
    description: 'an archive',
    signatures: [
      /^[^\s -~]\x8b/, // gzip
      /^PK[^\s -~]{2}/, // zip
      /^\xfd7zXZ/, // xz
      /^BZh\d/, // bzip2
      /^\x28\xb5\x2f\xfd/, // Zstandard
      /^7z\xbc\xaf/, // 7-Zip
      /^!<arch>/, // ar and .deb
      /^\xed\xab\xee\xdb/, // RPM
      /^.{257}ustar {0,2}\0/s, // tar
    ],
  },
  {
    description: SYMLINK_AS_TEXT,
    // The first three patterns match the files that Cygwin, SMB shares and Interix use as symlinks.
    // The last pattern matches a file that holds only a relative path, such as `../lib/cli.js`.
    signatures: [/^!<symlink>/, /^XSym\n/, /^IntxLNK/, /^\.\.\/\S+$/],
  },
  { description: 'UTF-16 text', signatures: [/^(\xff\xfe|\xfe\xff)/] },
];

const PROGRAM_SIGNATURES = [
  /^(\xef\xbb\xbf)?\s*#!/, // Script
  /^.ELF/,
  /^[\xce\xcf]\xfa\xed\xfe/, // Mach-O
  /^\xca\xfe\xba/, // Universal Mach-O
  /^MZ/, // Windows executable
];

const STORE_PYTHON_STUB = /AppInstallerPythonRedirector\.exe$/i;

const CONTENT_SIGNATURE_BYTES = 512;
const PROGRAM_SIGNATURE_BYTES = 64;
const RELATIVE_PATH = /^[\w.][\w./-]*$/;

/**
 * Returns a phrase such as `looks like a web page` if the file has a known format that cannot be
 * run. `head` holds the first bytes of the file.
 */
export function describeContent(path: string, head: Buffer, search: Search): string | undefined {
  const text = head.toString('latin1', 0, CONTENT_SIGNATURE_BYTES);
  const { paths } = search.platform;
  // If Git cannot create a symlink, it writes a text file that holds only the target's path. We
  // recognize such a file by checking whether its text is the path of an existing file.
  if (RELATIVE_PATH.test(text) && !isAbsent(paths.join(paths.dirname(path), text), search)) {
    return `looks like ${SYMLINK_AS_TEXT}`;
  }
  const type = CONTENT_TYPES.find(({ signatures }) => matchesAny(signatures, text));
  return type ? `looks like ${type.description}` : undefined;
}

/**
 * Checks whether a file starts with `#!` or with the header of an ELF, Mach-O or Windows binary.
 */
export function hasProgramHeader(head: Buffer): boolean {
  return matchesAny(PROGRAM_SIGNATURES, head.toString('latin1', 0, PROGRAM_SIGNATURE_BYTES));
}

/** On Windows, `python.exe` may be a link to a program that only opens the Microsoft Store. */
export function isStorePythonStub(path: string, files: Files): boolean {
  return STORE_PYTHON_STUB.test(files.readLink(path) ?? '');
}

function matchesAny(signatures: RegExp[], text: string): boolean {
  return signatures.some((signature) => signature.test(text));
}
