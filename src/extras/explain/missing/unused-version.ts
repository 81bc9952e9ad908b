// Handles a command that a version manager has installed, but that the shell cannot find.
// Explains the cause and suggests a fix, such as `nvm use 20` or `rbenv rehash`.

import { isAbsent, isDirectoryOnPath } from '../../file-queries/file-queries';
import type { InstalledVersion, Manager } from '../../version-managers/manager';
import { isSelected } from '../../version-managers/preference';
import type { ExplainContext } from '../common/context';
import { createManagerFix, createSelectVersionFix, isSetUp } from '../common/manager-fix';
import { describeSetUpLine, findSetUpLine } from './manager-startup';
import type { InstallDirectory } from './types';

const NOT_ACTIVE = 'and that version is not active';

export function explainUnusedVersion(
  name: string,
  installed: InstalledVersion,
  context: ExplainContext,
): Pick<InstallDirectory, 'remark' | 'fix'> {
  const { manager, root } = installed;
  const usesShims = !isSetUp(manager, context) && isDirectoryOnPath(`${root}/shims`, context);
  // A newly installed command has no shim until the version manager regenerates its shims.
  // Suggest regenerating them, for example with `rbenv rehash`.
  if (usesShims && wouldShimRunVersion(name, installed, context)) {
    const fix = createManagerFix(manager, manager.shims?.rehashCommand, {}, context);
    return { remark: `${manager.name} has not created a shim for the command`, fix };
  }

  const remark = describeInactive(name, installed, usesShims, context);
  return { remark, fix: createSelectVersionFix(installed, context) };
}

/**
 * Checks whether the version manager's shim would run the command from the version `installed`.
 * If several versions are installed, the shim may choose a different version.
 */
function wouldShimRunVersion(
  name: string,
  installed: InstalledVersion,
  context: ExplainContext,
): boolean {
  const { manager, root, directory } = installed;
  const selection = manager.shims?.select?.({ name, root, installedIn: directory }, context);
  if (selection) return selection.file === `${directory}/${name}`;
  return !manager.useCommand || isSelected(installed, context);
}

function describeInactive(
  name: string,
  installed: InstalledVersion,
  usesShims: boolean,
  context: ExplainContext,
): string {
  const { manager, root } = installed;
  // mise needs no other set-up if its shims are on PATH.
  const lacksOnlyShim = usesShims && manager.setup && isAbsent(`${root}/shims/${name}`, context);
  const state = lacksOnlyShim ? 'but has no shim for it' : explainInactive(manager, context);
  return `${manager.name} installed the command there, ${state}`;
}

/**
 * Returns the text that completes a message such as "mise installed the command there, …".
 * The text says that the version is not active, or that the version manager is not set up.
 */
function explainInactive(manager: Manager, context: ExplainContext): string {
  const { setup, shellFunction } = manager;
  // `setup` names an environment variable, such as MISE_SHELL, that shows that the shell has loaded
  // the version manager. If the manager has no such variable, do not claim that it is not set up.
  if (!setup) {
    const setUpRemark = describeSetUpLine(manager, context);
    return setUpRemark ? `${NOT_ACTIVE}; ${setUpRemark}` : NOT_ACTIVE;
  }
  if (isSetUp(manager, context)) return NOT_ACTIVE;

  const notSetUp = `but ${manager.name} is not set up in this shell`;
  const line = findSetUpLine(manager, context);
  if (line) return `${notSetUp}; ${line.locate()} sets it up, ${line.describeWhenItRuns()}`;
  // Some users load a shell function such as `nvm` only when they first call it. We cannot detect
  // this lazy loading, so we do not tell those users "nvm is not set up".
  return shellFunction ? NOT_ACTIVE : notSetUp;
}
