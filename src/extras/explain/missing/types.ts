import type { Environment } from '../../file-queries/environments';
import type { InstalledVersion, Manager } from '../../version-managers/manager';
import type { Fix } from '../common/finding';
import type { StartupLine } from '../entries/startup-files';

/**
 * A directory that may contain installed commands, such as `~/.cargo/bin`. It need not be on PATH.
 */
export interface InstallDirectory {
  path: string;
  /**
   * Text to append to the "is not on PATH" message, such as "npm installs global commands there".
   */
  remark?: string;
  /** The line of a shell startup file that adds this directory to PATH. */
  addedBy?: StartupLine;
  /**
   * If true, suggest adding the directory at the end of PATH, where it cannot shadow other
   * commands.
   */
  addAtEnd?: boolean;
  /** The project that the directory belongs to, such as `/app` for `/app/node_modules/.bin`. */
  project?: string;
  /** The virtual, conda or pixi environment whose commands are in this directory. */
  environment?: Environment | undefined;
  /** The version manager that the directory belongs to. */
  manager?: Manager;
  /** The tool version that this directory belongs to, such as Node 20.1.0 installed by nvm. */
  installed?: InstalledVersion;
  /**
   * If true, tell the user about a command in this directory, but do not suggest running it or
   * adding it to PATH. This is set if, for example, another user owns the directory.
   */
  isReportOnly?: boolean;
  /** A fix to suggest instead of adding the directory to PATH, such as `nvm use 20`. */
  fix?: Fix | undefined;
}
