// Reads the `python.exe` of a virtual environment on Windows. Since Python 3.7.2, that file is a
// "redirector": a small program that starts the real Python. The `home` setting in `pyvenv.cfg`
// names the real Python's directory.
// This module follows CPython's PC/venvlauncher.c (PC/launcher.c before Python 3.13).
import { fileSize, isAbsent } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import type { Launcher, LauncherFile, Target } from './launcher';
import { FULL_PATH, readSmallProgram } from './windows-exe';

const CONFIG_NAME = 'pyvenv.cfg';
/** The python.exe of a virtual environment reads at most this many bytes of pyvenv.cfg. */
const MAX_CONFIG_BYTES = 2 ** 13;
/** Matches names such as `python.exe`, `pythonw.exe`, `python_d.exe` and `python3.13t.exe`. */
const PYTHON_NAME = /python[\w.]{0,12}\.exe/gi;
/** Matches `home = value` at the start of the text, and captures the value. */
const HOME_SETTING = /^home\s*=\s*(.*)/;

export function readVenvRedirector(
  { path }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  const { paths } = context.platform;
  if (!paths.basename(path).match(PYTHON_NAME)) return undefined;
  const names = readTargetNames(path, context);
  if (names.length === 0) return undefined;

  const config = findConfig(path, context);
  if (!config) return createBrokenLauncher(`its virtual environment has no ${CONFIG_NAME}`);
  const text = context.system.files.read(config, MAX_CONFIG_BYTES).toString();
  // A failed read returns empty text. Do not mistake an unreadable pyvenv.cfg for an empty one.
  if (text === '' && fileSize(config, context) !== 0) return undefined;
  const home = readHome(text);
  const shownConfig = displayPath(config, context);
  if (home === undefined) {
    return createBrokenLauncher(`it cannot read the "home" setting in ${shownConfig}`);
  }
  if (home.startsWith('"')) {
    return createBrokenLauncher(`the "home" setting in ${shownConfig} must not be quoted`);
  }
  if (!FULL_PATH.test(home)) return undefined;

  const candidates = names.map((name) => paths.join(home, name));
  const shownPython = displayPath(candidates[0] ?? home, context);
  const message = `its virtual environment is based on ${shownPython}, which does not exist; see the "home" setting in ${shownConfig}`;
  return createLauncher({ candidates, explainAbsence: () => ({ message }) });
}

/**
 * Returns the possible file names of the real Python, such as `python3.13t.exe`. These names are
 * embedded in a virtual environment's python.exe. Returns [] if `path` is any other program, such
 * as uv's launcher or a copy of the real Python.
 */
function readTargetNames(path: string, context: ExplainContext): string[] {
  const strings = readSmallProgram(path, context).toString('utf16le');
  return strings.includes(CONFIG_NAME) ? (strings.match(PYTHON_NAME) ?? []) : [];
}

/** Finds pyvenv.cfg in the directory of python.exe, or else in the parent directory. */
function findConfig(path: string, context: ExplainContext): string | undefined {
  const { paths } = context.platform;
  return [path, context.system.files.realPath(path) ?? path]
    .flatMap((file) => [paths.join(file, '..'), paths.join(file, '../..')])
    .map((directory) => paths.join(directory, CONFIG_NAME))
    .find((config) => !isAbsent(config, context));
}

/**
 * Returns the value of `home = …` in the text of pyvenv.cfg. The search copies a quirk of CPython:
 * the first "home" in the text may be anywhere in a line, but a later "home" must start a line.
 */
function readHome(text: string): string | undefined {
  const first = text.indexOf('home');
  if (first < 0) return undefined;
  for (const setting of text.slice(first).split(/\n(?=home)/)) {
    const [, value] = HOME_SETTING.exec(setting) ?? [];
    if (value !== undefined) return value.trimEnd();
  }
  return undefined;
}

function createBrokenLauncher(message: string): Launcher {
  return createLauncher({ candidates: [], explainAbsence: () => ({ message }) });
}

function createLauncher(base: Pick<Target, 'candidates' | 'explainAbsence'>): Launcher {
  // The target is the base Python, which the virtual environment was created from. We avoid the
  // role `program`, because --explain would then treat the base Python as the command itself. The
  // base Python does not have the packages of the virtual environment.
  const target: Target = { ...base, role: 'dependency', code: 'missing-interpreter' };
  return { kind: "a virtual environment's launcher", targets: [target] };
}
