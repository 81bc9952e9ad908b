// Recognizes Python's virtual environments, and the environments of conda and pixi. Each is a
// directory with its own commands, which the user activates to put those commands first on PATH.
import type { Search } from '../../core/resolver/search';
import { isAbsent, isDirectory, isSameFile } from './file-queries';

export interface Environment {
  kind: 'virtual' | 'conda' | 'pixi';
  /** The top directory of the environment, such as `/app/.venv`. */
  root: string;
}

/**
 * `marker` is a name in the top directory, and `variable` holds that directory while it is active.
 * pixi uses the marker and the variable of conda.
 */
const KINDS = [
  { kind: 'virtual', marker: 'pyvenv.cfg', variable: 'VIRTUAL_ENV' },
  { kind: 'conda', marker: 'conda-meta', variable: 'CONDA_PREFIX' },
] as const;

/** On Windows, conda and pixi put all of these on PATH, whether or not they exist. */
const CONDA_DIRECTORIES_ON_WINDOWS = [
  '.',
  'Library/mingw-w64/bin',
  'Library/usr/bin',
  'Library/bin',
  'Scripts',
  'bin',
];
/** The deepest of those directories is this far below the top directory. */
const MAX_DEPTH_ON_WINDOWS = 3;
const PIXI_ROOT = /[\\/]\.pixi[\\/]envs[\\/][^\\/]+$/;

/** Lists the directories that activation puts on PATH. */
export function listCommandDirectories({ kind, root }: Environment, search: Search): string[] {
  const onWindows = kind === 'virtual' ? ['Scripts'] : CONDA_DIRECTORIES_ON_WINDOWS;
  const names = search.system.os === 'win32' ? onWindows : ['bin'];
  return names.map((name) => search.platform.paths.join(root, name));
}

/** Returns the environment that owns a directory of commands, such as `/app/.venv/bin`. */
export function findEnvironment(directory: string, search: Search): Environment | undefined {
  const { paths, foldCase } = search.platform;
  const path = normalize(directory, search);
  const maxDepth = search.system.os === 'win32' ? MAX_DEPTH_ON_WINDOWS : 1;
  for (let depth = 0; depth <= maxDepth; depth++) {
    const root = paths.join(path, '../'.repeat(depth), '.');
    const active = listActiveEnvironments(search).find((one) => isSameFile(one.root, root, search));
    const environment = active ?? readEnvironment(root, search);
    if (!environment) continue;
    const directories = listCommandDirectories({ ...environment, root }, search);
    if (directories.map(foldCase).includes(foldCase(path))) return environment;
  }
  return undefined;
}

/** Returns the environment whose top directory is `root`, if that directory has a marker. */
export function readEnvironment(root: string, search: Search): Environment | undefined {
  const { kind } = KINDS.find(({ marker }) => !isAbsent(`${root}/${marker}`, search)) ?? {};
  return kind && createEnvironment(kind, root, search);
}

export function createEnvironment(
  kind: Environment['kind'],
  path: string,
  search: Search,
): Environment {
  const root = normalize(path, search);
  return { kind: kind === 'conda' && PIXI_ROOT.test(root) ? 'pixi' : kind, root };
}

/** Removes a final slash, and converts a path of Git Bash to a path of Windows. */
function normalize(path: string, { system, platform }: Search): string {
  return platform.paths.join(platform.join(path, '', system), '.');
}

/** Lists the environments that the variables name, innermost first, even if they are gone. */
export function listDeclaredEnvironments(search: Search): Environment[] {
  return KINDS.flatMap(({ kind, variable }) => {
    const root = search.system.env(variable);
    return root ? [createEnvironment(kind, root, search)] : [];
  });
}

/**
 * Lists the active environments, innermost first. There can be two, because a user may activate a
 * virtual environment inside a conda environment.
 */
export function listActiveEnvironments(search: Search): Environment[] {
  return search.cached('active environments', () =>
    listDeclaredEnvironments(search).filter(({ root }) => isDirectory(root, search)),
  );
}

export function isSameEnvironment(
  a: Environment | undefined,
  b: Environment | undefined,
  search: Search,
): boolean {
  return a !== undefined && b !== undefined && isSameFile(a.root, b.root, search);
}

/** Checks whether a directory holds the commands of the given environment. */
export function isPartOf(environment: Environment, directory: string, search: Search): boolean {
  return isSameEnvironment(environment, findEnvironment(directory, search), search);
}

export function isInActiveEnvironment(directory: string, search: Search): boolean {
  return listActiveEnvironments(search).some((active) => isPartOf(active, directory, search));
}
