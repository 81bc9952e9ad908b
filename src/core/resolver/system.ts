// Interfaces for all access to the operating system. src/host implements them with Node's APIs.
// Tests and library users can substitute an in-memory file system.

/** Gives access to the file system, the environment variables and the current user. */
export interface System {
  files: Files;
  /** The operating system as in `process.platform`, such as `linux`, `darwin` or `win32`. */
  os: string;
  /** The CPU architecture as in `process.arch`, such as `x64` or `arm64`. */
  cpu: string;
  /**
   * The Node program that is running which-ts. Undefined under another runtime such as Bun, and if
   * `files` is not the real file system.
   */
  runningNode?: { path: string; version: string } | undefined;
  userId(): number | undefined;
  env(name: string): string | undefined;
  envNames(): string[];
  /**
   * Returns the working directory. Throws if the path cannot be determined, for example because the
   * directory was deleted.
   */
  cwd(): string;
  /** Looks up a user's home directory in the user database. Defaults to the current user. */
  lookUpHome(user?: string): string | undefined;
}

/**
 * File system operations. A search for a command treats every error as "not found", so failures are
 * reported through return values. A method throws only if no file descriptor is free.
 */
export interface Files {
  /**
   * Returns a file's status, following symlinks. On failure, returns an error code such as
   * `ENOENT`.
   */
  stat(path: string): FileStatus | string;
  canAccess(path: string, mode: number): boolean;
  realPath(path: string): string | undefined;
  readLink(path: string): string | undefined;
  /** Reads up to `length` bytes. The result is empty if the path is not a readable regular file. */
  read(path: string, length: number, offset?: number): Buffer;
  /** Lists the names in a directory. Returns undefined if the directory cannot be read. */
  tryList(directory: string): string[] | undefined;
  /** Lists the names in a directory. Returns an empty array if the directory cannot be read. */
  list(directory: string): string[];
  /** Lists the names of the subdirectories of a directory, excluding symlinks. */
  listDirectories(directory: string): string[];
  /** Lists the names of the regular files in a directory, excluding symlinks. */
  listRegularFiles(directory: string): string[];
}

/** Promise-based file operations for the library's async search. The promises never reject. */
export interface AsyncFiles {
  stat(path: string): Promise<FileStatus | string>;
  canAccess(path: string, mode: number): Promise<boolean>;
}

/** The subset of Node's `fs.Stats` that which-ts uses. */
export interface FileStatus {
  mode: number;
  size: number;
  uid: number;
  dev: number;
  ino: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

/** Describes how the which-ts process was started. */
export interface ProcessStart {
  /** The name or path by which Node was started, as in `process.argv0`. */
  argv0: string;
  /** The path by which the which-ts script was started. This path may be a symlink. */
  script: string;
  /**
   * Yields the parent process, then its parent, and so on. This works only on Linux, and yields
   * nothing on other systems.
   */
  ancestors(): Iterable<Ancestor>;
  /**
   * Decompresses base64-encoded zlib data. We need this to read `__MISE_DIFF`, an environment
   * variable that the version manager mise sets.
   */
  inflate(base64: string): Buffer | undefined;
}

/** A process that started which-ts, directly or indirectly. */
export interface Ancestor {
  /** The path of the executable that the process is running. */
  program: string;
  /** Returns the command line of the process, starting with the name that it was started by. */
  args(): string[];
  /** Returns the value that an environment variable had when the process started. */
  env(name: string): string | undefined;
}

export const ROOT_USER_ID = 0;

// The modes for `Files.canAccess`. Their values are those of F_OK, X_OK, W_OK and R_OK in
// access(2).
export const EXIST = 0;
export const EXECUTE = 1;
export const WRITE = 2;
export const READ = 4;
