// The rule for virtual, conda and pixi environments. It decides whether --explain names a copy of a
// command, and whether it offers a way to use that copy.
import type { FoundFile, Search } from '../../../core/resolver/search';
import {
  type Environment,
  isInActiveEnvironment,
  isSameEnvironment,
  listActiveEnvironments,
} from '../../file-queries/environments';
import { isBaseEnvironment } from '../../version-managers/conda';
import { PYTHON_OR_PIP } from '../common/python';
import { findProject, listProjectEnvironments } from './known-environments';
import type { InstallDirectory } from './types';

/** Says which environment holds a copy. `none` includes `condabin` and `~/.pixi/bin`. */
type Place = 'active' | 'project' | 'other' | 'none';
/** `offer` names the copy and shows how to use it. For an environment, that means activation. */
type Answer = 'omit' | 'name' | 'offer';

interface Situation {
  /** True for `python` and `pip`. */
  isPython: boolean;
  /** True if conda, or a version manager such as pyenv, can select the copy's environment. */
  isManaged: boolean;
  /** True if an environment is active, other than conda's base, which conda activates by itself. */
  hasChosen: boolean;
  /** True if the first match on PATH is from an active environment. */
  runsFromActive: boolean;
}

const RULE: Record<Place, Record<'ifMissing' | 'ifFound', (situation: Situation) => Answer>> = {
  active: {
    ifMissing: () => 'offer',
    ifFound: () => 'offer',
  },
  project: {
    ifMissing: () => 'offer',
    ifFound: ({ isPython }) => offerIf(isPython),
  },
  other: {
    ifMissing: ({ isManaged, hasChosen }) => offerIf(isManaged && !hasChosen),
    ifFound: (situation) => (situation.runsFromActive ? 'omit' : RULE.other.ifMissing(situation)),
  },
  none: {
    // Any other `pip` would install packages outside the chosen environment.
    ifMissing: ({ isPython, hasChosen }) => offerIf(!(isPython && hasChosen)),
    ifFound: (situation) => (situation.runsFromActive ? 'name' : RULE.none.ifMissing(situation)),
  },
};

function offerIf(condition: boolean): Answer {
  return condition ? 'offer' : 'name';
}

/** Applies the rule to the copy of `name` in a directory. */
export function judgeCopy(
  name: string,
  { environment, installed }: Pick<InstallDirectory, 'environment' | 'installed'>,
  firstMatch: FoundFile | undefined,
  search: Search,
): Answer {
  const active = listActiveEnvironments(search);
  const situation = {
    isPython: PYTHON_OR_PIP.test(name),
    isManaged: environment?.kind === 'conda' || installed !== undefined,
    hasChosen: active.some(({ root }) => !isBaseEnvironment(root, search)),
    runsFromActive: firstMatch !== undefined && isInActiveEnvironment(firstMatch.directory, search),
  };
  // If a virtual environment was activated inside a conda environment, it is normal for the inner
  // one to hide commands of the outer one.
  const [, outer] = active;
  const isHidden = situation.runsFromActive && isSameEnvironment(environment, outer, search);
  const row = RULE[isHidden ? 'other' : findPlace(environment, search)];
  return firstMatch ? row.ifFound(situation) : row.ifMissing(situation);
}

export function findPlace(environment: Environment | undefined, search: Search): Place {
  if (!environment) return 'none';
  const active = listActiveEnvironments(search);
  if (active.some((one) => isSameEnvironment(one, environment, search))) return 'active';

  const project = findProject(environment, search);
  if (project === undefined) return 'other';
  const [nearest = environment] = listProjectEnvironments(search);
  const isNearest = project.length >= (findProject(nearest, search) ?? '').length;
  const hasActiveSibling = active.some((one) => findProject(one, search) === project);
  return isNearest && !hasActiveSibling ? 'project' : 'other';
}
