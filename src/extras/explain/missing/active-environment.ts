// The active virtual or conda environment is the user's choice. This file keeps other environments
// from being reported as its rivals, and keeps a fix from leaving it.

import type { FoundFile, Search } from '../../../core/resolver/search';
import {
  findEnvironment,
  isInActiveEnvironment,
  isPartOf,
  listActiveEnvironments,
} from '../../file-queries/environments';
import { isBaseEnvironment } from '../../version-managers/conda';
import { PYTHON_OR_PIP } from '../common/python';

/** Checks whether a copy of a command is normal because of the environment that holds the copy. */
export function isExpectedInEnvironment(
  copy: string,
  firstMatch: FoundFile,
  search: Search,
): boolean {
  const directory = search.platform.paths.dirname(copy);
  const environment = findEnvironment(directory, search);
  if (!environment) return false;
  // conda puts its own command in both `bin` and `condabin`.
  if (isPartOf(environment, firstMatch.directory, search)) return true;
  if (isInActiveEnvironment(firstMatch.directory, search)) return true;
  return wouldReplaceChoice(directory, search);
}

/**
 * Checks whether using the copy of `name` in `directory` would take the user out of the active
 * environment. `firstMatch` is the copy that was found on PATH, if any.
 */
export function leavesActiveEnvironment(
  name: string,
  directory: string,
  firstMatch: FoundFile | undefined,
  search: Search,
): boolean {
  if (isInActiveEnvironment(directory, search)) return false;
  if (firstMatch && isInActiveEnvironment(firstMatch.directory, search)) return true;
  // Any other `pip` would install packages outside the environment.
  if (PYTHON_OR_PIP.test(name) && listChosenKinds(search).length > 0) return true;
  return wouldReplaceChoice(directory, search);
}

/** Checks whether `directory` is in an environment that cannot be active with the chosen one. */
function wouldReplaceChoice(directory: string, search: Search): boolean {
  const environment = findEnvironment(directory, search);
  if (!environment || isInActiveEnvironment(directory, search)) return false;
  // A virtual environment can be activated inside a conda environment, but not the other way round.
  return listChosenKinds(search).some((kind) => kind === 'virtual' || environment.kind === 'conda');
}

/** Lists the kinds of active environment, without conda's base, which conda activates by itself. */
function listChosenKinds(search: Search): string[] {
  const chosen = listActiveEnvironments(search).filter(
    ({ root }) => !isBaseEnvironment(root, search),
  );
  return chosen.map(({ kind }) => kind);
}
