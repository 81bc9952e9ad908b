// Answers questions about this machine: which file systems are mounted, which files belong to a
// package manager, and whether the system is WSL or Termux.
import { tryStat } from '../../inspect/file-queries';
import { listSelfAndAncestors } from '../../resolver/paths';
import type { Search } from '../../resolver/search';
import type { System } from '../../resolver/system';

interface Mount {
  mountPoint: string;
  /** The type of the file system, such as `ext4`. */
  type: string;
  /** The mount options, separated by commas, such as `rw,noexec`. */
  options: string;
}

export const ROOT_USER_ID = 0;

export const SYSTEM_DIRECTORIES = ['/usr/local/bin', '/usr/bin', '/bin'];

/** Matches the commands that a virtual environment replaces, such as `python3.12` and `pip`. */
export const PYTHON_OR_PIP = /^(python|pip)[\d.]*$/;

/** Matches a path on a Windows drive as WSL mounts it, such as `/mnt/c/Users`. */
export const WSL_DRIVE = /^\/mnt\/[a-z](\/|$)/;

/** These patterns match the paths that belong to the operating system or to a package manager. */
const PACKAGED_PATHS = [
  /^\/usr(?!\/local(\/|$))(\/|$)/,
  /^\/(s?bin|lib\w*|etc|snap|System)(\/|$)/,
  /^\/(nix\/store|gnu\/store|var\/lib\/(snapd|flatpak))\//,
  /\/Cellar\//,
  /\/com\.termux\/files\/usr\//,
  /^\w:\\(Windows|Program Files)|\\WindowsApps\\/i,
];

/**
 * Matches the file system types of Windows disks and shared folders. They have no real Unix
 * permission bits.
 */
const FOREIGN_FILE_SYSTEM = /^(9p|drvfs|vfat|exfat|ntfs3?|fuseblk|vboxsf|cifs)$/;

/** Matches a line of /proc/self/mounts, and captures the mount point, the type and the options. */
const MOUNT_LINE = /^\S+ (\S+) (\S+) (\S+)/gm;
const MAX_MOUNT_TABLE_BYTES = 2 ** 16;
const MAX_KERNEL_RELEASE_BYTES = 256;
const WRITABLE_BY_ALL = 0o002;
const DEFAULT_TERMUX_PREFIX = '/data/data/com.termux/files/usr';

/** Checks whether a path is in a system or package manager directory, such as /usr/bin. */
export function isPackaged(realPath: string): boolean {
  return PACKAGED_PATHS.some((pattern) => pattern.test(realPath));
}

/** Returns the mounted file systems, keyed by mount point. The map is empty except on Linux. */
export function listMounts({ system, cached }: Search): Map<string, Mount> {
  return cached('mounts', () => {
    const table = system.files.read('/proc/self/mounts', MAX_MOUNT_TABLE_BYTES).toString();
    const mounts = new Map<string, Mount>();
    for (const [, escapedPath = '', type = '', options = ''] of table.matchAll(MOUNT_LINE)) {
      // The kernel writes a space in a mount point as the octal escape `\040`.
      const mountPoint = escapedPath.replaceAll('\\040', ' ');
      mounts.set(mountPoint, { mountPoint: mountPoint, type, options });
    }
    return mounts;
  });
}

/** Returns the mounted file system that contains a path. */
export function findMount(realPath: string, search: Search): Mount | undefined {
  const mounts = listMounts(search);
  for (const directory of listSelfAndAncestors(realPath, search.platform)) {
    const mount = mounts.get(directory);
    if (mount) return mount;
  }
  return undefined;
}

/** Checks whether a file is on a Windows disk or shared folder that is mounted in Linux. */
export function isOnForeignDisk(realPath: string, search: Search): boolean {
  if (WSL_DRIVE.test(realPath)) return true;
  return FOREIGN_FILE_SYSTEM.test(findMount(realPath, search)?.type ?? '');
}

/**
 * Checks whether every user may write to a path. Returns false on Windows and for Windows disks,
 * because their permission bits do not show who has access.
 */
export function isWorldWritable(path: string, search: Search): boolean {
  const { files, os } = search.system;
  if (os === 'win32') return false;
  const mode = tryStat(path, search)?.mode ?? 0;
  return (mode & WRITABLE_BY_ALL) !== 0 && !isOnForeignDisk(files.realPath(path) ?? path, search);
}

export function isWsl({ os, env, files }: System): boolean {
  if (os !== 'linux') return false;
  if (env('WSL_DISTRO_NAME')) return true;
  const release = files.read('/proc/sys/kernel/osrelease', MAX_KERNEL_RELEASE_BYTES).toString();
  return /microsoft/i.test(release);
}

/**
 * Rewrites an interpreter's path as Termux does: `/bin/sh` and `/usr/bin/sh` become
 * `$PREFIX/bin/sh`. On any other system, the path is returned unchanged.
 */
export function applyTermuxPrefix(interpreter: string, { os, env }: System): string {
  const isTermux =
    os === 'android' || env('TERMUX_VERSION') || env('PREFIX')?.includes('com.termux');
  if (!isTermux) return interpreter;
  const prefix = env('PREFIX') ?? DEFAULT_TERMUX_PREFIX;
  return interpreter.replace(/^(\/usr)?\/bin\//, () => `${prefix}/bin/`);
}
