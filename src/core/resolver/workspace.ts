// Lists the directories of the current project. If a command is not on PATH, the `workspace` option
// searches these directories.
import { listSelfAndAncestors } from './paths';
import type { Platform } from './platform';
import { sortNames } from './sort';
import type { System } from './system';

const MAX_DEPTH = 6;
const SKIPPED_DIRECTORIES = ['.git', 'node_modules', 'target', 'dist', 'build'];

/**
 * Yields the directories to search for the `workspace` option. It starts with `node_modules/.bin`
 * in the working directory and in each parent. It then walks the working directory's tree lazily,
 * so the walk can stop at the first match.
 */
export function* listWorkspaceDirectories(system: System, platform: Platform): Generator<string> {
  for (const directory of listSelfAndAncestors(system.cwd(), platform)) {
    yield platform.paths.join(directory, 'node_modules', '.bin');
  }
  yield* walkTree(system.cwd(), MAX_DEPTH, system, platform);
}

/** Yields a directory and then its subdirectories, depth first and sorted by name. */
function* walkTree(
  directory: string,
  remainingDepth: number,
  system: System,
  platform: Platform,
): Generator<string> {
  yield directory;
  if (remainingDepth === 0) return;
  const children = system.files
    .listDirectories(directory)
    .filter((name) => !SKIPPED_DIRECTORIES.includes(platform.foldCase(name)));
  for (const name of sortNames(children, platform)) {
    yield* walkTree(platform.paths.join(directory, name), remainingDepth - 1, system, platform);
  }
}
