// Reads a shim of Scoop, a package manager for Windows. The shim `tool.exe` is a small program that
// starts the `path` in the text file `tool.shim`:
//
//   path = "C:\Users\me\scoop\apps\tool\current\tool.exe"
//   args = --verbose
import { REPLACEMENT, readByteOrderMark } from '../../../../core/bytes';
import { HEAD_BYTES } from '../../../file-queries/file-queries';
import { recognizeShim } from '../../../version-managers/recognize';
import type { ExplainContext } from '../../common/context';
import type { Launcher, LauncherFile } from './launcher';
import { FULL_PATH, readSmallProgram } from './windows-exe';

/** Matches a `name = value` line. Scoop's default shim requires one space on each side of `=`. */
const SETTING = /^(\w+) = (.*)$/;

export function readScoopShim(
  { path }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  if (!/\.exe$/i.test(path)) return undefined;
  const settings = readSettings(path.replace(/exe$/i, 'shim'), context);
  const candidates = listCandidates(settings?.get('path') ?? '');
  if (!settings || candidates.length === 0) return undefined;

  // Someone may have replaced the shim with a real program and left the .shim file behind. We treat
  // an unfamiliar .exe as a shim only if it is in Scoop's shims directory.
  const isUncertain = !looksLikeShimProgram(path, context);
  if (isUncertain && !recognizeShim(path, context)) return undefined;

  // Settings other than `path` and `args` may change where Windows looks for DLLs, for example by
  // setting the working directory. Listing PATH as changed turns off our check for missing DLLs.
  const hasOtherSettings = [...settings.keys()].some((name) => name !== 'path' && name !== 'args');
  return {
    kind: 'a Scoop shim',
    targets: [{ role: 'program', candidates, code: 'dead-shim', isUncertain }],
    changedVariables: hasOtherSettings ? ['PATH'] : [],
  };
}

/**
 * Reads the `name = value` lines of a .shim file. Returns undefined if the `path` line is
 * malformed, such as `path=x` without spaces. Scoop has several shim programs, and each may read a
 * malformed line differently.
 */
function readSettings(path: string, { system }: ExplainContext): Map<string, string> | undefined {
  const bytes = system.files.read(path, HEAD_BYTES);
  const text = bytes.toString(readByteOrderMark(bytes) === 'utf-16le' ? 'utf16le' : 'utf8');
  const settings = new Map<string, string>();
  // The first line may start with a byte order mark. trim() removes it along with the spaces.
  for (const line of text.split('\n').map((rawLine) => rawLine.trim())) {
    const [, name, value = ''] = SETTING.exec(line) ?? [];
    if (name) settings.set(name, value.trim());
    else if (/^path\b/i.test(line)) return undefined;
  }
  return settings;
}

/**
 * Lists the files that a Scoop shim may start. `commandLine` is the `path` setting in the .shim
 * file. Returns [] if the setting is not a full, literal path.
 */
function listCandidates(commandLine: string): string[] {
  const [, quoted] = /^"([^"]*)"/.exec(commandLine) ?? [];
  const path = quoted ?? commandLine;
  // Give up on a path that contains `%`: some Scoop shims expand variables such as `%~dp0`.
  if (!FULL_PATH.test(path) || path.includes('%') || path.includes(REPLACEMENT)) return [];

  // Older releases of Scoop do not quote the path. Windows may then treat any space as the end of
  // the path, so `C:\My Tools\a.exe` can also start `C:\My.exe`.
  const spaces = quoted === undefined ? [...path.matchAll(/ /g)] : [];
  const shorterPaths = spaces.map(({ index }) => path.slice(0, index));
  const addExtension = (file: string): string =>
    /\.(exe|com)$/i.test(file) ? file : `${file}.exe`;
  return [path, ...[path, ...shorterPaths].map(addExtension)];
}

/** Checks whether a program looks like a Scoop shim, by searching for "shim" in ASCII or UTF-16. */
function looksLikeShimProgram(path: string, context: ExplainContext): boolean {
  const program = readSmallProgram(path, context);
  return program.includes('shim') || program.includes(Buffer.from('shim', 'utf16le'));
}
