// The interface for the search rules that differ between POSIX, cmd, PowerShell and Git Bash.
import type { PlatformPath } from 'node:path';
import type { FileStatus, Files, System } from './system';

/**
 * The rules that a shell follows to find commands. Any set of rules works on any host. For example,
 * the cmd.exe rules can be applied on Linux.
 */
export interface Platform {
  name: 'posix' | 'cmd' | 'powershell' | 'git-bash';
  /** Either `path.posix` or `path.win32` from Node. */
  paths: PlatformPath;
  /** Converts a name to lowercase if the platform ignores case, so that names can be compared. */
  foldCase(name: string): string;
  /** Returns the current user's home directory. */
  home(system: System): string;

  /** Splits the value of PATH into its entries, without expanding or resolving them. */
  splitPathList(list: string): string[];
  /** Checks whether the working directory is searched before PATH, as it is in cmd.exe. */
  searchesCwd(system: System): boolean;
  /** Checks whether a name that is not on PATH is then tried as a file in the working directory. */
  fallsBackOnCwd?(name: string): boolean;
  /**
   * Removes duplicate directories from a list. On Unix and in Git Bash, this method keeps the
   * duplicates, because GNU which reports a match for each of them.
   */
  dropDuplicates(list: string[], system: System): string[];

  /** Splits a name such as `bin/tool` into directory and file. A bare name has no `directory`. */
  splitName(name: string): { directory?: string; file: string };
  /**
   * Returns the file names to try for a command, in order. In cmd.exe, `npm` gives `npm.com`,
   * `npm.exe` and so on, one name for each extension in PATHEXT. If the user typed a path, such as
   * `bin\npm`, then `directory` is its first part.
   */
  fileNames(name: string, pathExt: string | undefined, directory?: string): string[];
  /**
   * Returns the names that a user could type to run a file, shortest first. In cmd.exe, the file
   * `npm.cmd` gives `npm` and `npm.cmd`.
   */
  commandNames(file: string, pathExt: string | undefined): string[];
  /** Joins a directory and a file name into a path that can be passed to the file system. */
  join(directory: string, file: string, system: System): string;

  /**
   * Checks whether a path could be a program. `status` is the result of `stat` for the path, or an
   * error code such as `ENOENT` if `stat` failed.
   */
  isProgram(path: string, status: FileStatus | string): boolean;
  /** The access(2) mode that tests whether a file can run: X_OK on POSIX, F_OK on Windows. */
  accessMode: number;
  /**
   * Checks whether the shell can run this type of file. The Windows shells decide by the file's
   * extension or first bytes. On POSIX, this always returns true. `name` is what the user typed.
   */
  accepts(path: string, pathExt: string | undefined, files: Files, name?: string): boolean;
  /**
   * Checks whether the shell runs a file that `accepts` rejects, if the search finds nothing else.
   * Git Bash runs `npm.cmd` in this way, although its own `which` does not find that file.
   */
  acceptsAsLastResort?(path: string): boolean;

  /** Returns the absolute, normalized path of a file that the search found. */
  toAbsolute(path: string, system: System): string;
  /**
   * Formats a path for the calling shell. For Git Bash, `C:\bin\node.exe` becomes `/c/bin/node` if
   * the user typed the name `node`.
   */
  formatPath(path: string, typedName?: string): string;
  /**
   * Formats the value of PATH for the calling shell. For Git Bash, `C:\a;D:\b` becomes `/c/a:/d/b`.
   */
  formatPathList(list: string): string;
  /**
   * Checks whether a path, as the shell spells it, may lead through a mount point that we do not
   * know. Only Git Bash has such paths. For example, its `/tmp` can be anywhere.
   */
  mayBeMounted?(path: string): boolean;
}
