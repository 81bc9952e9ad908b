// Reads the launchers that pip and setuptools write on Windows, such as `pip.exe`.
// Such a launcher is a small program that starts the Python named in a #! line.
import { REPLACEMENT } from '../../../../core/bytes';
import { fileSize, readText } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { findInterpreterByPath } from '../script/interpreter';
import type { Launcher, LauncherFile, Target } from './launcher';
import { FULL_PATH, readSmallProgram } from './windows-exe';

/**
 * How many bytes to read from the end of a launcher such as `pip.exe`. This is enough for the #!
 * line and the zip archive that pip appends to the launcher.
 */
const TAIL_BYTES = 2 ** 13;
const ZIP_SIGNATURE = 'PK\x03\x04';
/** Matches the first word of a command line. Parts of the word may be quoted. */
const FIRST_WORD = /^("[^"]*"|[^ "])+/;
/** Matches a line such as `#!"C:\My Python\python.exe" -E`, and captures the path up to `.exe`. */
const PIP_SHEBANG = /^#!\s*"?([^"\r\n]+?\.exe)(?=["\s])/i;
/** Matches a #! line that has only ASCII characters, and captures the text after the `#!`. */
const SETUPTOOLS_SHEBANG = /^#! *([ -~]+)[\r\n]/;
/** We recognize a pip launcher by this error message, which its .exe contains. */
const PIP_MARKER = 'Fatal error in launcher';
/** We recognize a setuptools launcher by this error message, which its .exe contains. */
const SETUPTOOLS_MARKER = 'Cannot find Python executable';

export function readPythonLauncher(
  { path, head }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  if (head.toString('latin1', 0, 2) !== 'MZ') return undefined;
  const line = readPipLine(path, context) ?? readSetuptoolsLine(path, context) ?? '';
  const python = FIRST_WORD.exec(line)?.[0].replaceAll('"', '');
  // We can only check a full path that was decoded correctly. A path in a legacy Windows code page
  // may be invalid UTF-8, and then contains the REPLACEMENT character (U+FFFD).
  if (!python || !FULL_PATH.test(python) || python.includes(REPLACEMENT)) return undefined;

  const hasExtension = /\.exe$/i.test(python);
  const isCutAtSpace = !hasExtension && line.startsWith(`${python} `);
  const target: Target = {
    role: 'interpreter',
    candidates: hasExtension ? [python] : [`${python}.exe`, python],
    code: 'missing-interpreter',
    explainAbsence: () => ({
      message: isCutAtSpace
        ? `its interpreter ${displayPath(line, context)} contains a space and is not quoted, so the launcher looks for ${displayPath(python, context)}`
        : `its interpreter ${displayPath(python, context)} ${findInterpreterByPath(path, python, context).problem}`,
    }),
  };
  return { kind: 'a launcher', targets: [target] };
}

/**
 * Returns the path of the Python that a pip launcher starts. The launcher file has three parts: an
 * .exe, a #! line and a zip archive. The result is in double quotes, so that the caller does not
 * split the path at a space.
 */
function readPipLine(path: string, context: ExplainContext): string | undefined {
  const tailStart = Math.max((fileSize(path, context) ?? 0) - TAIL_BYTES, 0);
  const tail = context.system.files.read(path, TAIL_BYTES, tailStart);
  const zipStart = tail.lastIndexOf(ZIP_SIGNATURE);
  if (zipStart <= 0) return undefined;
  const line = tail.toString('utf8', tail.lastIndexOf('#!', zipStart), zipStart);
  const [, python] = PIP_SHEBANG.exec(line) ?? [];
  if (!python) return undefined;
  const isLauncher = readSmallProgram(path, context).includes(PIP_MARKER);
  return isLauncher ? `"${python}"` : undefined;
}

/**
 * Reads the #! line for a setuptools launcher. For `tool.exe`, that line is in `tool-script.py`.
 */
function readSetuptoolsLine(path: string, context: ExplainContext): string | undefined {
  const realPath = context.system.files.realPath(path) ?? path;
  const script = readText(realPath.replace(/\.\w+$/, '-script.py'), context);
  const [, line] = SETUPTOOLS_SHEBANG.exec(script) ?? [];
  if (!line) return undefined;
  const isLauncher = readSmallProgram(path, context).includes(SETUPTOOLS_MARKER);
  return isLauncher ? line : undefined;
}
