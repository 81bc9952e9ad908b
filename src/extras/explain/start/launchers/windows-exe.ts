// Provides helpers for reading launchers that are small Windows programs, such as `pip.exe`.
import { fileSize } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';

/** Matches a full Windows path, which starts like `C:\` or `\\server`. */
export const FULL_PATH = /^([a-z]:[\\/]|\\\\)/i;
/**
 * We assume that a file above this size is not a launcher. The largest launcher that we know, the
 * python.exe of a virtual environment, is about 600 KiB.
 */
const MAX_LAUNCHER_BYTES = 2 ** 20;

/**
 * Reads a program, so that a launcher can be recognized by the strings in it.
 * Returns an empty buffer if the program is too large to be a launcher.
 */
export function readSmallProgram(path: string, context: ExplainContext): Buffer {
  const size = fileSize(path, context) ?? 0;
  return size > MAX_LAUNCHER_BYTES ? Buffer.alloc(0) : context.system.files.read(path, size);
}
