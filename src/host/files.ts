import { decode, encode, hasStrayBytes } from '../bytes';
import type { FileStatus, Files } from '../resolver/system';

type Path = string | Buffer;
type RealPath = (path: Path, options: { encoding: 'buffer' }) => string | Buffer;

/** The part of `node:fs` that a search uses. A memfs volume has it too. */
export interface FileSystem {
  statSync(path: Path, options: { throwIfNoEntry: false }): FileStatus | undefined;
  accessSync(path: Path, mode: number): void;
  realpathSync: RealPath & { native?: RealPath };
}

const AS_BYTES = { encoding: 'buffer' } as const;

const exact = (path: string): Path => (hasStrayBytes(path) ? encode(path) : path);
const text = (name: string | Buffer): string => (typeof name === 'string' ? name : decode(name));

export function filesOn(fs: FileSystem): Files {
  // Node's own realpath drops `link/..` before it looks at the link.
  const realPath = fs.realpathSync.native ?? fs.realpathSync.bind(fs);
  return {
    stat(path) {
      try {
        // A thrown ENOENT costs more than the system call.
        return fs.statSync(exact(path), { throwIfNoEntry: false }) ?? 'ENOENT';
      } catch (error) {
        return errorCode(error);
      }
    },
    canAccess: (path, mode) => attempt(() => fs.accessSync(exact(path), mode) ?? true) ?? false,
    realPath: (path) => attempt(() => text(realPath(exact(path), AS_BYTES))),
  };
}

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
