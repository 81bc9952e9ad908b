import { accessSync, realpathSync, statSync } from 'node:fs';
import { decode, encode, hasStrayBytes } from '../bytes';
import type { Files } from '../resolver/system';

const exact = (path: string): string | Buffer => (hasStrayBytes(path) ? encode(path) : path);

export const files: Files = {
  stat(path) {
    try {
      // A thrown ENOENT costs more than the system call.
      return statSync(exact(path), { throwIfNoEntry: false }) ?? 'ENOENT';
    } catch (error) {
      return errorCode(error);
    }
  },
  canAccess: (path, mode) => attempt(() => accessSync(exact(path), mode) ?? true) ?? false,
  // Node's own realpath drops `link/..` before it looks at the link.
  realPath: (path) => attempt(() => decode(realpathSync.native(exact(path), 'buffer'))),
};

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? 'UNKNOWN';
}

export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
