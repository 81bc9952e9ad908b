// Restores the PATH of the user's shell. A package runner (such as npx) or a version manager's
// shim adds entries to PATH before it starts which-ts, and those entries would change the results.

import type { Ancestor, ProcessStart, System } from '../../core/resolver/system';
import { MANAGERS } from '../../extras/version-managers/list';
import { RUNNERS } from './runners';

/** Returns a copy of `system` whose PATH omits the entries that a package runner or shim added. */
export function withOriginalPath(system: System, launch: ProcessStart): System {
  const pathList = restorePath(system, launch);
  return { ...system, env: (name) => (name === 'PATH' ? pathList : system.env(name)) };
}

function restorePath({ env, os }: System, launch: ProcessStart): string | undefined {
  const pathList = env('PATH');
  // WHICH_TS_DIRECT means that the `which` shell function started Node directly, without npx or a
  // version manager's shim. In that case PATH has no added entries to remove.
  if (!pathList || env('WHICH_TS_DIRECT')) return pathList;

  const delimiter = os === 'win32' ? ';' : ':';
  const entries = pathList.split(delimiter);
  const runnerEntryCount = countRunnerEntries(entries, env, launch);
  const firstRunnerEntry = runnerEntryCount > 0 ? entries[0] : undefined;
  const otherEntries = entries.slice(runnerEntryCount);
  return removeShimEntries(otherEntries, firstRunnerEntry, env, launch).join(delimiter);
}

/** Yields the processes that started which-ts, nearest first. A package runner is left out. */
export function listCallingProcesses({ env }: System, launch: ProcessStart): Iterable<Ancestor> {
  const entries = env('PATH')?.split(':') ?? [];
  const isBehindRunner = countRunnerEntries(entries, env, launch) > 0;
  return listAncestorsAbove(isBehindRunner ? entries[0] : undefined, launch);
}

/** Counts the entries that a package runner such as npx added to the front of PATH. */
function countRunnerEntries(entries: string[], env: System['env'], launch: ProcessStart): number {
  const runner = RUNNERS.find(({ startedWhich }) => startedWhich(env, launch));
  if (!runner) return 0;
  return entries.findIndex((entry) => runner.lastAddedEntry.test(entry)) + 1;
}

/**
 * Removes the PATH entries that a version manager's shim added when it started this process.
 * This works only on Unix, because the entries are recognized by Unix path patterns.
 */
function removeShimEntries(
  entries: string[],
  firstRunnerEntry: string | undefined,
  env: System['env'],
  launch: ProcessStart,
): string[] {
  for (const { addsToPath: rules } of MANAGERS) {
    if (!rules) continue;
    const managerEntry = entries.find((entry) => rules.entry.test(entry));
    if (!managerEntry) continue;
    // `$_` holds the path of the program that the shell ran. Skip this version manager if that
    // program is in `managerEntry`, because the shell then bypassed the manager's shim.
    if (env('_')?.startsWith(`${managerEntry}/`)) continue;
    if (rules.variable && !env(rules.variable)) continue;

    const [parent] = listAncestorsAbove(firstRunnerEntry, launch);
    const parentEntries = parent?.env('PATH')?.split(':') ?? [];
    const isInherited =
      countCopies(managerEntry, parentEntries) >= countCopies(managerEntry, entries);
    if (isInherited) continue;

    const root = managerEntry.replace(rules.entry, '');
    const isBehindRunner = firstRunnerEntry !== undefined;
    const startInfo = { entries, env, launch, root, parent, isBehindRunner };
    if (!rules.startedThisProcess(startInfo)) continue;
    const [start, end] = rules.findAddedRange(startInfo);
    return [...entries.slice(0, start), ...entries.slice(end)];
  }
  return entries;
}

function countCopies(wanted: string, entries: string[]): number {
  return entries.filter((entry) => entry === wanted).length;
}

/**
 * Yields the parent process and its ancestors. If a package runner such as npx started which-ts,
 * starts at the runner's parent instead.
 */
function* listAncestorsAbove(
  firstRunnerEntry: string | undefined,
  launch: ProcessStart,
): Generator<Ancestor> {
  let hasPassedRunner = firstRunnerEntry === undefined;
  for (const ancestor of launch.ancestors()) {
    if (hasPassedRunner) yield ancestor;
    // We recognize a package runner such as npx among our parent processes by its PATH. The
    // runner's children have `firstRunnerEntry` at the front of PATH, but the runner itself does
    // not.
    hasPassedRunner ||= !ancestor.env('PATH')?.startsWith(`${firstRunnerEntry}:`);
  }
}
