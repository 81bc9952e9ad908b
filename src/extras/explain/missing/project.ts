// Lists the directories in which the current project keeps its own commands: Python virtual
// environments, npm's `node_modules/.bin`, Composer's `vendor/bin` and pixi's `.pixi/envs`.
// A project's conda environment is listed by conda, as one of its versions.

import type { Search } from '../../../core/resolver/search';
import {
  listProjectEnvironments,
  listProjects,
  locateCommands,
} from '../../file-queries/environments';
import { isAbsent, readText } from '../../file-queries/file-queries';
import { expandWildcards } from '../../file-queries/path-patterns';
import type { InstallDirectory } from './types';

const SPECIAL_IN_DOUBLE_QUOTES = /["$`\\!]/;

export function listProjectDirectories(search: Search): InstallDirectory[] {
  const { join } = search.platform.paths;
  const environments = listProjectEnvironments(search)
    .filter(({ kind }) => kind === 'virtual')
    .map(({ root }) => describeEnvironment(root, search));
  const packageDirectories = listProjects(search).flatMap((project) => [
    {
      path: join(project, 'node_modules/.bin'),
      project,
      remark: 'npx and npm scripts can run the command',
    },
    { path: join(project, 'vendor/bin'), project },
    ...expandWildcards(join(project, '.pixi/envs'), '*', search).map((root) => ({
      path: locateCommands(root, search),
      project,
      remark: 'that pixi environment is not active',
      isReportOnly: true,
    })),
  ]);
  return [...environments, ...packageDirectories];
}

function describeEnvironment(root: string, search: Search): InstallDirectory {
  const { join, dirname } = search.platform.paths;
  const path = locateCommands(root, search);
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
