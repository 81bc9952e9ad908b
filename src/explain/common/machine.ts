// What kind of machine this is, and whose a file is.
import type { Search } from '../../resolver/search';
import type { System } from '../../resolver/system';

export const SYSTEM_DIRECTORIES = ['/usr/local/bin', '/usr/bin', '/bin'];

/** The commands that a virtual environment is expected to replace. */
export const PYTHON_OR_PIP = /^(python|pip)[\d.]*$/;

const PACKAGED = [
  /^\/(usr(?!\/local(\/|$))|s?bin|lib\w*|etc|snap|System)(\/|$)/,
  /^\/(nix\/store|gnu\/store|var\/lib\/(snapd|flatpak))\//,
  /\/Cellar\/|\/com\.termux\/files\/usr\//,
  /^\w:\\(Windows|Program Files)|\\WindowsApps\\/i,
];
/** WSL's drives, and disks or shares of Windows. Their mode bits are made up. */
export const WSL_DRIVE = /^\/mnt\/[a-z](\/|$)/;
const FOREIGN_MOUNT = /^\S+ (\S+) (?:9p|drvfs|vfat|exfat|ntfs3?|fuseblk|vboxsf|cifs) /gm;
const WRITABLE_BY_ALL = 0o002;
const TERMUX_PREFIX = '/data/data/com.termux/files/usr';

export function isPackaged(realPath: string): boolean {
  return PACKAGED.some((pattern) => pattern.test(realPath));
}

export function isOnForeignDisk(realPath: string, { system, remember }: Search): boolean {
  const mounts = remember('foreign mounts', () => {
    const table = system.files.read('/proc/self/mounts', 2 ** 16).toString();
    return Array.from(table.matchAll(FOREIGN_MOUNT), ([, place]) => `${place}/`);
  });
  return WSL_DRIVE.test(realPath) || mounts.some((mount) => `${realPath}/`.startsWith(mount));
}

/** Windows has ACLs, and on its disks the mode bits mean nothing. */
export function isWorldWritable(path: string, search: Search): boolean {
  const { files, os } = search.system;
  const status = files.stat(path);
  if (os === 'win32' || typeof status === 'string' || !(status.mode & WRITABLE_BY_ALL))
    return false;
  return !isOnForeignDisk(files.realPath(path) ?? path, search);
}

export function isWsl({ os, env, files }: System): boolean {
  const release = (): string => files.read('/proc/sys/kernel/osrelease', 256).toString();
  return os === 'linux' && Boolean(env('WSL_DISTRO_NAME') || /microsoft/i.test(release()));
}

/** Termux starts `/bin/x` and `/usr/bin/x` from its own prefix. */
export function applyTermuxPrefix(interpreter: string, { os, env }: System): string {
  const isTermux =
    os === 'android' || env('TERMUX_VERSION') || env('PREFIX')?.includes('com.termux');
  const prefix = env('PREFIX') ?? TERMUX_PREFIX;
  return isTermux ? interpreter.replace(/^(\/usr)?\/bin\//, () => `${prefix}/bin/`) : interpreter;
}
