// Recognizes Python's virtual environments and conda's environments. Each is a directory with its
// own commands, which the user activates to put those commands first on PATH.
import { listSelfAndAncestors } from '../../core/resolver/paths';
import type { Search } from '../../core/resolver/search';
import { fileId, isAbsent } from './file-queries';
import { expandWildcards } from './path-patterns';

export interface Environment {
  kind: 'virtual' | 'conda';
  /** The top directory of the environment, such as `/app/.venv`. */
  root: string;
}

/**
 * `marker` is a name in the top directory, and `variable` holds that directory while it is active.
 */
const KINDS = [
  { kind: 'virtual', marker: 'pyvenv.cfg', variable: 'VIRTUAL_ENV' },
  { kind: 'conda', marker: 'conda-meta', variable: 'CONDA_PREFIX' },
] as const;

const USUAL_NAMES = ['.venv', 'venv', 'env'];

/** Returns the directory that holds an environment's commands. */
export function locateCommands(root: string, { system, platform }: Search): string {
  return platform.paths.join(root, system.os === 'win32' ? 'Scripts' : 'bin');
}

/** Returns the environment that owns a directory of commands, such as `/app/.venv/bin`. */
export function findEnvironment(directory: string, search: Search): Environment | undefined {
  const root = search.platform.paths.dirname(directory);
  const active = listActiveEnvironments(search).find((one) => isPartOf(one, directory, search));
  return active ?? readEnvironment(root, search);
}

function readEnvironment(root: string, search: Search): Environment | undefined {
  const { kind } = KINDS.find(({ marker }) => !isAbsent(`${root}/${marker}`, search)) ?? {};
  return kind && { kind, root };
}

/**
 * Lists the active environments, innermost first. There can be two, because a user may activate a
 * virtual environment inside a conda environment.
 */
export function listActiveEnvironments({ system }: Search): Environment[] {
  return KINDS.flatMap(({ kind, variable }) => {
    const root = system.env(variable);
    return root ? [{ kind, root }] : [];
  });
}

/**
 * Checks whether a directory is an environment's top directory, or lies directly below it. A deeper
 * directory, such as `<root>/envs/other/bin`, may belong to a different conda environment.
 */
export function isPartOf({ root }: Environment, directory: string, search: Search): boolean {
  const candidates = [directory, search.platform.paths.dirname(directory)];
  return candidates.some((candidate) => fileId(candidate, search) === fileId(root, search));
}

export function isInActiveEnvironment(directory: string, search: Search): boolean {
  return listActiveEnvironments(search).some((active) => isPartOf(active, directory, search));
}

/** Lists the working directory and its ancestors, or nothing if that directory has been deleted. */
export function listProjects({ system, platform, cached }: Search): string[] {
  return cached('projects', () => {
    const cwd = system.files.realPath(platform.join('.', '', system));
    return cwd ? listSelfAndAncestors(cwd, platform) : [];
  });
}

/**
 * Finds the environments of the current project. An environment may be any subdirectory of the
 * working directory. In the directories above, only the names in `USUAL_NAMES` are tried.
 */
export function listProjectEnvironments(search: Search): Environment[] {
  return search.cached('project environments', () => {
    const { system, platform } = search;
    const projects = listProjects(search);
    const [cwd] = projects;
    // If `cwd` is the home directory, do not look inside its subdirectories. On macOS, opening a
    // folder such as ~/Documents shows a privacy prompt.
    const children = !cwd || cwd === platform.home(system) ? [] : expandWildcards(cwd, '*', search);
    const marked = children
      .filter((child) => !isAbsent(locateCommands(child, search), search))
      .flatMap((child) => readEnvironment(child, search) ?? []);
    const named = projects
      .flatMap((project) => USUAL_NAMES.map((name) => `${project}/${name}`))
      .filter((root) => !isAbsent(root, search))
      .map((root): Environment => readEnvironment(root, search) ?? { kind: 'virtual', root });
    return [...marked, ...named].map(({ kind, root }) => ({
      kind,
      root: platform.paths.normalize(root),
    }));
  });
}
