// Corepack provides the commands `pnpm`, `yarn` and `npm`. Each runs the version that is pinned in
// the `packageManager` field of package.json. Corepack never puts a version on PATH, so it does not
// implement our `Manager` interface.

import { listSelfAndAncestors } from '../../core/resolver/paths';
import type { Search } from '../../core/resolver/search';
import { fileSize, readText } from '../file-queries/file-queries';

interface PackageManagerPin {
  /** The path of the package.json file that contains the pin. */
  path: string;
  /** The package manager that the user's command belongs to, such as `pnpm` for `pnpx`. */
  asked: string;
  /** The package manager that the project pins, such as `yarn` for `yarn@4.1.0`. */
  pinned: string;
  version: string;
}

/**
 * The fields of package.json that which-ts reads.
 * The values are typed `unknown` because the file is not validated.
 */
interface PackageJson {
  version?: unknown;
  packageManager?: unknown;
  devEngines?: { packageManager?: unknown };
}

/**
 * Matches the path of a Corepack command, such as `/corepack/dist/pnpm.js`, and captures its name.
 */
const ENTRY_POINT = /[\\/]corepack[\\/](?:dist|shims)[\\/]+(yarn(?:pkg)?|p?np[mx])\b/;
/** Matches a `packageManager` value, such as `pnpm@9.1.0` or `yarn@4.0.0-rc.1+sha224.953c82`. */
const PACKAGE_MANAGER = /^(npm|pnpm|yarn)@(\d+\.\d+\.\d+(?:-[\w.]{1,30})?)(?:\+\S+)?$/;
/** Matches the directory of a dependency, such as `/app/node_modules/@scope/name`. */
const INSTALLED_PACKAGE = /[\\/]node_modules[\\/](@[^\\/]*[\\/])?[^@\\/][^\\/]*$/;
const MAX_PACKAGE_JSON_BYTES = 2 ** 20;

/** Maps each of Corepack's secondary commands to the package manager that it belongs to. */
const COMMAND_OWNERS: Record<string, string> = { npx: 'npm', pnpx: 'pnpm', yarnpkg: 'yarn' };

/**
 * Finds the `packageManager` field in package.json that Corepack would obey when `program` runs.
 * Returns undefined if `program` is not one of Corepack's commands.
 */
export function findCorepackPin(program: string, search: Search): PackageManagerPin | undefined {
  const { system, platform } = search;
  const asked = identifyPackageManager(program, search);
  if (!asked) return undefined;
  const cwd = system.files.realPath(platform.join('.', '', system));
  if (!cwd || system.env('COREPACK_ENABLE_PROJECT_SPEC') === '0') return undefined;

  for (const directory of listSelfAndAncestors(cwd, platform)) {
    if (INSTALLED_PACKAGE.test(directory)) continue;
    const path = platform.paths.join(directory, 'package.json');
    if (fileSize(path, search) === undefined) continue;

    const packageJson = readPackageJson(path, search);
    // Corepack fails on a package.json that is not valid JSON, so no version is pinned.
    // A byte-order mark is enough to make the file invalid.
    if (!packageJson) return undefined;
    // If `devEngines.packageManager` is set, Corepack may reject the version in `packageManager`.
    // The version that runs is then unknown.
    if (packageJson.devEngines?.packageManager) return undefined;
    const { packageManager } = packageJson;
    if (!packageManager) continue;
    if (typeof packageManager !== 'string') return undefined;

    const [, pinned, version] = PACKAGE_MANAGER.exec(packageManager) ?? [];
    if (!pinned || !version) return undefined;
    // A .corepack.env file can tell Corepack to ignore `packageManager`.
    // We do not parse that file, so the version that runs is unknown.
    if (fileSize(`${directory}/.corepack.env`, search) !== undefined) return undefined;
    return { path, asked, pinned, version };
  }
  return undefined;
}

/** Returns `npm`, `pnpm` or `yarn` if `program` is one of Corepack's commands for that tool. */
function identifyPackageManager(program: string, search: Search): string | undefined {
  // Look for the path of Corepack's script. On Unix, the command is a symlink to that script.
  // On Windows, the command is a batch file that contains the script's path.
  const reference = program.toLowerCase().endsWith('.cmd')
    ? readText(program, search)
    : search.system.files.realPath(program);
  const [, command] = ENTRY_POINT.exec(reference ?? '') ?? [];
  if (!command) return undefined;
  return COMMAND_OWNERS[command] ?? command;
}

/** Reads a package.json file. Returns undefined if the file is missing or is not valid JSON. */
export function readPackageJson(path: string, { system }: Search): PackageJson | undefined {
  const text = system.files.read(path, MAX_PACKAGE_JSON_BYTES).toString();
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
