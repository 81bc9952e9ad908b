// Finds the line of a shell startup file that should have put a directory on PATH. The line either
// adds the directory itself, or sets up a version manager, as `eval "$(rbenv init -)"` does.

import { isDirectoryOnPath } from '../../file-queries/file-queries';
import { findRoots, hasVersionOnPath } from '../../version-managers/installed';
import type { Manager } from '../../version-managers/manager';
import type { ExplainContext } from '../common/context';
import { isSetUp } from '../common/manager-fix';
import { findStartupLine, type StartupLine } from '../entries/startup-files';
import type { InstallDirectory } from './types';

/**
 * Returns extra text for the message "it is in DIR, which is not on PATH". For example, the text
 * may say which line of ~/.bashrc should have added the directory.
 */
export function chooseRemark(
  directory: InstallDirectory,
  context: ExplainContext,
): string | undefined {
  const { manager, installed, addedBy, remark } = directory;
  // For a version manager's directory, show the user the line that loads the manager, such as
  // `source nvm.sh` in ~/.bashrc. That is more useful than the line in nvm.sh that changes PATH.
  if (manager && (!addedBy || isInManagerScript(addedBy, manager, context))) {
    const setUpRemark = describeSetUpLine(manager, context);
    // For an installed version, the caller's text already says where the manager is set up.
    if (setUpRemark) return installed ? remark : setUpRemark;
  }
  if (addedBy) return `${addedBy.locate()} adds that directory, ${addedBy.describeWhenItRuns()}`;
  return remark;
}

/**
 * Finds the line of a shell startup file that sets up a version manager.
 * Returns undefined if the manager is already active in the user's shell.
 */
export function findSetUpLine(manager: Manager, context: ExplainContext): StartupLine | undefined {
  const { startupLine } = manager;
  if (!startupLine || isActive(manager, context)) return undefined;
  return findStartupLine(startupLine, context);
}

export function describeSetUpLine(manager: Manager, context: ExplainContext): string | undefined {
  const line = findSetUpLine(manager, context);
  if (!line) return undefined;
  return `${line.locate()} sets up ${manager.name}, ${line.describeWhenItRuns()}`;
}

function isActive(manager: Manager, context: ExplainContext): boolean {
  const { setup, shellFunction } = manager;
  if (setup) return isSetUp(manager, context);
  if (shellFunction && context.hasFunction(shellFunction.name)) return true;
  const hasShimsOnPath = (root: string): boolean => isDirectoryOnPath(`${root}/shims`, context);
  return findRoots(manager, context).some(hasShimsOnPath) || hasVersionOnPath(manager, context);
}

function isInManagerScript(line: StartupLine, manager: Manager, context: ExplainContext): boolean {
  return findRoots(manager, context).some((root) => line.file.startsWith(`${root}/`));
}
