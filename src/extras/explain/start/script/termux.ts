// Termux, a Linux environment for Android, has no /bin or /usr/bin. It keeps those programs below
// the directory in $PREFIX.
import type { System } from '../../../../core/resolver/system';

const DEFAULT_TERMUX_PREFIX = '/data/data/com.termux/files/usr';

/**
 * Rewrites an interpreter's path as Termux does: `/bin/sh` and `/usr/bin/sh` become
 * `$PREFIX/bin/sh`. On any other system, the path is returned unchanged.
 */
export function applyTermuxPrefix(interpreter: string, { os, env }: System): string {
  const isTermux =
    os === 'android' || env('TERMUX_VERSION') || env('PREFIX')?.includes('com.termux');
  if (!isTermux) return interpreter;
  const prefix = env('PREFIX') ?? DEFAULT_TERMUX_PREFIX;
  return interpreter.replace(/^(\/usr)?\/bin\//, () => `${prefix}/bin/`);
}
