// Reads mise's configuration files and environment variables to find a tool's requested versions.
import { parse } from 'smol-toml';
import type { Search } from '../../core/resolver/search';
import { readText } from '../file-queries/file-queries';
import { expandPathPattern, expandWildcards, sortNewestFirst } from '../file-queries/path-patterns';
import { ASDF_PLUGIN_NAMES, parseToolVersions } from './asdf';
import type { VersionQuery } from './manager';
import { listCwdAndAncestors } from './selection';

/** The files that can pin versions for mise, relative to a project. Highest priority first. */
export const PIN_FILES = [
  'mise.local.toml',
  '.mise.local.toml',
  'mise.toml',
  '.mise.toml',
  'mise/config.toml',
  '.mise/config.toml',
  '.config/mise.toml',
  '.config/mise/config.toml',
  '.tool-versions',
];
/**
 * Patterns for all of mise's configuration files in a directory.
 * They also match files that which-ts does not parse, such as mise.ci.toml.
 */
const CONFIG_PATTERNS = [
  'mise*.toml',
  '.mise*.toml',
  'mise/conf*',
  '.mise/conf*',
  '.config/mise*.toml',
  '.config/mise/*',
];
/** The configuration in these directories applies to every project. */
const SHARED_CONFIG_DIRECTORIES = ['$MISE_CONFIG_DIR', '$XDG_CONFIG_HOME/mise', '/etc/mise'];
/**
 * The possible paths of mise's global configuration file, highest priority first.
 * mise skips any path that starts with an unset variable, and uses the first remaining path.
 */
const GLOBAL_CONFIG_FILES = [
  '$MISE_GLOBAL_CONFIG_FILE',
  '$MISE_CONFIG_DIR/config.toml',
  '$XDG_CONFIG_HOME/mise/config.toml',
  '~/.config/mise/config.toml',
];
/**
 * Matches the names of the tables and settings that cannot override a pinned version.
 * Case is ignored, so that the pattern also covers variables such as MISE_OFFLINE.
 */
const HARMLESS_KEY =
  /^(tools|env|tasks|vars|min_version|shell|(data|cache|state)_dir|offline|yes|quiet|log_level|experimental|trusted_config_paths|\w*auto_install|github_token)$/i;

/**
 * Returns a tool's pinned versions, from a variable such as MISE_NODE_VERSION or else from a
 * project file such as mise.toml.
 */
export function readPinned(query: VersionQuery, search: Search): string[] {
  const { system, platform } = search;
  const { tool = '' } = query;
  const variable = `MISE_${tool.toUpperCase().replaceAll('-', '_')}_VERSION`;
  const fromVariable = system.env(variable)?.match(/\S+/g);
  if (fromVariable) return fromVariable.map((request) => resolveAlias(request, query, search));

  const home = platform.home(system);
  const projects = listCwdAndAncestors(search).filter((directory) => directory !== home);
  const files = projects.flatMap((project) => PIN_FILES.map((file) => `${project}/${file}`));
  return readFirstRequest(files, query, search);
}

/**
 * Returns a tool's default versions, from a file such as `~/mise.toml` or from mise's global
 * configuration.
 */
export function readDefault(query: VersionQuery, search: Search): string[] {
  // MISE_CONFIG_DIR and similar variables can replace ~/.config/mise/config.toml with another file.
  // `globalFiles` handles those variables, so leave that path out of `homeFiles`.
  const homeFiles = PIN_FILES.filter((file) => file !== '.config/mise/config.toml');
  const globalFiles = GLOBAL_CONFIG_FILES.flatMap((pattern) => expandPathPattern(pattern, search));
  const files = [
    ...homeFiles.flatMap((file) => expandPathPattern(`~/${file}`, search)),
    ...globalFiles.slice(0, 1),
    '/etc/mise/config.toml',
  ];
  return readFirstRequest(files, query, search);
}

/**
 * Returns the versions that a file pins for a tool. Returns undefined if the file has no pin for
 * the tool. Returns an empty array if there is a pin, but another mise setting may override it.
 */
export function readCertainPin(
  text: string,
  tool: string,
  fileName: string,
  search: Search,
): string[] | undefined {
  const versions = parsePin(text, tool, fileName);
  if (!versions) return undefined;
  return mayOverridePins(search) ? [] : versions;
}

