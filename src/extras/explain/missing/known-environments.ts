// Finds the environments of the current project, of conda and of `pixi global`.
import { listSelfAndAncestors } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import {
  createEnvironment,
  type Environment,
  listActiveEnvironments,
  listCommandDirectories,
  readEnvironment,
} from '../../file-queries/environments';
import { isAbsent, isHome, isSameFile } from '../../file-queries/file-queries';
import { expandPathPattern, expandWildcards } from '../../file-queries/path-patterns';
import { conda, findCondaBase, listCondaEnvironments } from '../../version-managers/conda';
import type { InstallDirectory } from './types';

const USUAL_NAMES = ['.venv', 'venv', 'env'];
/** `pixi global` keeps its environments in `~/.pixi/envs`, and their commands in `~/.pixi/bin`. */
const PIXI_HOMES = ['$PIXI_HOME', '~/.pixi'];

/** Lists the working directory and its ancestors, or nothing if that directory has been deleted. */
export function listProjects({ system, platform, cached }: Search): string[] {
  return cached('projects', () => {
    const cwd = system.files.realPath(platform.join('.', '', system));
    return cwd ? listSelfAndAncestors(cwd, platform) : [];
  });
}

/**
 * Finds the environments of the working directory and its ancestors, nearest first. An environment
 * may be any subdirectory of the working directory. Further up, only the usual names are tried.
 */
export function listProjectEnvironments(search: Search): Environment[] {
  return search.cached('project environments', () => {
    const projects = listProjects(search);
    const [cwd] = projects;
    // Do not look inside the subdirectories of the home directory. On macOS, opening a folder such
    // as ~/Documents shows a privacy prompt.
    const children = !cwd || isHome(cwd, search) ? [] : expandWildcards(cwd, '*', search);
    const [inCwd = [], ...above] = projects.map((project) =>
      listUsualEnvironments(project, search),
    );
    const withOtherNames = children.flatMap((child) => readEnvironment(child, search) ?? []);
    const environments = [...inCwd, ...withOtherNames, ...above.flat()];
    return environments.filter(
      (environment) => hasCommands(environment, search) && findProject(environment, search),
    );
  });
}

function listUsualEnvironments(project: string, search: Search): Environment[] {
  // A usual name is enough, because old versions of virtualenv write no pyvenv.cfg.
  const named = USUAL_NAMES.map((name) => `${project}/${name}`)
    .filter((root) => !isAbsent(root, search))
    .map((root) => readEnvironment(root, search) ?? createEnvironment('virtual', root, search));
  return [...named, ...listPixiEnvironments(`${project}/.pixi`, search)];
}

function listPixiEnvironments(pixiDirectory: string, search: Search): Environment[] {
  const roots = expandWildcards(pixiDirectory, 'envs/*', search);
  const environments = roots.map((root) => createEnvironment('pixi', root, search));
  const isDefault = ({ root }: Environment): number => Number(/\bdefault$/.test(root));
  return environments.sort((a, b) => isDefault(b) - isDefault(a));
}

function hasCommands(environment: Environment, search: Search): boolean {
  return listCommandDirectories(environment, search).some((path) => !isAbsent(path, search));
}

/**
 * Returns the project of an environment, such as `/app` for `/app/.venv`. Returns undefined unless
 * that project is the working directory or one of its ancestors.
 */
export function findProject(environment: Environment, search: Search): string | undefined {
  const { kind, root } = environment;
  if (findCondaBase(root, search) || findPixiHome(root, search)) return undefined;
  const { basename, join } = search.platform.paths;
  const parent = join(root, kind === 'pixi' ? '../../..' : '..');
  // An environment such as ~/tools does not make a project of the home directory.
  if (isHome(parent, search) && !USUAL_NAMES.includes(basename(root))) return undefined;
  return listProjects(search).find((project) => isSameFile(project, parent, search));
}

/** Lists `condabin`, and then the directories of each conda environment. */
export function listCondaDirectories(search: Search): InstallDirectory[] {
  const roots = listCondaEnvironments(search);
  const activeRoots = listActiveEnvironments(search).map(({ root }) => root);
  const bases = [...activeRoots, ...roots].flatMap((root) => findCondaBase(root, search) ?? []);
  const exportDirectories = [...new Set(bases)].map((base) => `${base}/condabin`);
  const environments = roots.map((root) => createEnvironment('conda', root, search));
  return [
    ...exportDirectories.map((path) => ({ path, manager: conda, addAtEnd: true })),
    ...toInstallDirectories(environments, search),
  ];
}

export function toInstallDirectories(
  environments: Environment[],
  search: Search,
): InstallDirectory[] {
  return environments.flatMap((environment) => {
    const project = findProject(environment, search);
    const manager = environment.kind === 'conda' ? conda : undefined;
    const paths = listCommandDirectories(environment, search);
    return paths.map((path) => ({ path, environment, project, manager }));
  });
}

export function listGlobalPixiEnvironments(search: Search): Environment[] {
  return listPixiHomes(search).flatMap((home) => listPixiEnvironments(home, search));
}

function listPixiHomes(search: Search): string[] {
  return PIXI_HOMES.flatMap((pattern) => expandPathPattern(pattern, search));
}

/** Returns a directory such as `~/.pixi`, if `root` is an environment of `pixi global`. */
function findPixiHome(root: string, search: Search): string | undefined {
  const { dirname } = search.platform.paths;
  return listPixiHomes(search).find((home) => isSameFile(`${home}/envs`, dirname(root), search));
}

/**
 * Returns the directory in which a tool exports some of an environment's commands, so that they can
 * be on PATH without activation. Such a directory is `condabin` or `~/.pixi/bin`.
 */
export function findExportDirectory({ root }: Environment, search: Search): string {
  const pixiHome = findPixiHome(root, search);
  return pixiHome ? `${pixiHome}/bin` : `${root}/condabin`;
}
