import { constants } from 'node:fs';
import { decode, encode, hasStrayBytes, REPLACEMENT } from '../bytes';
import type { FileStatus, Files } from '../resolver/system';

type Dirent = { name: string | Buffer; isDirectory(): boolean; isFile(): boolean };
type Encoding = 'utf8' | 'buffer';
type Path = string | Buffer;
type ResolvePath = (path: Path, options: { encoding: 'buffer' }) => string | Buffer;

/** The part of `node:fs` that a search uses. A memfs volume has it too. */
export interface FileSystem {
  statSync(path: Path, options: { throwIfNoEntry: false }): FileStatus | undefined;
  lstatSync?(
    path: Path,
    options: { throwIfNoEntry: false },
  ): { isSymbolicLink(): boolean } | undefined;
  accessSync(path: Path, mode: number): void;
  realpathSync: ResolvePath & { native?: ResolvePath };
  readlinkSync: ResolvePath;
  openSync(path: Path, flags: number): number;
  readSync(fd: number, into: Buffer, offset: number, length: number, position: number): number;
  closeSync(fd: number): void;
  readdirSync(path: Path, options: { encoding: Encoding }): Path[];
  readdirSync(path: Path, options: { encoding: Encoding; withFileTypes: true }): Dirent[];
}

const AS_BYTES = { encoding: 'buffer' } as const;

const text = (name: string | Buffer): string => (typeof name === 'string' ? name : decode(name));

/** `locate` turns the paths of a search into those of the file system. */
export function filesOn(fs: FileSystem, locate = (path: string): string => path): Files {
  function exact(path: string): Path {
    const located = locate(path);
    return hasStrayBytes(located) ? encode(located) : located;
  }
  // Node's own realpath drops `link/..` before it looks at the link.
  const realPath: ResolvePath = (path, options) =>
    (fs.realpathSync.native ?? fs.realpathSync).call(fs, path, options);

  function stat(path: string): FileStatus | string {
    try {
      // A thrown ENOENT costs more than the system call.
      return fs.statSync(exact(path), { throwIfNoEntry: false }) ?? 'ENOENT';
    } catch (error) {
      return errorCode(error);
    }
  }

  function read(path: string, length: number, offset = 0): Buffer {
    const status = stat(path);
    // Merely opening a device can act on it. A file may yet become a FIFO, hence O_NONBLOCK.
    if (typeof status === 'string' || !status.isFile()) return Buffer.alloc(0);
    const fd = attempt(() => fs.openSync(exact(path), constants.O_RDONLY | constants.O_NONBLOCK));
    if (fd === undefined) return Buffer.alloc(0);
    // Files in /proc say that they are empty.
    const bytes = Buffer.allocUnsafe(Math.min(length, status.size || length));
    const count = attempt(() => fs.readSync(fd, bytes, 0, bytes.length, offset)) ?? 0;
    fs.closeSync(fd);
    return bytes.subarray(0, count);
  }

  /** Spares the error that readlink throws for any other file. Windows has links that lstat does not show. */
  const mayBeLink = (path: string): boolean | undefined =>
    !fs.lstatSync ||
    path.includes('\\') ||
    fs.lstatSync(exact(path), { throwIfNoEntry: false })?.isSymbolicLink();

  const tryList = (directory: string): string[] | undefined =>
    listing((encoding) => fs.readdirSync(exact(directory), { encoding }));

  const listByType = (directory: string, test: 'isDirectory' | 'isFile'): string[] =>
    listing((encoding) =>
      fs
        .readdirSync(exact(directory), { encoding, withFileTypes: true })
        .filter((entry) => entry[test]())
        .map(({ name }) => name),
    ) ?? [];

  return {
    stat,
    canAccess: (path, mode) => attempt(() => fs.accessSync(exact(path), mode) ?? true) ?? false,
    realPath: (path) => attempt(() => text(realPath(exact(path), AS_BYTES))),
    readLink: (path) =>
      attempt(() => (mayBeLink(path) ? text(fs.readlinkSync(exact(path), AS_BYTES)) : undefined)),
    read,
    tryList,
    list: (directory) => tryList(directory) ?? [],
    listDirectories: (directory) => listByType(directory, 'isDirectory'),
    listRegularFiles: (directory) => listByType(directory, 'isFile'),
  };
}

/** Bytes are much slower to list than text, so they are read only when a name needs them. */
function listing(read: (encoding: Encoding) => Path[]): string[] | undefined {
  const names = attempt(() => read('utf8')) as string[] | undefined;
  if (!names?.join().includes(REPLACEMENT)) return names;
  return attempt(() => read('buffer').map(text));
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? 'UNKNOWN';
}

/** The system's own words, from a message such as `ENOSPC: no space left on device, write`. */
export function describeError({ message }: Error): string {
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
