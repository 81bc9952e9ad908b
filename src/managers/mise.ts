import type { Manager } from './manager';
import { indexOfShims, type LaunchInfo, ranFromInstalls } from './shim-path';

export const mise: Manager = {
  name: 'mise',
  roots: ['$MISE_DATA_DIR', '~/.local/share/mise'],
  commands: ['shims'],
  versions: ['installs/*/*/bin'],
  shims: { directory: /\/\.?mise\/shims$/, binaries: ['mise'], whichCommand: 'mise which' },
  addsToPath: {
    entry: /\/installs\/.*/,
    variable: '__MISE_SHIM',
    // In an activated shell the shim only repeats what PATH has.
    startedUs: (info) => !info.env('__MISE_SESSION') && ranFromInstalls(info),
    added: addedBeforeShims,
  },
};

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
