// The answer is for the shell that asked, so what was added to PATH on the way here goes again.
// This loads only on a sign that cli/scope.ts lists, so a new row may need one there.
import type { Ancestor } from '../../host/proc';
import type { Launch } from '../../host/process';
import { MANAGERS } from '../../managers/shim-path';
import type { System } from '../../resolver/system';
import { RUNNERS } from './runners';

export function restoreOriginalPath({ env, os }: System, launch: Launch): string | undefined {
  const list = env('PATH');
  // The code of --init starts Node itself, and says so.
  if (!list || env('WHICH_TS_DIRECT')) return list;
  const delimiter = os === 'win32' ? ';' : ':';
  const entries = list.split(delimiter);
  const runner = RUNNERS.find(({ startedUs }) => startedUs(env, launch));
  const runnersCount = runner ? entries.findIndex((entry) => runner.lastAdded.test(entry)) + 1 : 0;
  const runnersFirst = runnersCount > 0 ? entries[0] : undefined;
  return beforeShim(entries.slice(runnersCount), runnersFirst, env, launch).join(delimiter);
}

function beforeShim(
  entries: string[],
  runnersFirst: string | undefined,
  env: System['env'],
  launch: Launch,
): string[] {
  for (const manager of MANAGERS) {
    const entry = entries.find((one) => manager.adds.test(one));
    // A shell puts the file that it ran in `_`. If that is here, no shim came between.
    if (!entry || env('_')?.startsWith(`${entry}/`)) continue;
    if (manager.mark && !env(manager.mark)) continue;

    const parent = parentBeyond(runnersFirst, launch);
    const timesIn = (list: string[]): number => list.filter((one) => one === entry).length;
    const isInherited = timesIn(parent?.env('PATH')?.split(':') ?? []) >= timesIn(entries);
    const root = entry.replace(manager.adds, '');
    const isBehindRunner = runnersFirst !== undefined;
    const info = { entries, env, launch, root, parent, isBehindRunner };
    if (isInherited || !manager.startedUs(info)) continue;
    const [start, end] = manager.added(info);
    return [...entries.slice(0, start), ...entries.slice(end)];
  }
  return entries;
}

/** Our parent, or the runner's. The runner is the nearest process to begin without its entries. */
function parentBeyond(runnersFirst: string | undefined, launch: Launch): Ancestor | undefined {
  let hasPassedRunner = runnersFirst === undefined;
  for (const ancestor of launch.ancestors()) {
    if (hasPassedRunner) return ancestor;
    hasPassedRunner = !ancestor.env('PATH')?.startsWith(`${runnersFirst}:`);
  }
  return undefined;
}
