// Works out which file a shim runs, for any member of the rbenv family.

import type { Search } from '../../../core/resolver/search';
import { expandWildcards } from '../../file-queries/path-patterns';
import type { ShimCall } from '../manager';
import {
  findByteOrderMark,
  findInVersion,
  findSystemFile,
  listVersionsWith,
  type Selection,
} from '../selection';
import type { MemberRules } from './rules';
import { findInstalledName, MAX_VERSIONS, readSelectedVersions } from './versions';

/**
 * Matches the line in which a shim script sets the manager's root directory, such as
 * `export RBENV_ROOT="/home/me/.rbenv"`.
 */
const ROOT_ASSIGNMENT = /^export \w+_ROOT="([^"$]*)"$/m;
/**
 * Matches `..` or a slash. A version name that contains either could refer to a path outside the
 * manager's `versions` directory.
 */
const PATH_SYNTAX = /\.\.|\//;

/**
 * Works out which version and file a shim runs.
 * Returns undefined if the only way to find out is to run the shim.
 */
export function select(rules: MemberRules, call: ShimCall, search: Search): Selection | undefined {
  const { name, shim } = call;
  const root = ROOT_ASSIGNMENT.exec(shim?.text ?? '')?.[1] ?? call.root;
  const { versions, origin } = readSelectedVersions(rules, { ...call, root }, search);
  if (!canResolve(rules, versions)) return undefined;
  // A plugin's hook script can change which file the shim runs. We do not run hooks, so the result
  // is unknown.
  if (hasHooks(rules, root, ['which', 'version-name'], search)) return undefined;

  const installed: string[] = [];
  const uninstalled: string[] = [];
  for (const version of versions) {
    const installedName =
      version === 'system' ? version : findInstalledName(rules, version, root, search);
    if (installedName) installed.push(installedName);
    else uninstalled.push(version);
  }
  const selection: Selection = {
    versions,
    origin,
    uninstalled,
    versionsWithCommand: listVersionsWith(`${root}/versions`, name, search),
    malformedFile: findByteOrderMark(origin, search),
    hasHook: hasHooks(rules, root, ['exec'], search),
  };
  if (uninstalled.length > 0) {
    const triesNextVersion = shim !== undefined && rules.skipsUninstalled?.(shim.program, search);
    if (!triesNextVersion) return selection;
  }

  const triesSystem = rules.fallsBackToSystem || versions.length === 0;
  const candidates = triesSystem ? [...installed, 'system'] : installed;
  for (const version of candidates) {
    const isSystem = version === 'system';
    const file = isSystem
      ? findSystemFile(name, root, search)
      : findInVersion(`${root}/versions/${version}`, name, search);
    if (file) return { ...selection, file, isSystem };
  }

  const prefixes = installed.map((version) => `${root}/versions/${version}`);
  return rules.mayRunFromElsewhere?.(name, prefixes, search) ? undefined : selection;
}

function canResolve({ unsupportedVersions }: MemberRules, versions: string[]): boolean {
  if (versions.length > MAX_VERSIONS) return false;
  return !versions.some(
    (version) => PATH_SYNTAX.test(version) || unsupportedVersions?.test(version),
  );
}

/**
 * Checks whether the manager has a hook script for any of the subcommands listed in `events`.
 * For example, `/etc/rbenv.d/which/local.bash` is a hook for `rbenv which`.
 */
function hasHooks(rules: MemberRules, root: string, events: string[], search: Search): boolean {
  const paths = listHookDirectories(rules, root, search).flatMap((directory) =>
    events.flatMap((event) => expandWildcards(directory, `${event}/*`, search)),
  );
  return paths.some((path) => path.endsWith('.bash') && !rules.ignoredHooks?.test(path));
}

function listHookDirectories({ name }: MemberRules, root: string, search: Search): string[] {
  const fromVariable = search.system.env(`${name.toUpperCase()}_HOOK_PATH`)?.split(':') ?? [];
  const plugins = expandWildcards(root, 'plugins/*/etc', search);
  const parents = [...plugins, root, '/etc', '/usr/etc', '/usr/local/etc'];
  return [
    ...fromVariable,
    ...parents.map((parent) => `${parent}/${name}.d`),
    `/usr/lib/${name}/hooks`,
  ];
}
