// Adapts `node:fs`, or a replacement such as a memfs volume, to the `Files` interface. The methods
// of `Files` support file names that are not valid UTF-8.
import { constants } from 'node:fs';
import { decode, encode, hasStrayBytes, REPLACEMENT } from '../core/bytes';
import type { FileStatus, Files } from '../core/resolver/system';

type Path = string | Buffer;
type Dirent = { name: Path; isDirectory(): boolean; isFile(): boolean };
type Encoding = 'utf8' | 'buffer';
type ResolvePath = (path: Path, options: { encoding: 'buffer' }) => Path;

/** Lists the methods of `node:fs` that a lookup uses. A memfs volume has the same methods. */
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
/** These errors mean that the process or the whole system has no free file descriptor. */
const OUT_OF_DESCRIPTORS = ['EMFILE', 'ENFILE'];
/** Captures the description in a message such as `ENOSPC: no space left on device, write`. */
const SYSTEM_ERROR_MESSAGE = /^[A-Z]+: ([^,]+)/;

/**
 * Wraps `fs` in the `Files` interface. The optional `mapPath` function converts each path before
 * the path is passed to `fs`.
 */
export function createFiles(fs: FileSystem, mapPath = (path: string): string => path): Files {
  /** Returns the path to pass to `fs`. A path that is not valid UTF-8 is passed as a Buffer. */
  function toFsPath(path: string): Path {
    const mapped = mapPath(path);
    return hasStrayBytes(mapped) ? encode(mapped) : mapped;
  }

  function stat(path: string): FileStatus | string {
    try {
      // `throwIfNoEntry: false` is faster: an exception for a missing file takes longer than the
      // stat call itself.
      return fs.statSync(toFsPath(path), { throwIfNoEntry: false }) ?? 'ENOENT';
    } catch (error) {
      return errorCode(error);
    }
  }

  function canAccess(path: string, mode: number): boolean {
    try {
      fs.accessSync(toFsPath(path), mode);
      return true;
    } catch {
      return false;
    }
  }

  function resolveRealPath(path: string): string {
    // Prefer the native realpath. Node's JavaScript version removes `link/..` from a path without
    // following the link, which gives the wrong directory.
    const realpath = fs.realpathSync.native ?? fs.realpathSync;
    return toText(realpath.call(fs, toFsPath(path), AS_BYTES));
  }

  /**
   * Checks cheaply whether a path could be a symlink. This avoids calling readlink on ordinary
   * files, where it throws an error and is slow.
   */
  function mayBeLink(path: string): boolean {
    // lstat fails to detect some kinds of Windows links, so return true for any path that looks
    // like a Windows path (one with a backslash).
    if (!fs.lstatSync || path.includes('\\')) return true;
    return fs.lstatSync(toFsPath(path), { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  }

  function readLinkTarget(path: string): string | undefined {
    return mayBeLink(path) ? toText(fs.readlinkSync(toFsPath(path), AS_BYTES)) : undefined;
  }

  function read(path: string, maxLength: number, offset = 0): Buffer {
    const status = stat(path);
    // Only regular files are opened, because opening a device can have side effects.
    if (typeof status === 'string' || !status.isFile()) return Buffer.alloc(0);
    // O_NONBLOCK prevents a hang if the file was replaced by a FIFO after the stat call.
    const flags = constants.O_RDONLY | constants.O_NONBLOCK;
    const fd = attemptToOpen(() => fs.openSync(toFsPath(path), flags));
    if (fd === undefined) return Buffer.alloc(0);
    // Files in /proc report a size of 0 but have content, so read up to `maxLength` in that case.
    const bytes = Buffer.allocUnsafe(Math.min(maxLength, status.size || maxLength));
    const bytesRead = attempt(() => fs.readSync(fd, bytes, 0, bytes.length, offset)) ?? 0;
    fs.closeSync(fd);
    return bytes.subarray(0, bytesRead);
  }

  function tryList(directory: string): string[] | undefined {
    return listNames((encoding) => fs.readdirSync(toFsPath(directory), { encoding }));
  }

  function listByType(directory: string, typeCheck: 'isDirectory' | 'isFile'): string[] {
    const names = listNames((encoding) => {
      const entries = fs.readdirSync(toFsPath(directory), { encoding, withFileTypes: true });
      return entries.filter((entry) => entry[typeCheck]()).map((entry) => entry.name);
    });
    return names ?? [];
  }

  return {
    stat,
    canAccess,
    realPath: (path) => attempt(() => resolveRealPath(path)),
    readLink: (path) => attempt(() => readLinkTarget(path)),
    read,
    tryList,
    list: (directory) => tryList(directory) ?? [],
    listDirectories: (directory) => listByType(directory, 'isDirectory'),
    listRegularFiles: (directory) => listByType(directory, 'isFile'),
  };
}

/**
 * Returns the file names in a directory, or undefined if the directory cannot be read. Reading
 * names as raw bytes is much slower, so it is done only if some name is not valid UTF-8.
 */
function listNames(readDirectory: (encoding: Encoding) => Path[]): string[] | undefined {
  const names = attemptToOpen(() => readDirectory('utf8')) as string[] | undefined;
  const hasInvalidName = names?.join().includes(REPLACEMENT);
  return hasInvalidName ? attemptToOpen(() => readDirectory('buffer').map(toText)) : names;
}

/**
 * Runs an action that opens a file, and returns undefined if the file cannot be opened. A lack of
 * file descriptors is rethrown, because treating every file as empty would give a wrong answer.
 */
function attemptToOpen<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    if (OUT_OF_DESCRIPTORS.includes(errorCode(error))) throw error;
    return undefined;
  }
}

function toText(path: Path): string {
  return typeof path === 'string' ? path : decode(path);
}

/** Returns the code of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? 'UNKNOWN';
}

/** Returns the description of a system error without its code, such as `permission denied`. */
export function describeError({ message }: Error): string {
  return SYSTEM_ERROR_MESSAGE.exec(message)?.[1] ?? message;
}

/** Runs the action and returns its result, or returns undefined if the action throws. */
export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
