// asdf is a version manager for many tools, each of which has a plugin. Projects pin versions in
// .tool-versions. Old asdf (up to 0.15) is written in Bash, and new asdf is written in Go.
// The two behave differently.

import type { Search } from '../../core/resolver/search';
import { isAbsent, isDirectory, readText } from '../file-queries/file-queries';
import type { Manager, ShimCall, VersionQuery } from './manager';
import {
  findByteOrderMark,
  findInVersion,
  findSystemFile,
  listCwdAndAncestors,
  listVersionsWith,
  type MalformedFile,
  type Selection,
} from './selection';
import { createLeadingEntriesFinder, wasStartedFromInstalls } from './shim-path';

export const asdf: Manager = {
  name: 'asdf',
  roots: ['$ASDF_DATA_DIR', '~/.asdf', '$ASDF_DIR'],
  pathDirectories: ['bin', 'shims'],
  versionDirectories: ['installs/*/*/bin'],
  readPinned,
  readDefault,
  startupLine: /(\.|source) .*\/asdf\.(sh|fish)\b/,
  installCommand: '{program} install',
  shims: {
    directory: /\/\.?asdf\/shims$/,
    whichCommand: 'asdf which',
    rehashCommand: '{program} reshim',
    select,
  },
  addsToPath: {
    entry: /\/installs\/nodejs\/.*/,
    startedThisProcess: wasStartedFromInstalls,
    findAddedRange: createLeadingEntriesFinder(/\/installs\/nodejs\/|\/plugins\/nodejs\/shims$/),
  },
};

/** Maps a tool to the name of its asdf plugin, if the two names differ. */
export const ASDF_PLUGIN_NAMES = new Map([
  ['node', 'nodejs'],
  ['go', 'golang'],
]);

/** An installed version that provides a command. For example, `nodejs 20.1.0` provides `npm`. */
interface Provider {
  plugin: string;
  version: string;
}

/**
 * Matches a line such as `# asdf-plugin: nodejs 20.1.0`.
 * A shim has one such line for each installed version that has the command.
 */
const PROVIDER_COMMENT = /^# asdf-plugin: (\S+) (\S+)/gm;
/** Matches the plugin and the version at the end of a path such as `installs/nodejs/20.1.0/bin`. */
const PROVIDER_DIRECTORY = /([^/]+)\/([^/]+)\/bin$/g;
/**
 * Matches versions such as `path:/src/node`, `ref:main` and `latest`.
 * asdf resolves these by special rules that we do not implement.
 */
const SPECIAL_VERSION = /[:/]|^latest/;
/** Matches the setting in .asdfrc that makes plugins read files such as .nvmrc too. */
const LEGACY_FILES_SETTING = /^\s*legacy_version_file\s*=\s*yes/m;

/**
 * Works out which version and file an asdf shim runs.
 * Returns undefined if the only way to find out is to run the shim.
 */
function select(call: ShimCall, search: Search): Selection | undefined {
  const { name, root, shim } = call;
  const providers = listProviders(call);
  const plugin = providers[0]?.plugin;
  if (!plugin || providers.some((provider) => provider.plugin !== plugin)) return undefined;
  const pluginHas = (file: string): boolean =>
    !isAbsent(`${root}/plugins/${plugin}/${file}`, search);
  if (pluginHas('bin/list-legacy-filenames') && readsLegacyFiles(search)) return undefined;

  // Old asdf (written in Bash) creates shims that call asdf by its full path.
  // New asdf (written in Go) creates shims that call plain `asdf`.
  const isBashAsdf = shim !== undefined && shim.program !== 'asdf';
  const { versions, origin, malformedFile } = readSelectedVersions(plugin, isBashAsdf, search);
  if (versions.some((version) => SPECIAL_VERSION.test(version))) return undefined;

  const installs = `${root}/installs/${plugin}`;
  const uninstalled = versions.filter(
    (version) => version !== 'system' && !isDirectory(`${installs}/${version}`, search),
  );
  const selection: Selection = {
    versions,
    origin,
    uninstalled,
    malformedFile,
    versionsWithCommand: listVersionsWith(installs, name, search),
    hasHook: pluginHas('bin/exec-env'),
  };
  const chosen = chooseVersion(versions, providers, isBashAsdf);
  const isChosenInstalled = chosen !== undefined && !uninstalled.includes(chosen);

  // If the chosen version is installed, an asdf plugin can redirect the command with its own shim
  // or a `bin/exec-path` script. We do not run plugin code, so the file that runs is unknown.
  const hasPluginShim = pluginHas(`shims/${name}`);
  if ((hasPluginShim || pluginHas('bin/exec-path')) && isChosenInstalled) return undefined;
  // asdf 0.16+ runs a plugin's own shim even if the selected version is not installed. If PATH has
  // another copy of the command, that shim might run the copy, so the result is unknown.
  if (hasPluginShim && !isBashAsdf && hasIndependentCopy(name, root, search)) return undefined;

  // asdf trusts the shim's list of versions. `asdf reshim` rewrites that list from what is
  // installed.
  const installed = selection.versionsWithCommand.map((version) => ({ plugin, version }));
  const afterReshim = chooseVersion(versions, installed, isBashAsdf) ?? 'system';
  selection.isShimOutdated = afterReshim !== 'system';
  if (chosen === 'system') {
    // Old asdf never tries the versions after `system`, so they explain nothing.
    const tried = isBashAsdf ? versions.slice(0, versions.indexOf('system') + 1) : versions;
    return {
      ...selection,
      versions: tried,
      isSystem: true,
      file: findSystemFile(name, root, search),
    };
  }
  const file = chosen && findInVersion(`${installs}/${chosen}`, name, search);
  if (file) return { ...selection, file };
  // The command is not in the version's `bin` directory. Some plugins keep commands elsewhere, so
  // we do not report an installed version as broken.
  if (isChosenInstalled) return undefined;

  // Old asdf (Bash) has a bug: it accepts an installed 3.9.1 when the user selects 3.9.10.
  // The shim may then run the command from 3.9.10 or from PATH instead of failing.
  const matchesByPrefix = versions.some((version) =>
    providers.some((provider) => version.startsWith(provider.version)),
  );
  if (!isBashAsdf || !matchesByPrefix) return selection;
  const hasOtherCopy = selection.isShimOutdated || findSystemFile(name, root, search);
  return hasOtherCopy ? undefined : selection;
}

