// fnm (Fast Node Manager) is a version manager for Node. It has no shims: `fnm env` puts a symlink
// on PATH for the current shell, and `fnm use` points that symlink at a version.

import type { Search } from '../../core/resolver/search';
import { readText } from '../file-queries/file-queries';
import type { Manager, VersionQuery } from './manager';
import { findNearestFile } from './selection';

export const fnm: Manager = {
  name: 'fnm',
  tool: 'node',
  roots: [
    '$FNM_DIR',
    '$XDG_DATA_HOME/fnm',
    '~/.local/share/fnm',
    '~/.fnm',
    '~/Library/Application Support/fnm',
    '$APPDATA/fnm',
  ],
  rootVariable: 'FNM_DIR',
  // The empty string means fnm's root directory, where the installer puts the `fnm` program.
  pathDirectories: [''],
  programPaths: ['fnm'],
  versionDirectories: ['node-versions/v*/installation/bin', 'node-versions/v*/installation'],
  readPinned,
  readDefault: ({ root }, search) => resolveAlias('default', root, search),
  hasPartialVersions: true,
  pins: {
    files: ['.node-version'],
    read: (text, tool) => (tool === 'node' ? [text.trim()] : undefined),
    readsUtf16: true,
  },
  startupLine: /\bfnm"? env\b/,
  setup: {
    variable: 'FNM_MULTISHELL_PATH',
    command: {
      posix: 'eval "$({program} env --shell bash)"',
      fish: '{program} env --shell fish | source',
      pwsh: '{program} env --shell powershell | Out-String | Invoke-Expression',
    },
  },
  useCommand: '{program} use {version}',
  installCommand: '{program} use --install-if-missing {version}',
};

const VERSION_NUMBER = /^v?\d[\d.]*$/;
const ALIAS_NAME = /^\w[\w.-]*$/;

function readPinned({ root }: VersionQuery, search: Search): string[] {
  const path = findNearestFile(['.nvmrc', '.node-version'], search);
  if (!path) return [];
  const request = readText(path, search).trim();
  if (VERSION_NUMBER.test(request)) return [request.replace('v', '')];
  // fnm stores `lts/iron` as the alias `lts-iron`, and `lts/*` as the alias `lts-latest`.
  const alias = request.replace('lts/*', 'lts-latest').replace('lts/', 'lts-');
  return ALIAS_NAME.test(alias) ? resolveAlias(alias, root, search) : [];
}

/** Returns the version of an alias, which is a symlink to a path such as `v20.1.0/installation`. */
function resolveAlias(alias: string, root: string, { system }: Search): string[] {
  const target = system.files.realPath(`${root}/aliases/${alias}`) ?? '';
  const [, version] = /[\\/]v([^\\/]+)[\\/]installation$/.exec(target) ?? [];
  return version ? [version] : [];
}
