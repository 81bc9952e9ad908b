import { decode } from '../bytes';
import type { System } from '../resolver/system';
import { attempt, type FileSystem, filesOn } from './files';

// A bundled `import fs` copies every export, and so loads fs/promises and the streams.
const nodeFs: typeof import('node:fs') = require('node:fs');
export const hostFileSystem = nodeFs as FileSystem;

const isWindows = process.platform === 'win32';

export const hostSystem: System = {
  files: filesOn(hostFileSystem),
  os: process.platform,
  cpu: process.arch,
  userId: () => process.geteuid?.(),
  env,
  envNames: () => Object.keys(process.env),
  cwd: () => process.cwd(),
  homeOf(user) {
    const self = currentUser();
    if (user === undefined) return self?.homedir;
    return self?.username === user ? self.homedir : listedHome(user);
  },
};

function env(name: string): string | undefined {
  const value = process.env[name];
  if (typeof value === 'string') return value;
  if (!isWindows) return undefined;
  // Names ignore case on Windows, but not in a worker thread's copy of the environment.
  const wanted = name.toUpperCase();
  return Object.entries(process.env).find(([key]) => key.toUpperCase() === wanted)?.[1];
}

function currentUser(): { username: string; homedir: string } | undefined {
  const os: typeof import('node:os') = require('node:os');
  return attempt(() => os.userInfo());
}

/** Node can ask the user database about the current user only. */
function listedHome(user: string): string | undefined {
  const lines = attempt(() => decode(nodeFs.readFileSync('/etc/passwd')).split('\n'));
  return lines?.map((line) => line.split(':')).find(([name]) => name === user)?.[5];
}
