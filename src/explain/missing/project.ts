// Lists the directories in which the current project keeps its own commands: Python virtual
// environments, npm's `node_modules/.bin` and Composer's `vendor/bin`.

import { isAbsent, readText } from '../../inspect/file-queries';
import { expandWildcards } from '../../inspect/path-patterns';
import { listSelfAndAncestors } from '../../resolver/paths';
import type { Search } from '../../resolver/search';
import type { InstallDirectory } from './types';

const USUAL_ENVIRONMENT_NAMES = ['.venv', 'venv', 'env'];
const SPECIAL_IN_DOUBLE_QUOTES = /["$`\\!]/;

export function listProjectDirectories(search: Search): InstallDirectory[] {
  const { system, platform } = search;
  const { join, normalize } = platform.paths;
  const cwd = system.files.realPath(platform.join('.', '', system));
  // If the working directory has been deleted, there is no project to search.
  if (!cwd) return [];
  const projects = listSelfAndAncestors(cwd, platform);

  const environments = findEnvironmentRoots(cwd, projects, search).map((root) =>
    describeEnvironment(normalize(root), search),
  );
  const packageDirectories = projects.flatMap((project) => [
    {
      path: join(project, 'node_modules/.bin'),
      project,
      remark: 'npx and npm scripts can run the command',
    },
    { path: join(project, 'vendor/bin'), project },
  ]);
  return [...environments, ...packageDirectories];
}

/**
 * Finds Python virtual environments in two places:
 * - any subdirectory of `cwd` that has a pyvenv.cfg file;
 * - `.venv`, `venv` or `env` in any of `projects`, which are `cwd` and its ancestors.
 */
function findEnvironmentRoots(cwd: string, projects: string[], search: Search): string[] {
  // If `cwd` is the home directory, do not look inside its subdirectories. On macOS, opening a
  // folder such as ~/Documents shows a privacy prompt.
  const isHome = cwd === search.platform.home(search.system);
  const children = isHome ? [] : expandWildcards(cwd, '*', search);
  const withConfigFile = children.filter((child) => !isAbsent(`${child}/pyvenv.cfg`, search));
  const withUsualName = projects.flatMap((project) =>
    USUAL_ENVIRONMENT_NAMES.map((name) => `${project}/${name}`),
  );
  return [...withConfigFile, ...withUsualName].filter((root) => !isAbsent(root, search));
}

function describeEnvironment(root: string, search: Search): InstallDirectory {
  const { join, dirname } = search.platform.paths;
  const path = join(root, search.system.os === 'win32' ? 'Scripts' : 'bin');
  const project = dirname(root);
  const directory = { path, project, remark: 'that virtual environment is not activated' };
  const script = join(path, 'activate');
  if (!canActivate(root, script, search)) return directory;
  return { ...directory, fix: { kind: 'source', path: script, project } };
}

/** Checks whether it is safe and useful to source a virtual environment's `activate` script. */
function canActivate(root: string, script: string, search: Search): boolean {
  // Older `activate` scripts contain the virtual environment's path in double quotes. If the path
  // includes shell syntax such as `$(…)`, sourcing the script would run that code.
  if (SPECIAL_IN_DOUBLE_QUOTES.test(root)) return false;
  if (isAbsent(search.platform.paths.join(root, 'pyvenv.cfg'), search)) return false;
  // The `activate` script hard-codes the virtual environment's path. If the environment has been
  // moved, the script lacks the current path (`root`) and would put the old directory on PATH.
  return readText(script, search).includes(root);
}
