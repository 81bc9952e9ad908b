import type { PlatformPath } from 'node:path';
import type { FileStatus, System } from './system';

/** How one family of systems finds commands. A value, so that any of them runs anywhere. */
export interface Platform {
  paths: PlatformPath;
  /** The entries of a PATH, as written. */
  splitList(list: string): string[];
  /** Splits a name that is a path. A bare name has no `directory`. */
  splitName(name: string): { directory?: string; file: string };
  /** The path at which to look for a file. */
  join(directory: string, file: string, system: System): string;
  /** A command passes both of these: the test of its status, and access(2) with the mode. */
  isProgram(path: string, status: FileStatus | string): boolean;
  accessMode: number;
  /** The absolute path to print for a file that was found. */
  absolute(path: string, system: System): string;
}
