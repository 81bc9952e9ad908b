// Follows a file as the system would start it: shim → interpreter → loader → libraries.
// Only bounded pieces of regular files are read, and nothing is run.
import { readHead } from '../../resolver/disk';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Checked, fatal, hasFatal } from '../common/finding';
import { checkBinary } from './binary/binary';
import { explainNonProgram } from './not-a-program';
import { checkPythonLauncher } from './script/python-launcher';
import { checkScript, type Script } from './script/script';
import { readShebang } from './script/shebang';
import { followShim } from './shim';

export interface StartDiagnosis extends Checked {
  /** The file itself, or the one that its shim runs. */
  program: string;
  /** For a script, the program that reads it, beyond any shim. */
  interpreter?: string | undefined;
  /** False where a shim's rules are not known. */
  isFollowed: boolean;
}

/** How the system got to a file. */
interface Route {
  depth: number;
  /** The script that the file is to interpret. */
  script?: string;
  /** A shim has run on the way, and has set variables such as RBENV_VERSION. */
  isBehindShim?: boolean;
}

/** Linux follows four interpreters that are scripts themselves, and each may be a shim. */
const DEEPEST = 8;
const UNFOLLOWED = { isFollowed: false, findings: [], checked: 'what it runs was not checked' };

export function followStart(
  path: string,
  context: ExplainContext,
  route: Route = { depth: 0 },
): StartDiagnosis {
  const stop = { ...UNFOLLOWED, program: path };
  if (route.depth > DEEPEST) return stop;
  const own = checkFile(path, context, route);
  const shim = hasFatal(own.findings) ? undefined : followShim(path, route.script, context);
  if (!shim) return own;
  // The first shim has exported its version, and this one would go by that.
  if (route.isBehindShim) return stop;
  const { finding, runs } = shim;
  if (!runs) return { ...stop, findings: [finding] };
  if (runs.hasHook) {
    const checked = 'a hook of the manager runs first, so that file was not checked';
    return { program: runs.path, isFollowed: true, findings: [finding], checked };
  }
  const onward = { depth: route.depth + 1, isBehindShim: true };
  const next = followStart(runs.path, { ...context, list: runs.list }, onward);
  return { ...next, findings: [finding, ...next.findings] };
}

function checkFile(path: string, context: ExplainContext, route: Route): StartDiagnosis {
  const head = readHead(path, context.system.files);
  // A file that cannot be read, such as the Store's alias for Python, may start anything.
  const start = { program: path, isFollowed: head.length > 0 };
  const { interpreter, ...script } = checkContent(path, head, context);
  if (!interpreter) return { ...start, ...script };

  const onward = { ...route, depth: route.depth + 1, script: path };
  const next = followStart(interpreter, context, onward);
  const needs = `it needs ${displayPath(interpreter, context)}, and`;
  const inherited = next.findings
    .filter(({ isFatal }) => isFatal)
    .map(({ code, message, fix }) => fatal(code, path, `${needs} ${message}`, fix));
  const program = next.isFollowed ? next.program : undefined;
  const findings = [...script.findings, ...inherited];
  return { ...start, ...script, interpreter: program, findings };
}

function checkContent(path: string, head: Buffer, context: ExplainContext): Script {
  const { os } = context.system;
  const binary = context.remember(`binary ${path}`, () => checkBinary(path, head, context));
  if (binary) return (os === 'win32' && checkPythonLauncher(path, context)) || binary;
  const shebang = readShebang(head, os);
  return shebang ? checkScript(path, shebang, context) : explainNonProgram(path, head, context);
}
