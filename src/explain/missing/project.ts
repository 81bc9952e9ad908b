// The places that belong to the project around the working directory.
import { expandWildcards, isAbsent, readText } from '../../resolver/disk';
import { upwardFrom } from '../../resolver/home';
import type { Search } from '../../resolver/search';
import { hasPosixShell } from '../common/display';
import { sourceFix } from '../common/fix';
import type { Place } from './places';

const ENVIRONMENT_NAMES = ['.venv', 'venv', 'env'];

export function findProjectPlaces(search: Search): Place[] {
  const { system, platform } = search;
  const { paths } = platform;
  // A deleted working directory has no ancestors to look in.
  const cwd = system.files.realPath(platform.join('.', '', system));
  if (!cwd) return [];
  // In the home directory, macOS would ask the user's leave to look into Documents.
  const isHome = cwd === platform.home(system);
  const named = isHome ? [] : expandWildcards(paths.join(cwd, '*', 'pyvenv.cfg'), search);
  const environments = [
    ...named.filter((marker) => !isAbsent(marker, search)).map(paths.dirname),
    ...upwardFrom(cwd, platform).flatMap((project) =>
      ENVIRONMENT_NAMES.map((name) => paths.join(project, name)),
    ),
  ];
  const packages = upwardFrom(cwd, platform).flatMap((project) => [
    { directory: paths.join(project, 'node_modules/.bin'), remark: 'npx and npm scripts find it' },
    { directory: paths.join(project, 'vendor/bin') },
  ]);
  return [...environments.map((root) => virtualEnvironment(root, search)), ...packages];
}

function virtualEnvironment(root: string, search: Search): Place {
  const { join } = search.platform.paths;
  const directory = join(root, search.system.os === 'win32' ? 'Scripts' : 'bin');
  const script = join(directory, 'activate');
  // In an environment that has moved, the script would put the old place on PATH.
  const canActivate = hasPosixShell(search) && readText(script, search).includes(root);
  const fix = canActivate ? sourceFix(script, search) : undefined;
  return { directory, remark: 'activate that virtual environment', fix };
}
