// Reads which versions rbenv, pyenv or nodenv selects, and finds their install directories.

import { listSelfAndAncestors } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import { fileSize, isDirectory, readText } from '../../file-queries/file-queries';
import type { ShimCall } from '../manager';
import { listCwdAndAncestors, type Selection } from '../selection';
import type { MemberRules } from './rules';

/** We look up at most this many versions, because a huge version file would slow us down. */
export const MAX_VERSIONS = 64;

/**
 * Returns the pinned versions from a variable such as RBENV_VERSION or a file such as
 * .ruby-version. Ignores the user's default version, such as the one in `~/.rbenv/version`.
 */
export function readPinnedVersions(rules: MemberRules, root: string, search: Search): string[] {
  const { versions, origin } = readSelectedVersions(rules, { name: rules.tool, root }, search);
  if (origin === locateGlobalFile(root)) return [];
  return resolveVersions(rules, versions, root, search);
}

/** Returns the versions in the global version file, such as `~/.rbenv/version`. */
export function readDefaultVersions(rules: MemberRules, root: string, search: Search): string[] {
  const versions = rules.parseVersionFile(readText(locateGlobalFile(root), search));
  return resolveVersions(rules, versions, root, search);
}

/**
 * Reads the versions from a variable such as RBENV_VERSION, or else from the nearest version file.
 */
export function readSelectedVersions(
  rules: MemberRules,
  call: ShimCall,
  search: Search,
): Pick<Selection, 'versions' | 'origin'> {
  const file = findProjectFile(rules, call, search) ?? locateGlobalFile(call.root);
  const fromFile = { versions: rules.parseVersionFile(readText(file, search)), origin: file };
  const value = readVariable(rules, 'VERSION', search);
  if (!value) return fromFile;

  // If an rbenv shim started which-ts, the shim has set RBENV_HOOK_PATH and copied the version from
  // the version file into RBENV_VERSION. The user did not set that variable, so report the file.
  const isUnderShim = readVariable(rules, 'HOOK_PATH', search) !== undefined;
  if (isUnderShim && value === fromFile.versions.join(':')) return fromFile;

  const versions = rules.splitsVariableAtColons ? value.split(':') : [value];
  return { versions, origin: `${rules.name.toUpperCase()}_VERSION` };
}

/** Returns the name of the directory in which a version is installed: `3.2.2` for `ruby-3.2.2`. */
export function findInstalledName(
  rules: MemberRules,
  version: string,
  root: string,
  search: Search,
): string | undefined {
  const directory = `${root}/versions`;
  const unprefixed = version.replace(rules.optionalPrefix, '');
  const exact = [version, unprefixed].find((name) => isDirectory(`${directory}/${name}`, search));
  if (exact || !rules.completeVersion) return exact;
  return rules.completeVersion(unprefixed, search.system.files.list(directory));
}

/**
 * Reads the environment variable `<MANAGER>_<suffix>`, such as RBENV_DIR.
 * An empty variable counts as unset.
 */
function readVariable(rules: MemberRules, suffix: string, { system }: Search): string | undefined {
  return system.env(`${rules.name.toUpperCase()}_${suffix}`) || undefined;
}

function locateGlobalFile(root: string): string {
  return `${root}/version`;
}

/**
 * Finds the nearest version file, such as .ruby-version, by searching upward from two directories:
 * 1. The directory of the script being run, or else the one in a variable such as RBENV_DIR.
 * 2. The working directory.
 */
function findProjectFile(rules: MemberRules, call: ShimCall, search: Search): string | undefined {
  const { system, platform } = search;
  const startsAtScript = Boolean(call.script && rules.looksBesideScript?.(call));
  const start = startsAtScript ? `${call.script}/..` : readVariable(rules, 'DIR', search);
  const firstDirectories = start
    ? listSelfAndAncestors(platform.paths.resolve(system.cwd(), start), platform)
    : [];

  for (const directory of [...firstDirectories, ...listCwdAndAncestors(search)]) {
    const path = platform.paths.join(directory, rules.versionFile);
    const size = fileSize(path, search);
    if (size !== undefined && (size > 0 || rules.stopsAtEmptyFile)) return path;
  }
  return undefined;
}

/**
 * Converts each version to the name of its install directory, such as `ruby-3.2.2` to `3.2.2`.
 * A version that is not installed stays unchanged.
 */
function resolveVersions(
  rules: MemberRules,
  versions: string[],
  root: string,
  search: Search,
): string[] {
  return versions
    .slice(0, MAX_VERSIONS)
    .map((version) => findInstalledName(rules, version, root, search) ?? version);
}
