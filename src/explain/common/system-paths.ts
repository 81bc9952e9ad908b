// Tells which paths belong to the operating system or to a package manager.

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
