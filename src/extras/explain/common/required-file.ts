// Checks a file that a command needs, such as a script's interpreter or a launcher's target.
import { isCommand } from '../../../core/resolver/scan';
import type { Search } from '../../../core/resolver/search';
import { findObstacle } from './obstacle';

export type FileState =
  /** `unknown` means that we may not examine the file, although the command might be able to. */
  | { kind: 'usable' | 'unknown' | 'missing' | 'not-executable' }
  /** Something is in the way, such as a broken symlink. `reason` describes the obstacle. */
  | { kind: 'unreachable'; reason: string };

export function checkRequiredFile(
  path: string,
  { mustBeExecutable }: { mustBeExecutable: boolean },
  search: Search,
): FileState {
  const { system, platform } = search;
  if (mustBeExecutable && isCommand(path, system.files, platform)) return { kind: 'usable' };
  // Node's --permission flag can deny us access to a file that exists.
  if (system.files.stat(path) === 'ERR_ACCESS_DENIED') return { kind: 'unknown' };

  const obstacle = findObstacle(platform.toAbsolute(path, system), search);
  if (!obstacle) return { kind: mustBeExecutable ? 'not-executable' : 'usable' };
  if (obstacle.code === 'missing-directory') return { kind: 'missing' };
  // Windows can start some programs, such as Microsoft Store apps, even if the user cannot open
  // their directory.
  const mayStartAnyway = system.os === 'win32' && obstacle.code === 'unsearchable-directory';
  return mayStartAnyway ? { kind: 'unknown' } : { kind: 'unreachable', reason: obstacle.message };
}
