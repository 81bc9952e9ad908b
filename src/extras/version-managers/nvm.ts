// nvm is a version manager for Node. It is a shell function that puts one version's directory on
// PATH. nvm.fish and nvm-windows are separate projects whose command is also called `nvm`.

import type { Search } from '../../core/resolver/search';
import { readText } from '../file-queries/file-queries';
import { sortNewestFirst } from '../file-queries/path-patterns';
import type { Manager, VersionQuery } from './manager';
import { findNearestFile } from './selection';

const nvm: Manager = {
  name: 'nvm',
  tool: 'node',
  toolNameInPaths: 'nvm',
  roots: ['$NVM_DIR', '$XDG_CONFIG_HOME/nvm', '~/.nvm', '~/.config/nvm'],
  rootVariable: 'NVM_DIR',
  versionDirectories: ['versions/node/v*/bin'],
  readPinned,
  readDefault: ({ root }, search) => resolveAlias('default', root, search),
  hasPartialVersions: true,
  pins: {
    files: ['.nvmrc'],
    read: (text, tool) => (tool === 'node' ? parseNvmrc(text) : undefined),
  },
  shellFunction: { name: 'nvm', script: 'nvm.sh' },
  startupLine: /(\.|source) .*\/nvm\.sh/,
  setup: {
    variable: 'NVM_CD_FLAGS',
    // The command sets NVM_DIR, because nvm.sh can find its own directory only in bash and zsh.
    command: { posix: 'export NVM_DIR={root}; . {script} --no-use' },
    setsRoot: true,
  },
  useCommand: 'nvm use {version}',
  installCommand: 'nvm install {version}',
};

const nvmFish: Manager = {
  name: 'nvm',
  tool: 'node',
  toolNameInPaths: 'nvm',
  roots: ['$nvm_data', '$XDG_DATA_HOME/nvm', '~/.local/share/nvm'],
  versionDirectories: ['v*/bin'],
  useCommand: { fish: 'nvm use {version}' },
  installCommand: { fish: 'nvm install {version}' },
};

const nvmWindows: Manager = {
  name: 'nvm',
  tool: 'node',
  toolNameInPaths: 'nvm',
  roots: ['$NVM_HOME'],
  versionDirectories: ['v*'],
  useCommand: '{program} use {version}',
  installCommand: '{program} install {version}',
};

export const nvmFamily: Manager[] = [nvm, nvmFish, nvmWindows];

/** Matches a full or partial version, such as `v20.11.0` or `20`, and captures the number. */
const VERSION_NUMBER = /^v?(\d+(?:\.\d+){0,2})\.?$/;

/**
 * Returns the version in an .nvmrc file, or `[]` if the file is invalid. nvm ignores blank lines,
 * comments and `key=value` pairs, and requires that exactly one line remains.
 */
function parseNvmrc(text: string): string[] {
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim());
  const versions = lines.filter((line) => line !== '' && !line.includes('='));
  return versions.length === 1 ? versions : [];
}

function readPinned({ root }: VersionQuery, search: Search): string[] {
  const path = findNearestFile(['.nvmrc'], search);
  if (!path) return [];
  const [request] = parseNvmrc(readText(path, search));
  return request ? resolveAlias(request, root, search) : [];
}

/** Follows a chain of aliases, such as `default -> lts/iron -> v20.11.0`, to a version number. */
function resolveAlias(start: string, root: string, search: Search): string[] {
  const visited = new Set<string>();
  let name = start;
  while (!visited.has(name)) {
    visited.add(name);
    name = readAlias(name, root, search) ?? name;
  }
  // The built-in aliases `node` and `stable` mean the newest installed version.
  if (name === 'node' || name === 'stable') {
    const versions = search.system.files.list(`${root}/versions/node`);
    name = sortNewestFirst(versions)[0] ?? name;
  }
  const [, version] = VERSION_NUMBER.exec(name) ?? [];
  return version ? [version] : [];
}

/**
 * Returns the version or alias that the nvm alias `name` points to. nvm stores each alias in a
 * file, and uses the first line that is not blank or a comment.
 */
function readAlias(name: string, root: string, search: Search): string | undefined {
  const [, stepsBack] = /^lts\/-(\d+)$/.exec(name) ?? [];
  if (stepsBack) return findEarlierLts(Number(stepsBack), root, search);
  if (name.includes('..')) return undefined;
  const lines = readText(`${root}/alias/${name}`, search).split('\n');
  return lines.map((line) => line.replace(/#.*/s, '').trim()).find(Boolean);
}

/**
 * Resolves an alias such as `lts/-1`, which means the LTS release before the latest.
 * Node assigns LTS code names in alphabetical order, so sorting the names also sorts the releases.
 */
function findEarlierLts(stepsBack: number, root: string, { system }: Search): string | undefined {
  const codeNames = system.files.list(`${root}/alias/lts`).filter((name) => name !== '*');
  const codeName = sortNewestFirst(codeNames)[stepsBack];
  return codeName ? `lts/${codeName}` : undefined;
}
