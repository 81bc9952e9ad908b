// Lists the kinds of launcher that --explain recognizes on each system. A launcher is a file whose
// only job is to start another file, such as a wrapper script.
import type { ExplainContext } from '../../common/context';
import { readDeveloperToolStub } from './apple-developer-tools';
import { readJavaStub } from './apple-java';
import { readExecWrapper } from './exec-wrapper';
import type { Launcher, LauncherFile, LauncherReader } from './launcher';
import { readNodeNpmLauncher } from './node-npm';
import { readNpmShim } from './npm-shim';
import { readPythonLauncher } from './python-launcher';
import { readScoopShim } from './scoop-shim';
import { readVenvRedirector } from './venv-redirector';

const UNIX_READERS: LauncherReader[] = [readExecWrapper];

const MACOS_READERS: LauncherReader[] = [...UNIX_READERS, readDeveloperToolStub, readJavaStub];

const WINDOWS_READERS: LauncherReader[] = [
  readNpmShim,
  readNodeNpmLauncher,
  readScoopShim,
  readVenvRedirector,
  readPythonLauncher,
];

const READERS_BY_SYSTEM = new Map([
  ['darwin', MACOS_READERS],
  ['win32', WINDOWS_READERS],
]);

/**
 * Reads a file as a launcher. Returns undefined if the file is not a launcher of any known kind.
 */
export function readLauncher(file: LauncherFile, context: ExplainContext): Launcher | undefined {
  for (const read of READERS_BY_SYSTEM.get(context.system.os) ?? UNIX_READERS) {
    const launcher = read(file, context);
    if (launcher) return launcher;
  }
  return undefined;
}
