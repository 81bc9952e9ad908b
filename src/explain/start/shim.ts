// Says where a version manager's shim leads.
import type { Manager } from '../../managers/manager';
import { recognizeShim } from '../../managers/recognize';
import { isAbsent } from '../../resolver/disk';
import { isOnPath, type Search } from '../../resolver/search';
import { displayPath } from '../common/display';
import { type Diagnosis, fatal, note } from '../common/finding';
import { describeSelection } from './describe-selection';

export interface ShimStep {
  finding: Diagnosis;
  /** The file that it starts, and PATH as that file will see it. */
  runs?: { path: string; list: string; hasHook?: boolean | undefined };
}

/** Undefined for a file that is no shim. An interpreter's shim may go by the `script` that it gets. */
export function followShim(
  path: string,
  script: string | undefined,
  search: Search,
): ShimStep | undefined {
  const { paths, commandNames } = search.platform;
  const [name = ''] = commandNames(paths.basename(path), search.pathExt);
  const { manager, shim } = recognizeShim(path, search) ?? {};
  if (!manager?.shims) return undefined;
  const { whichCommand, binaries, select } = manager.shims;
  // The manager's own command may lie among its shims.
  if (whichCommand.startsWith(`${name} `) || binaries?.includes(name)) return undefined;

  const gone = shim && checkManagerExists(path, manager, shim.program, search);
  if (gone) return { finding: gone };
  const selection =
    shim && select?.({ name, root: paths.join(path, '../..'), shim, script }, search);
  if (!selection) {
    const message = `it is a shim of ${manager.name}; for the real path, run: ${whichCommand} ${displayPath(name, search)}`;
    return { finding: note('shim', path, message) };
  }

  const finding = describeSelection(path, selection, search);
  const { file, isSystem, hasHook } = selection;
  if (!file) return { finding };
  const list = isSystem ? search.list : `${paths.dirname(file)}:${search.list}`;
  return { finding, runs: { path: file, list, hasHook } };
}

function checkManagerExists(
  path: string,
  { name, shims }: Manager,
  program: string,
  search: Search,
): Diagnosis | undefined {
  const shimOf = `it is a shim of ${name}, which is`;
  if (program === name)
    return isOnPath(name, search) ? undefined : fatal('dead-shim', path, `${shimOf} not on PATH`);
  if (program.includes('$') || !isAbsent(program, search)) return undefined;
  // An upgrade has moved it, and writing the shims again is enough.
  const command = shims?.rehashRepairs && isOnPath(name, search) && shims.rehashCommand;
  const fix = command ? ({ kind: 'command', text: command } as const) : undefined;
  return fatal('dead-shim', path, `${shimOf} gone from ${displayPath(program, search)}`, fix);
}
