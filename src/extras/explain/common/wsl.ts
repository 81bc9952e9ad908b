// Recognizes the Windows Subsystem for Linux (WSL), and the Windows drives that WSL mounts.
import type { System } from '../../../core/resolver/system';

/** Matches a path on a Windows drive as WSL mounts it, such as `/mnt/c/Users`. */
export const WSL_DRIVE = /^\/mnt\/[a-z](\/|$)/;

const MAX_KERNEL_RELEASE_BYTES = 256;

export function isWsl({ os, env, files }: System): boolean {
  if (os !== 'linux') return false;
  if (env('WSL_DISTRO_NAME')) return true;
  const release = files.read('/proc/sys/kernel/osrelease', MAX_KERNEL_RELEASE_BYTES).toString();
  return /microsoft/i.test(release);
}
