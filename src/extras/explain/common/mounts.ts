// Reads which file systems are mounted, and whether their permission bits can be trusted.

import { listSelfAndAncestors } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import { tryStat } from '../../file-queries/file-queries';
import { WSL_DRIVE } from './wsl';

interface Mount {
  mountPoint: string;
  /** The type of the file system, such as `ext4`. */
  type: string;
  /** The mount options, separated by commas, such as `rw,noexec`. */
  options: string;
}

/**
 * Matches the file system types of Windows disks and shared folders. They have no real Unix
 * permission bits.
 */
const FOREIGN_FILE_SYSTEM = /^(9p|drvfs|vfat|exfat|ntfs3?|fuseblk|vboxsf|cifs)$/;

/** Matches a line of /proc/self/mounts, and captures the mount point, the type and the options. */
const MOUNT_LINE = /^\S+ (\S+) (\S+) (\S+)/gm;
const MAX_MOUNT_TABLE_BYTES = 2 ** 16;
const WRITABLE_BY_ALL = 0o002;

/** Returns the mounted file systems, keyed by mount point. The map is empty except on Linux. */
export function listMounts({ system, cached }: Search): Map<string, Mount> {
  return cached('mounts', () => {
    const table = system.files.read('/proc/self/mounts', MAX_MOUNT_TABLE_BYTES).toString();
    const mounts = new Map<string, Mount>();
    for (const [, escapedPath = '', type = '', options = ''] of table.matchAll(MOUNT_LINE)) {
      // The kernel writes a space in a mount point as the octal escape `\040`.
      const mountPoint = escapedPath.replaceAll('\\040', ' ');
      mounts.set(mountPoint, { mountPoint, type, options });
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
