// What Linux tells of processes. Elsewhere these files are missing, and the answers empty.
import { readFileSync, readlinkSync } from 'node:fs';
import { decode } from '../bytes';
import type { Ancestor } from '../resolver/system';
import { attempt } from './files';

export function procStrings(file: 'cmdline' | 'environ', pid = 'self'): string[] {
  const text = attempt(() => decode(readFileSync(`/proc/${pid}/${file}`)));
  return text?.split('\0').slice(0, -1) ?? [];
}

export function settingIn(environment: string[], name: string): string | undefined {
  return environment.find((line) => line.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Nearest first, as far as this user may look. */
export function* ancestors(): Generator<Ancestor> {
  for (let pid = parentOf('self'); pid; pid = parentOf(pid)) {
    const program = attempt(() => readlinkSync(`/proc/${pid}/exe`));
    if (!program) return;
    const environment = procStrings('environ', pid);
    yield { program, env: (name) => settingIn(environment, name) };
  }
}

function parentOf(pid: string): string | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/status`, 'latin1'));
  return status?.match(/^PPid:\s*(\d+)/m)?.[1];
}
