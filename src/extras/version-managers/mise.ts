// mise is a version manager for many tools. It reads mise.toml and asdf's .tool-versions.
// It works either through shims or, after `mise activate`, by updating PATH at every prompt.
import type { Manager } from './manager';
import { PIN_FILES, readCertainPin, readDefault, readPinned } from './mise-config';
import { readToolName } from './mise-installs';
import { findShimsIndex, type LaunchInfo, wasStartedFromInstalls } from './shim-path';

export const mise: Manager = {
  name: 'mise',
  roots: ['$MISE_DATA_DIR', '$XDG_DATA_HOME/mise', '~/.local/share/mise', '/usr/local/share/mise'],
  rootVariable: 'MISE_DATA_DIR',
  pathDirectories: ['shims'],
  programPaths: ['~/.local/bin/mise'],
  versionDirectories: ['installs/*/*/bin'],
  nameVersion: ({ root, tool = '' }, search) => ({ tool: readToolName(root, tool, search) }),
  readPinned,
  readDefault,
  hasPartialVersions: true,
  pins: { files: PIN_FILES, read: readCertainPin, isAutomatic: true },
  startupLine: /\bmise"? activate\b/,
  setup: {
    variable: 'MISE_SHELL',
    // After `mise activate`, mise resets PATH at every prompt, which would undo a direct change to
    // PATH. So we suggest `mise shell`, whose effect lasts for the whole session.
    useCommand: 'mise shell {tool}@{version}',
  },
  useCommand: {
    posix: 'eval "$({program} env -s bash {tool}@{version})"',
    fish: '{program} env -s fish {tool}@{version} | source',
  },
  installCommand: '{program} install',
  shims: {
    directory: /\/\.?mise\/shims$/,
    binaries: ['mise'],
    whichCommand: 'mise which',
    rehashCommand: '{program} reshim',
  },
  addsToPath: {
    entry: /\/installs\/.*/,
    variable: '__MISE_SHIM',
    // `mise activate` sets __MISE_SESSION and adds mise's directories to the shell's own PATH.
    // Those directories do not come from a shim, so which-ts must still search them.
    startedThisProcess: (info) => !info.env('__MISE_SESSION') && wasStartedFromInstalls(info),
    findAddedRange: findAddedEntries,
  },
};

/** MessagePack starts a string of up to 31 bytes with a single byte: 0xa0 plus the length. */
const FIXSTR = { marker: 0xa0, maxLength: 31 };

/**
 * Returns the range of PATH entries that a mise shim added. They come just before mise's shims
 * directory. A project can make mise add any directory, so we read mise's record of its changes.
 * Known limit: mise also removes duplicate PATH entries, and we cannot restore those.
 */
function findAddedEntries(info: LaunchInfo): [start: number, end: number] {
  const { entries, env, launch, root } = info;
  // __MISE_DIFF holds the changes that mise made to the environment, as compressed MessagePack.
  const diff = launch.inflate(env('__MISE_DIFF') ?? '');
  const wasAdded = (entry: string): boolean =>
    diff ? diff.includes(encodeWithLength(entry)) : entry.startsWith(`${root}/installs/`);
  const end = Math.max(findShimsIndex(info), 0);
  const lastUserEntry = entries.slice(0, end).map(wasAdded).lastIndexOf(false);
  return [lastUserEntry + 1, end];
}

/**
 * Returns the bytes of `text` with a length byte in front, as they appear in MessagePack data.
 * Without the length byte, a search for `/bin` would also match `/usr/bin`.
 */
function encodeWithLength(text: string): Buffer {
  const bytes = Buffer.from(text);
  const { length } = bytes;
  const lastHeaderByte = length <= FIXSTR.maxLength ? FIXSTR.marker + length : length & 0xff;
  return Buffer.from([lastHeaderByte, ...bytes]);
}
