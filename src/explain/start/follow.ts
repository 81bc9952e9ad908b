// Follows a file as the system would start it: shim → interpreter → loader → libraries.
// Only bounded pieces of regular files are read, and nothing is run.
import { readHead } from '../../resolver/disk';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, fatal } from '../common/finding';
import { checkBinary } from './binary/binary';
import { explainNonProgram } from './not-a-program';
import { checkScript } from './script/script';
import { readShebang } from './script/shebang';
import { followShim } from './shim';

export interface StartDiagnosis {
  /** The file itself, or the one that its shim runs. */
  program: string;
  /** For a script, the program that reads it, beyond any shim. */
  interpreter?: string | undefined;
  /** False where a shim's rules are not known. */
  isFollowed: boolean;
  findings: Diagnosis[];
}

/** Linux follows four interpreters that are scripts themselves, and each may be a shim. */
const DEEPEST = 8;

export function followStart(path: string, context: ExplainContext, depth = 0): StartDiagnosis {
  if (depth > DEEPEST) return { program: path, isFollowed: false, findings: [] };
  const own = startOfFile(path, context, depth);
  const shim = followShim(path, context);
  if (!shim || own.findings.some(({ isFatal }) => isFatal)) return own;
  if (!shim.runs) return { program: path, isFollowed: false, findings: [shim.finding] };
  const next = followStart(shim.runs.path, { ...context, list: shim.runs.list }, depth + 1);
  return { ...next, findings: [shim.finding, ...next.findings] };
}

function startOfFile(path: string, context: ExplainContext, depth: number): StartDiagnosis {
  const start = { program: path, isFollowed: true };
  const head = readHead(path, context.system.files);
  const ofBinary = context.remember(`binary ${path}`, () => checkBinary(path, head, context));
  if (ofBinary) return { ...start, findings: ofBinary };
  const shebang = readShebang(head, context.system.os);
  if (!shebang) return { ...start, findings: explainNonProgram(path, head, context) };
  const { findings, interpreter } = checkScript(path, shebang, context);
  if (!interpreter) return { ...start, findings };

  const next = followStart(interpreter, context, depth + 1);
  const needs = `it needs ${displayPath(interpreter, context)}, and`;
  const inherited = next.findings
    .filter(({ isFatal }) => isFatal)
    .map(({ code, message, fix }) => fatal(code, path, `${needs} ${message}`, fix));
  const program = next.isFollowed ? next.program : undefined;
  return { ...start, interpreter: program, findings: [...findings, ...inherited] };
}
