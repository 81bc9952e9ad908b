// SDKMAN is a version manager for Java and related tools, which it calls candidates.
// Its command is the shell function `sdk`.

import type { Search } from '../../core/resolver/search';
import { isDirectory, readText } from '../file-queries/file-queries';
import type { Manager, VersionQuery } from './manager';
import { findNearestFile } from './selection';

export const sdkman: Manager = {
  name: 'SDKMAN',
  roots: ['$SDKMAN_DIR', '~/.sdkman'],
  rootVariable: 'SDKMAN_DIR',
  versionDirectories: ['candidates/*/*/bin'],
  shellFunction: { name: 'sdk', script: 'bin/sdkman-init.sh' },
  startupLine: /(\.|source) .*\/sdkman-init\.sh\b/,
  readPinned,
  // SDKMAN's default version is a symlink called `current`, which points to an installed version.
  // SDKMAN's init script puts `current/bin` on PATH.
  readDefault: () => ['current'],
  useCommand: { posix: '. {script}; sdk use {tool} {version}' },
  // `sdk use` only replaces the tool's `current/bin` on PATH. If the tool has no default version,
  // `sdk use` leaves PATH unchanged, and makes the requested version the default of every shell.
  canUse: ({ root, tool }, search) => isDirectory(`${root}/candidates/${tool}/current/bin`, search),
  byDefault: { read: () => 'current', use: { posix: '. {script}' } },
};

/** Reads a tool's version from the nearest .sdkmanrc, which has lines such as `java=21.0.2-tem`. */
function readPinned({ tool }: VersionQuery, search: Search): string[] {
  const path = findNearestFile(['.sdkmanrc'], search);
  if (!path) return [];
  const versions: string[] = [];
  for (const line of readText(path, search).split('\n')) {
    // SDKMAN ignores comments and all white space in a line.
    const [candidate, version] = line.replace(/#.*|\s/g, '').split('=');
    if (candidate === tool && version) versions.push(version);
  }
  return versions;
}
