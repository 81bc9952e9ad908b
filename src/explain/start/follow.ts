// Follows a file as the system would start it: shim → interpreter → loader → libraries.
// Only bounded pieces of regular files are read, and nothing is run.
import { word } from '../display';
import { type Diagnosis, fault } from '../finding';
import type { Inquiry } from '../inquiry';
import { binaryFindings } from './binary';
import { readScript } from './script';
import { followShim } from './shim';
import { notAProgram } from './signatures';

export interface Start {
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

export function followStart(path: string, inquiry: Inquiry, depth = 0): Start {
  if (depth > DEEPEST) return { program: path, isFollowed: false, findings: [] };
  const own = startOfFile(path, inquiry, depth);
  const shim = followShim(path, inquiry);
  if (!shim || own.findings.some(({ isFatal }) => isFatal)) return own;
  if (!shim.runs) return { program: path, isFollowed: false, findings: [shim.finding] };
  const next = followStart(shim.runs.path, { ...inquiry, list: shim.runs.list }, depth + 1);
  return { ...next, findings: [shim.finding, ...next.findings] };
}

function startOfFile(path: string, inquiry: Inquiry, depth: number): Start {
  const start = { program: path, isFollowed: true };
  const ofBinary = inquiry.remember(`binary ${path}`, () => binaryFindings(path, inquiry));
  if (ofBinary) return { ...start, findings: ofBinary };
  const script = readScript(path, inquiry);
  if (!script) return { ...start, findings: notAProgram(path, inquiry) };
  const { findings, interpreter } = script;
  if (!interpreter) return { ...start, findings };

  const next = followStart(interpreter, inquiry, depth + 1);
  const needs = `it needs ${word(interpreter, inquiry)}, and`;
  const inherited = next.findings
    .filter(({ isFatal }) => isFatal)
    .map(({ code, message, fix }) => fault(code, path, `${needs} ${message}`, fix));
  return {
    ...start,
    interpreter: next.isFollowed ? next.program : undefined,
    findings: [...findings, ...inherited],
  };
}
