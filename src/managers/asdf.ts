// asdf, in its shell version up to 0.15 and its Go version since.
import { isAbsent, isDirectory, readText } from '../resolver/disk';
import type { Search } from '../resolver/search';
import type { Manager, ShimCall } from './manager';
import {
  directoriesUpward,
  findByteOrderMark,
  findInVersion,
  findSystemFile,
  listVersionsWith,
  type Selection,
} from './selection';
import { addedInFront, ranFromInstalls } from './shim-path';

export const asdf: Manager = {
  name: 'asdf',
  roots: ['$ASDF_DATA_DIR', '~/.asdf'],
  commands: ['bin', 'shims'],
  versions: ['installs/*/*/bin'],
  shims: {
    directory: /\/\.?asdf\/shims$/,
    whichCommand: 'asdf which',
    rehashCommand: 'asdf reshim',
    select,
  },
  addsToPath: {
    entry: /\/installs\/nodejs\/.*/,
    startedUs: ranFromInstalls,
    added: addedInFront(/\/installs\/nodejs\/|\/plugins\/nodejs\/shims$/),
  },
};

/** A shim lists each version that has its command. */
const PROVIDER = /^# asdf-plugin: (\S+) (\S+)/gm;
const INSTALL_DIRECTORY = /([^/]+)\/([^/]+)\/bin$/g;
const LEGACY_FILES = /^\s*legacy_version_file\s*=\s*yes/m;

function select(call: ShimCall, search: Search): Selection | undefined {
  const { name, root, shim, installedIn = '' } = call;
  const found = shim ? shim.text.matchAll(PROVIDER) : installedIn.matchAll(INSTALL_DIRECTORY);
  const providers = Array.from(found, ([, plugin = '', version = '']) => ({ plugin, version }));
  const plugins = [...new Set(providers.map(({ plugin }) => plugin))];
  const [plugin] = plugins;
  if (!plugin || plugins.length > 1 || leavesItToPlugin(`${root}/plugins/${plugin}`, name, search))
    return undefined;

  // Only the shell version is called by its path.
  const isShellVersion = shim !== undefined && shim.program !== 'asdf';
  const { versions, origin, spoiled } = readSelectedVersions(plugin, isShellVersion, search);
  // `path:`, `ref:` and `latest` take rules of their own.
  if (versions.some((version) => /[:/]|^latest/.test(version))) return undefined;
  const installs = `${root}/installs/${plugin}`;
  const uninstalled = versions.filter(
    (version) => version !== 'system' && !isDirectory(`${installs}/${version}`, search),
  );
  const versionsWithCommand = listVersionsWith(installs, name, search);
  const hasHook = !isAbsent(`${root}/plugins/${plugin}/bin/exec-env`, search);
  const selection = {
    hasHook,
    manager: 'asdf',
    versions,
    origin,
    uninstalled,
    spoiled,
    versionsWithCommand,
  };

  // The Go version tries the system last, wherever it stands.
  const provides = (version: string): boolean => providers.some((one) => one.version === version);
  const chosen =
    versions.find((version) => provides(version) || (isShellVersion && version === 'system')) ??
    versions.find((version) => version === 'system');
  if (chosen === 'system')
    return { ...selection, isSystem: true, file: findSystemFile(name, root, search) };
  const file = chosen && findInVersion(`${installs}/${chosen}`, name, search);
  if (file) return { ...selection, file };

  // A plugin may keep its commands elsewhere than in bin.
  if (chosen && !uninstalled.includes(chosen)) return undefined;
  // The shell version takes 3.9.10 for the listed 3.9.1, and then searches PATH.
  const isNear = versions.some((version) =>
    providers.some((one) => version.startsWith(one.version)),
  );
  return isShellVersion && isNear && findSystemFile(name, root, search) ? undefined : selection;
}

/** A plugin's own scripts can choose another version or file. */
function leavesItToPlugin(plugin: string, name: string, search: Search): boolean {
  const { system, platform } = search;
  const settings = system.env('ASDF_CONFIG_FILE') ?? `${platform.home(system)}/.asdfrc`;
  const scripts = [`shims/${name}`, 'bin/exec-path'];
  if (LEGACY_FILES.test(readText(settings, search))) scripts.push('bin/list-legacy-filenames');
  return scripts.some((script) => !isAbsent(`${plugin}/${script}`, search));
}

function readSelectedVersions(
  plugin: string,
  isShellVersion: boolean,
  search: Search,
): Pick<Selection, 'versions' | 'origin' | 'spoiled'> {
  const { system, platform } = search;
  const variable = `ASDF_${plugin.toUpperCase().replaceAll('-', '_')}_VERSION`;
  const given = system.env(variable)?.match(/\S+/g);
  if (given) return { versions: given, origin: variable };

  const fileName =
    system.env('ASDF_TOOL_VERSIONS_FILENAME') ||
    system.env('ASDF_DEFAULT_TOOL_VERSIONS_FILENAME') ||
    '.tool-versions';
  let spoiled: Selection['spoiled'];
  for (const directory of [...directoriesUpward(search), platform.home(system)]) {
    const path = platform.paths.join(directory, fileName);
    const text = readText(path, search);
    const versions = toolVersions(text, plugin, isShellVersion);
    if (versions.at(-1)?.endsWith('\r')) spoiled = { path, by: 'a carriage return' };
    if (versions.length > 0) return { versions, origin: path, spoiled };
    if (text.replaceAll('\0', '').includes(`${plugin} `))
      spoiled ??= findByteOrderMark(path, search);
  }
  return { versions: [], origin: fileName, spoiled };
}

/** The shell version allows no indent, and keeps a carriage return. */
export function toolVersions(text: string, plugin: string, isShellVersion: boolean): string[] {
  const lines = text.split('\n').map((line) => line.split('#')[0] ?? '');
  const tidy = isShellVersion ? lines : lines.map((line) => line.replace(/^[ \t]+|\r$/g, ''));
  const line = tidy.find((one) => one.startsWith(`${plugin} `) && one.trim() !== plugin);
  return line?.slice(plugin.length).match(/[^ \t]+/g) ?? [];
}