/**
 * Lists the installed versions that provide the command. asdf records them as comments in the shim
 * script. If there is no shim, we take the version from the command's install directory.
 */
function listProviders({ shim, installedIn = '' }: ShimCall): Provider[] {
  const matches = shim
    ? shim.text.matchAll(PROVIDER_COMMENT)
    : installedIn.matchAll(PROVIDER_DIRECTORY);
  return Array.from(matches, ([, plugin = '', version = '']) => ({ plugin, version }));
}

/**
 * Returns the first of `versions` that provides the command. Old asdf (Bash) tries the versions in
 * order. New asdf (Go) always tries the version `system` last.
 */
function chooseVersion(
  versions: string[],
  providers: Provider[],
  isBashAsdf: boolean,
): string | undefined {
  for (const version of versions) {
    if (isBashAsdf && version === 'system') return version;
    if (providers.some((provider) => provider.version === version)) return version;
  }
  return versions.includes('system') ? 'system' : undefined;
}

function readPinned({ tool = '' }: VersionQuery, search: Search): string[] {
  const { versions, origin } = readSelectedVersions(tool, false, search);
  return origin === locateHomeFile(search) ? [] : versions;
}

function readDefault({ tool = '' }: VersionQuery, search: Search): string[] {
  return parseToolVersions(readText(locateHomeFile(search), search), tool, false);
}

function locateHomeFile({ system, platform }: Search): string {
  return platform.paths.join(platform.home(system), '.tool-versions');
}

function readsLegacyFiles(search: Search): boolean {
  const { system, platform } = search;
  const configFile = system.env('ASDF_CONFIG_FILE') ?? `${platform.home(system)}/.asdfrc`;
  return LEGACY_FILES_SETTING.test(readText(configFile, search));
}

/**
 * Checks whether PATH has another copy of the command that can run without asdf. An `npm` that
 * starts with `#!/usr/bin/env node` does not count, because `node` leads back to asdf's shims.
 */
function hasIndependentCopy(name: string, root: string, search: Search): boolean {
  const file = findSystemFile(name, root, search);
  if (!file) return false;
  const [, interpreter] = /^#!\S*env (\S+)/.exec(readText(file, search)) ?? [];
  return !interpreter || isAbsent(`${root}/shims/${interpreter}`, search);
}

/**
 * Reads a plugin's versions from a variable such as ASDF_NODEJS_VERSION, or else from the nearest
 * .tool-versions file that mentions the plugin. The file in the home directory is tried last.
 */
function readSelectedVersions(
  plugin: string,
  isBashAsdf: boolean,
  search: Search,
): Pick<Selection, 'versions' | 'origin' | 'malformedFile'> {
  const { system, platform } = search;
  const variable = `ASDF_${plugin.toUpperCase().replaceAll('-', '_')}_VERSION`;
  const fromVariable = system.env(variable)?.match(/\S+/g);
  if (fromVariable) return { versions: fromVariable, origin: variable };

  const fileName =
    system.env('ASDF_TOOL_VERSIONS_FILENAME') ||
    system.env('ASDF_DEFAULT_TOOL_VERSIONS_FILENAME') ||
    '.tool-versions';
  let malformedFile: MalformedFile | undefined;
  for (const directory of [...listCwdAndAncestors(search), platform.home(system)]) {
    const path = platform.paths.join(directory, fileName);
    const text = readText(path, search);
    const versions = parseToolVersions(text, plugin, isBashAsdf);
    if (versions.at(-1)?.endsWith('\r')) malformedFile = { path, by: 'a carriage return' };
    if (versions.length > 0) return { versions, origin: path, malformedFile };

    // A byte-order mark or UTF-16 encoding can hide the plugin's line from asdf.
    // Remove NUL bytes so that we can find the plugin's name in UTF-16 text too.
    const mentionsPlugin = text.replaceAll('\0', '').includes(`${plugin} `);
    if (mentionsPlugin) malformedFile ??= findByteOrderMark(path, search);
  }
  return { versions: [], origin: fileName, malformedFile };
}

/**
 * Returns a plugin's versions from a .tool-versions line such as `nodejs 20.1.0 18.2.0 # comment`.
 * Old asdf (Bash) ignores indented lines, and treats a carriage return as part of the last version.
 */
export function parseToolVersions(text: string, plugin: string, isBashAsdf: boolean): string[] {
  for (const rawLine of text.split('\n')) {
    const [uncommented = ''] = rawLine.split('#');
    const line = isBashAsdf ? uncommented : uncommented.replace(/^[ \t]+|\r$/g, '');
    if (line.startsWith(`${plugin} `) && line.trim() !== plugin) {
      return line.slice(plugin.length).match(/[^ \t]+/g) ?? [];
    }
  }
  return [];
}
