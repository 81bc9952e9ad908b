// Finds the version of a command without running the command.

import type { Search } from '../../../core/resolver/search';
import { readHead } from '../../file-queries/file-queries';
import { readPackageJson } from '../../version-managers/corepack';
import { findFileVersion } from '../../version-managers/pins';
import { parseNpmShim } from './npm-shim-parser';

/**
 * Matches the directory of the npm package that contains a file. For
 * `/app/node_modules/tsx/dist/cli.js`, the match is `/app/node_modules/tsx`.
 * If packages are nested, the innermost package is matched.
 */
const NPM_PACKAGE_ROOT = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^.\\/][^\\/]*/;
/**
 * Captures the version in a JDK's directory, such as `/usr/lib/jvm/temurin-21-jdk-amd64`. Such a
 * directory is named after its vendor, and not after the command.
 */
const JDK_DIRECTORY = /\/(?:jvm|JavaVirtualMachines)\/[^/\d]*(?:-|jdk)(\d+(?:\.\d+){0,3})/;
/** Matches a version that is short and safe to print, such as `5.4.2` or `1.0.0-beta+7`. */
const PRINTABLE_VERSION = /^\d[\w.+-]{0,40}$/;

/**
 * Returns a command's version. For a command from an npm package, the version comes from
 * package.json. Otherwise it comes from the real path, such as `.pyenv/versions/3.11.7/bin/python`.
 */
export function findVersion(name: string, path: string, search: Search): string | undefined {
  const { files } = search.system;
  const target = parseNpmShim(path, readHead(path, files), search)?.target ?? path;
  const realPath = files.realPath(target) ?? target;
  const [packageRoot] = NPM_PACKAGE_ROOT.exec(realPath) ?? [];
  if (!packageRoot) return findFileVersion(name, path, search) ?? JDK_DIRECTORY.exec(realPath)?.[1];
  // If `pnpm` or `yarn` comes from Corepack, package.json holds Corepack's own version. That would
  // mislead the user, so report no version.
  if (packageRoot.endsWith('corepack')) return undefined;
  const version = readPackageJson(`${packageRoot}/package.json`, search)?.version;
  return typeof version === 'string' && PRINTABLE_VERSION.test(version) ? version : undefined;
}
