import { parse } from 'smol-toml';
import { toolVersions } from './asdf';
import type { Manager } from './manager';
import { indexOfShims, type LaunchInfo, ranFromInstalls } from './shim-path';

export const mise: Manager = {
  name: 'mise',
  roots: ['$MISE_DATA_DIR', '$XDG_DATA_HOME/mise', '~/.local/share/mise'],
  commands: ['shims'],
  versions: ['installs/*/*/bin'],
  shims: { directory: /\/\.?mise\/shims$/, binaries: ['mise'], whichCommand: 'mise which' },
  pins: {
    files: `mise.local.toml .mise.local.toml mise.toml .mise.toml mise/config.toml .mise/config.toml
      .config/mise.toml .config/mise/config.toml .tool-versions`.split(/\s+/),
    read: readPin,
    installs: (tool) => `installs/${tool}`,
    isAutomatic: true,
  },
  addsToPath: {
    entry: /\/installs\/.*/,
    variable: '__MISE_SHIM',
    // In an activated shell the shim only repeats what PATH has.
    startedUs: (info) => !info.env('__MISE_SESSION') && ranFromInstalls(info),
    added: addedBeforeShims,
  },
};

const ASDF_NAMES = new Map([
  ['node', 'nodejs'],
  ['go', 'golang'],
]);

/** A tool's value is `"20"`, `{ version = "20" }`, or a list of those. */
function readPin(text: string, tool: string, file: string): string[] | undefined {
  const keys = [tool, `core:${tool}`, ASDF_NAMES.get(tool) ?? tool];
  if (file === '.tool-versions')
    return keys.map((key) => toolVersions(text, key, false)).find(({ length }) => length > 0);
  const tools = new Map(Object.entries(parse(text).tools ?? {}));
  const value: unknown = keys.map((key) => tools.get(key)).find(Boolean);
  if (!value) return undefined;
  const versions = [value].flat().map((one) => (one as { version?: unknown }).version ?? one);
  return versions.map((version) => (typeof version === 'string' ? version : ''));
}

/** Besides tools, a project's configuration may add any directory. __MISE_DIFF lists them all. */
function addedBeforeShims(info: LaunchInfo): [number, number] {
  const { entries, env, launch, root } = info;
  const listed = launch.inflate(env('__MISE_DIFF') ?? '');
  const end = Math.max(indexOfShims(info), 0);
  const isAdded = (entry: string): boolean =>
    listed ? listed.includes(asMessagePack(entry)) : entry.startsWith(`${root}/installs/`);
  return [entries.slice(0, end).map(isAdded).lastIndexOf(false) + 1, end];
}

/** With the last byte of its length in front, a string is not taken for part of a longer one. */
function asMessagePack(text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.from([bytes.length < 32 ? 0xa0 + bytes.length : bytes.length, ...bytes]);
}