/** Checks whether a parsed TOML value is an object, such as a table. */
export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Reads the tool's versions from the first of these files that mentions the tool. */
function readFirstRequest(files: string[], query: VersionQuery, search: Search): string[] {
  for (const path of files) {
    const text = readConfigText(path, search);
    if (!text) continue;
    try {
      const versions = parsePin(text, query.tool ?? '', search.platform.paths.basename(path));
      if (versions) return versions.map((request) => resolveAlias(request, query, search));
    } catch {
      // mise refuses to run if a configuration file is malformed, so no version is selected.
      return [];
    }
  }
  return [];
}

/** Reads a configuration file without its byte-order mark, which the TOML parser would reject. */
function readConfigText(path: string, search: Search): string {
  return readText(path, search).replace(/^\ufeff/, '');
}

/**
 * Turns a request such as `lts`, `latest` or `v22` into a full or partial version number.
 * mise stores aliases beside the installed versions, as symlinks such as `lts -> ./22.1.0`.
 */
function resolveAlias(request: string, query: VersionQuery, { system }: Search): string {
  const installs = `${query.root}/installs/${query.toolDirectory}`;
  const name = request.replace(/^prefix:|^v(?=\d)/, '');
  const target = system.files.readLink(`${installs}/${name}`);
  if (target?.startsWith('./')) return target.slice('./'.length);
  if (name !== 'latest') return name;
  const releases = system.files.list(installs).filter((version) => /^[\d.]+$/.test(version));
  return sortNewestFirst(releases)[0] ?? name;
}

/**
 * Checks whether mise's configuration could override the version that a project pins, for example
 * through a version alias. If so, we cannot tell which version mise selects.
 */
function mayOverridePins(search: Search): boolean {
  const files = listConfigFiles(search);
  if (!files.every(isPinFile)) return true;
  const keys = files.flatMap((path) => listKeys(path, search));
  const variables = search.system.envNames().filter((name) => name.startsWith('MISE_'));
  // MISE_ENV makes mise load more configuration files, which may override the pinned version.
  // MISE_ENV needs its own check, because the HARMLESS_KEY pattern accepts the name `env`.
  if (variables.includes('MISE_ENV')) return true;
  const variableKeys = variables.map((name) => name.slice('MISE_'.length));
  return ![...keys, ...variableKeys].every((key) => HARMLESS_KEY.test(key));
}

/** Lists the TOML files and `conf.d` directories that mise may load, both local and global. */
function listConfigFiles(search: Search): string[] {
  const { system, platform } = search;
  const paths: string[] = [];
  for (const directory of [...listCwdAndAncestors(search), platform.home(system)]) {
    for (const pattern of CONFIG_PATTERNS) {
      paths.push(...expandWildcards(directory, pattern, search));
    }
  }
  for (const directory of SHARED_CONFIG_DIRECTORIES) {
    paths.push(...expandPathPattern(`${directory}/*`, search));
  }
  return paths.filter((path) => /\.(toml|d)$/.test(path));
}

function isPinFile(path: string): boolean {
  return PIN_FILES.some((file) => path.endsWith(`/${file}`));
}

/** Lists the top-level keys of a configuration file, and the keys in its `settings` table. */
function listKeys(path: string, search: Search): string[] {
  const { settings = {}, ...otherTables } = parse(readConfigText(path, search));
  return [...Object.keys(settings), ...Object.keys(otherTables)];
}

/** Returns a tool's versions, or undefined if the file does not pin it. Throws for invalid TOML. */
function parsePin(text: string, tool: string, fileName: string): string[] | undefined {
  const keys = [tool, `core:${tool}`, ASDF_PLUGIN_NAMES.get(tool) ?? tool];
  if (fileName === '.tool-versions') {
    const versionLists = keys.map((key) => parseToolVersions(text, key, false));
    return versionLists.find((versions) => versions.length > 0);
  }
  const tools = new Map<string, unknown>(Object.entries(parse(text).tools ?? {}));
  const value = keys.map((key) => tools.get(key)).find(Boolean);
  if (!value) return undefined;
  const entries: unknown[] = Array.isArray(value) ? value : [value];
  return entries.map(extractVersion);
}

/**
 * Returns the version in a TOML value such as `"20"` or `{ version = "20" }`.
 * Returns '' (unknown) for anything else. For example, `{ version = "20", os = ["macos"] }` is
 * unknown, because it applies only on some platforms.
 */
function extractVersion(entry: unknown): string {
  const hasOnlyVersion = isTable(entry) && Object.keys(entry).join() === 'version';
  const version = hasOnlyVersion ? entry.version : entry;
  return typeof version === 'string' ? version : '';
}
