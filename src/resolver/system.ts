/** All that the pure parts know of the world. */
export interface System {
  files: Files;
  /** As Node names it: `linux`, `darwin`, `win32`. */
  os: string;
  userId(): number | undefined;
  env(name: string): string | undefined;
  /** Throws when the working directory has no name any more. */
  cwd(): string;
  /** This user's home directory. */
  home(): string;
  homeOf(user: string): string | undefined;
}

/** A file system that never throws: in a search, an error only means "not here". */
export interface Files {
  /** Follows symlinks. A failure gives its error code. */
  stat(path: string): FileStatus | string;
  canAccess(path: string, mode: number): boolean;
  realPath(path: string): string | undefined;
}

export interface FileStatus {
  isFile(): boolean;
  isDirectory(): boolean;
}

/** Modes for `canAccess`, as in access(2). */
export const EXECUTE = 1;
