// opam is the package manager for OCaml. It installs each compiler and its packages in a directory
// called a "switch". which-ts treats each switch as a version. A switch is stored either in opam's
// root (`~/.opam`) or in a project's `_opam` directory.

import { listSelfAndAncestors } from '../../core/resolver/paths';
import type { Search } from '../../core/resolver/search';
import { isDirectory, readText } from '../file-queries/file-queries';
import type { Manager } from './manager';

export const opam: Manager = {
  name: 'opam',
  roots: ['$OPAMROOT', '~/.opam'],
  rootVariable: 'OPAMROOT',
  versionDirectories: ['*/bin'],
  // An OCaml installation (opam calls it a "switch") counts as a version.
  // Other directories, such as `~/.opam/plugins`, do not.
  isVersion: (directory, search) => isSwitch(search.platform.paths.dirname(directory), search),
  listOtherVersions(search) {
    // opam names a project's own OCaml installation after the project's absolute path, such as
    // `/app`. A name such as `default` means a global installation.
    const name = readPinnedSwitch(search);
    if (!name?.startsWith('/')) return [];
    return [{ directory: `${name}/_opam/bin`, version: name, project: name }];
  },
  readPinned: (_query, search) => toList(readPinnedSwitch(search)),
  readDefault: ({ root }, search) => toList(readGlobalSwitch(root, search)),
  // This pattern matches `eval $(opam env)` and `. ~/.opam/opam-init/init.sh`, for example.
  startupLine: /\bopam['"]? (config )?env\b|(\.|source) .*\/opam-init\/init\./,
  useCommand: {
    posix: 'eval "$({program} env --switch={version} --set-switch)"',
    fish: '{program} env --switch={version} --set-switch | source',
  },
  byDefault: {
    read: (root, search) => readPinnedSwitch(search) ?? readGlobalSwitch(root, search),
    use: { posix: 'eval "$({program} env)"', fish: '{program} env | source' },
  },
};

function isSwitch(prefix: string, search: Search): boolean {
  return isDirectory(`${prefix}/.opam-switch`, search);
}

/**
 * Returns the name of the project's switch (its OCaml installation). The name is the value of
 * OPAMSWITCH, or else the path of the nearest directory that has a switch in `_opam`.
 */
function readPinnedSwitch(search: Search): string | undefined {
  const { system, platform } = search;
  const fromVariable = system.env('OPAMSWITCH');
  if (fromVariable) return fromVariable;
  const cwd = system.files.realPath('.');
  const projects = cwd ? listSelfAndAncestors(cwd, platform) : [];
  return projects.find((project) => isSwitch(`${project}/_opam`, search));
}

/**
 * Reads the name of the default OCaml installation, which opam calls a "switch".
 * opam's config file stores the name in a line such as `switch: "default"`.
 */
function readGlobalSwitch(root: string, search: Search): string | undefined {
  return /^switch: *"(.*)"/m.exec(readText(`${root}/config`, search))?.[1];
}

function toList(name: string | undefined): string[] {
  return name === undefined ? [] : [name];
}
