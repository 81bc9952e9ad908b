// Reads information about processes from /proc on Linux. On systems without these files, the
// functions return empty results.
import { readFileSync, readlinkSync } from 'node:fs';
import { decode } from '../core/bytes';
import type { Ancestor } from '../core/resolver/system';
import { attempt } from './files';

/** Captures the parent's process ID from a line such as `PPid: 1234` in /proc/<pid>/status. */
const PARENT_PID_LINE = /^PPid:\s*(\d+)/m;

/** Returns the arguments or the environment of a process. /proc ends each item with a NUL. */
export function readProcList(file: 'cmdline' | 'environ', pid = 'self'): string[] {
  const text = attempt(() => decode(readFileSync(`/proc/${pid}/${file}`)));
  return text?.split('\0').slice(0, -1) ?? [];
}

/** Returns the value of a variable from a list of `NAME=value` strings. */
export function findVariable(environment: string[], name: string): string | undefined {
  const prefix = `${name}=`;
  return environment.find((entry) => entry.startsWith(prefix))?.slice(prefix.length);
}

/**
 * Yields the parent process, then its parent, and so on. Stops at a process that cannot be read.
 */
export function* listAncestors(): Generator<Ancestor> {
  for (let pid = readParentPid('self'); pid; pid = readParentPid(pid)) {
    const program = attempt(() => readlinkSync(`/proc/${pid}/exe`));
    if (!program) return;
    yield createAncestor(program, pid);
  }
}

function createAncestor(program: string, pid: string): Ancestor {
  return {
    program,
    args: () => readProcList('cmdline', pid),
    env: (name) => findVariable(readProcList('environ', pid), name),
  };
}

function readParentPid(pid: string): string | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/status`, 'latin1'));
  return status?.match(PARENT_PID_LINE)?.[1];
}
