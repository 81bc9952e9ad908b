// Decides which files --install writes, and finds the files of an earlier installation.
// host/installer.ts does the writing.
import { posix as paths } from 'node:path';
import { decode } from '../../core/bytes';
import { listSelfAndAncestors, pathBelow } from '../../core/resolver/paths';
import { posix } from '../../core/resolver/posix';
import type { System } from '../../core/resolver/system';
import type { InitTarget } from '../shell-function/targets';
import type { ShellSyntax } from '../startup-files/shells';

export interface InstallPlan {
  /** The directory for the package and its shell code, such as ~/.local/share/which-ts. */
  root: string;
  /**
   * The path of a symlink to the installed copy of the which-ts package. This path is the same for
   * every version, so saved shell code can still find the package after an upgrade.
   */
  packageLink: string;
  /** The path of the `which-ts` command, which is a shell script. */
  launcher: string;
  files: PlannedFile[];
  /**
   * If true, an earlier run of --install has already installed which-ts in the `root` directory.
   */
  isInstalled: boolean;
}

export interface PlannedFile {
  path: string;
  content: InitTarget | 'manual';
}

/** Matches the name of a manifest, which lists the files that one run of --install created. */
export const MANIFEST_NAME = /^package-[0-9a-f]{12}\.files$/;
const INIT_SHELLS: ShellSyntax[] = ['bash', 'zsh', 'sh', 'fish', 'tcsh', 'powershell'];
const LAUNCHER_IN_HOME = '.local/bin/which-ts';
const MAX_LAUNCHER_BYTES = 2 ** 16;
/**
 * Captures the data directory, such as /home/me/.local/share, from the script that --install saves
 * as ~/.local/bin/which-ts. In every release, that script contains the text
 * `test -f 'DIRECTORY/which-ts/package/bin/which'`.
 */
const LAUNCHER_DATA_DIRECTORY = /test -f '((?:[^']|'\\'')*)\/which-ts\/package\/bin\/which'/;

/** Returns the home directory. Throws if which-ts cannot be installed there. */
export function findInstallHome(system: System): string {
  if (system.os === 'win32') {
    throw new Error(
      '--install and --uninstall do not work on Windows; use npm install -g or npm uninstall -g',
    );
  }
  const home = posix.home(system);
  if (!paths.isAbsolute(home)) throw new Error('HOME is not an absolute path');
  return home;
}

/**
 * Lists the places where this user might have installed which-ts, with the file paths for each.
 * --install writes to the first entry: the existing installation if there is one, and otherwise
 * the default location. `script` is the path of the running bin/which.
 */
export function planInstalls(system: System, script: string): [InstallPlan, ...InstallPlan[]] {
  const home = findInstallHome(system);
  const defaultDirectory = paths.join(home, '.local/share');
  const xdgDataHome = system.env('XDG_DATA_HOME');
  // The XDG specification says to ignore XDG_DATA_HOME if it is a relative path.
  const preferredDirectory = xdgDataHome?.startsWith('/')
    ? paths.join(xdgDataHome, '.')
    : defaultDirectory;
  const dataDirectories = new Set([preferredDirectory, defaultDirectory]);
  // The running script may itself be installed, as DIRECTORY/which-ts/package/bin/which, so check
  // DIRECTORY too. Skip a script outside HOME, which might belong to another user.
  if (pathBelow(home, script, posix)) dataDirectories.add(paths.join(script, '../../../..'));

  const plans = [...dataDirectories].map((directory) => createPlan(directory, system));
  const launcherDirectory = findLauncherDataDirectory(home, system);
  if (launcherDirectory) plans.unshift(createPlan(launcherDirectory, system));

  const existingPlan = plans.find((plan) => plan.isInstalled);
  return [existingPlan ?? createPlan(preferredDirectory, system), ...plans];
}

/** Lists the files of an installation in a data directory such as ~/.local/share. */
function createPlan(dataDirectory: string, system: System): InstallPlan {
  const root = paths.join(dataDirectory, 'which-ts');
  const launcher = paths.join(posix.home(system), LAUNCHER_IN_HOME);
  const files: PlannedFile[] = [
    ...INIT_SHELLS.map((shell) => ({ path: locateInitFile(root, shell), content: shell })),
    { path: paths.join(dataDirectory, 'man/man1/which-ts.1'), content: 'manual' },
    { path: launcher, content: 'launcher' },
  ];
  const isInstalled = system.files.list(root).some((name) => MANIFEST_NAME.test(name));
  return { root, packageLink: `${root}/package`, launcher, files, isInstalled };
}

/** Returns the path of the code that defines `which` in a shell, such as `<root>/init.bash`. */
export function locateInitFile(root: string, syntax: ShellSyntax): string {
  // PowerShell runs a script only if its name ends in `.ps1`.
  return `${root}/init.${syntax === 'powershell' ? 'ps1' : syntax}`;
}

/**
 * Reads the script ~/.local/bin/which-ts to find the directory that holds the installation, such
 * as ~/.local/share. Returns undefined if the script is missing or was not written by --install.
 */
function findLauncherDataDirectory(home: string, system: System): string | undefined {
  const launcher = paths.join(home, LAUNCHER_IN_HOME);
  // --install always writes ~/.local/bin/which-ts as a regular file. If the path is a symlink,
  // something else created it, so ignore it.
  if (system.files.readLink(launcher) !== undefined) return undefined;
  const launcherText = decode(system.files.read(launcher, MAX_LAUNCHER_BYTES));
  const quotedDirectory = LAUNCHER_DATA_DIRECTORY.exec(launcherText)?.[1];
  if (!quotedDirectory) return undefined;
  const savedDirectory = quotedDirectory.replaceAll("'\\''", "'");

  // The home directory may have been moved or copied since --install ran, so prefer an installation
  // under the current home. If `savedDirectory` is /old/me/data, try ~/old/me/data, then ~/me/data,
  // then ~/data, and finally the home directory itself.
  for (const oldHome of listSelfAndAncestors(savedDirectory, posix).reverse()) {
    const movedDirectory = paths.join(home, savedDirectory.slice(oldHome.length));
    if (createPlan(movedDirectory, system).isInstalled) return movedDirectory;
  }
  return savedDirectory;
}

/**
 * Throws if this process runs as the root user and one of `directories` belongs to another user,
 * as happens with `sudo -E`. That user would be unable to change or remove files written by root.
 */
export function refuseRootInUserDirectories(
  directories: string[],
  { files, userId }: System,
): void {
  if (userId() !== 0) return;
  for (const directory of directories) {
    // If the directory does not exist yet, check the owner of its nearest existing ancestor.
    const statuses = listSelfAndAncestors(directory, posix).map(files.stat);
    const nearest = statuses.find((status) => typeof status !== 'string');
    if (nearest?.uid) {
      throw new Error(
        `${directory} belongs to another user; run this command as that user, not as root`,
      );
    }
  }
}
