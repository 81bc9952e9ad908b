// Tells whether a path belongs to the operating system, to a package manager or to the user.
import { pathBelow } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';

export const SYSTEM_DIRECTORIES = ['/usr/local/bin', '/usr/bin', '/bin'];

/** These patterns match the paths that belong to the operating system or to a package manager. */
const PACKAGED_PATHS = [
  /^\/usr(?!\/local(\/|$))(\/|$)/,
  /^\/(s?bin|lib\w*|etc|snap|System)(\/|$)/,
  /^\/(nix\/store|gnu\/store|var\/lib\/(snapd|flatpak))\//,
  /\/Cellar\//,
  /\/com\.termux\/files\/usr\//,
  /^\w:\\(Windows|Program Files)|\\WindowsApps\\/i,
];

/** Checks whether a path is in a system or package manager directory, such as /usr/bin. */
export function isPackaged(realPath: string): boolean {
  return PACKAGED_PATHS.some((pattern) => pattern.test(realPath));
}

export function findWindowsDirectory({ system }: Search): string {
  return system.env('SystemRoot') ?? 'C:\\Windows';
}

/**
 * Node cannot tell who owns a file on Windows, so we assume that the user owns exactly the files in
 * the home directory.
 */
export function isOwnedByWindowsUser(path: string, { system, platform }: Search): boolean {
  return pathBelow(platform.home(system), path, platform) !== undefined;
}
