// Finds the file that a version manager's shim runs. A shim, such as `~/.pyenv/shims/python`, asks
// its manager which version is selected, and then runs the command from that version.

import { isOnPath } from '../../../core/resolver/search';
import { isAbsent } from '../../file-queries/file-queries';
import type { Manager } from '../../version-managers/manager';
import { recognizeShim } from '../../version-managers/recognize';
import { type ExplainContext, namePathList } from '../common/context';
import { displayPath } from '../common/display';
import { createFatal, createNote, type Finding } from '../common/finding';
import { createManagerFix } from '../common/manager-fix';
import { describeSelection } from './describe-selection';

export interface FollowedShim {
  finding: Finding;
  /** The file that the shim runs. Undefined if the shim fails, or if its target is unknown. */
  target?: ShimTarget;
}

interface ShimTarget {
  path: string;
  /** The value of PATH that the version manager passes to the target. */
  pathList: string;
  /**
   * If true, the version manager runs a plugin's hook script before it starts the program. The hook
   * may set environment variables.
   */
  hasHook?: boolean | undefined;
}

/**
 * Works out what a version manager's shim runs. Returns undefined if the file is not a shim.
 * `script` is the script that uses the shim as its interpreter, if any. A version file next to the
 * script, such as .ruby-version, can select the version.
 */
export function followShim(
  path: string,
  script: string | undefined,
  context: ExplainContext,
): FollowedShim | undefined {
  const { paths, commandNames } = context.platform;
  const [name = ''] = commandNames(paths.basename(path), context.pathExt);
  const { manager, shim } = recognizeShim(path, context) ?? {};
  if (!manager?.shims) return undefined;
  const { whichCommand, binaries, select } = manager.shims;
  // The manager's own program, such as `rustup`, can be in the shims directory, but is not a shim.
  if (whichCommand.startsWith(`${name} `) || binaries?.includes(name)) return undefined;

  const missingManager = shim && checkManagerExists(path, manager, shim.program, context);
  if (missingManager) return { finding: missingManager };

  const root = paths.join(path, '../..');
  const selection = shim && select?.({ name, root, shim, script }, context);
  if (!selection) {
    const message = `it is a shim for ${manager.name}; for the real path, run: ${whichCommand} ${displayPath(name, context)}`;
    return { finding: createNote('shim', path, message) };
  }

  const finding = describeSelection(path, manager, selection, context);
  const { file, isSystem, hasHook } = selection;
  if (!file) return { finding };
  // A version manager puts the selected version's bin directory at the front of PATH. The exception
  // is the version named `system`, which means "use the program that is already on PATH".
  const pathList = isSystem ? context.pathList : `${paths.dirname(file)}:${context.pathList}`;
  return { finding, target: { path: file, pathList, hasHook } };
}

/**
 * Returns a fatal finding if the version manager that a shim calls is missing.
 * `program` is the manager's name or path, exactly as the shim's script spells it.
 */
function checkManagerExists(
  path: string,
  manager: Manager,
  program: string,
  context: ExplainContext,
): Finding | undefined {
  const { name, shims } = manager;
  if (program === name) {
    if (isOnPath(name, context)) return undefined;
    const message = `it is a shim for ${name}, which is not on ${namePathList(context)}`;
    return createFatal('dead-shim', path, message);
  }
  // If the manager's path contains a shell variable such as `$HOME`, we cannot check that the file
  // exists, so we report nothing.
  if (program.includes('$') || !isAbsent(program, context)) return undefined;

  // An upgrade can move the version manager to a new path, while its shims still call the old one.
  // If a command such as `rbenv rehash` would repair the shims, suggest that command.
  const rehashCommand = shims?.rehashRepairs ? shims.rehashCommand : undefined;
  const fix = createManagerFix(manager, rehashCommand, {}, context);
  const message = `it is a shim for ${name}, which is missing from ${displayPath(program, context)}`;
  return createFatal('dead-shim', path, message, fix);
}
