// Implements the `System` interface with Node's APIs: the real files, environment and user.
import { decode } from '../core/bytes';
import type { System } from '../core/resolver/system';
import { attempt, createFiles, type FileSystem } from './files';

// Use `require` instead of `import` for a faster start. With `import`, the bundled code would read
// every export of `fs`, which makes Node also load fs/promises and the stream modules.
const nodeFs: typeof import('node:fs') = require('node:fs');
export const hostFileSystem = nodeFs as FileSystem;

const isWindows = process.platform === 'win32';
/** Bun, Deno and Electron also report a version of Node, but their program is not Node. */
const isNode = !['bun', 'deno', 'electron'].some((runtime) => runtime in process.versions);
/** The home directory is the sixth field of a line in /etc/passwd. */
const PASSWD_HOME_INDEX = 5;

export const hostSystem: System = {
  files: createFiles(hostFileSystem),
  os: process.platform,
  cpu: process.arch,
  runningNode: isNode ? { path: process.execPath, version: process.versions.node } : undefined,
  userId: () => process.geteuid?.(),
  env: readVariable,
  envNames: () => Object.keys(process.env),
  cwd: () => process.cwd(),
  lookUpHome: findHomeDirectory,
};

function readVariable(name: string): string | undefined {
  const value = process.env[name];
  if (typeof value === 'string') return value;
  if (!isWindows) return undefined;
  // Variable names are case-insensitive on Windows, but `process.env` is case-sensitive in a worker
  // thread. Search all the names, so that `PATH` also finds `Path`.
  const upperCaseName = name.toUpperCase();
  const entry = Object.entries(process.env).find(([key]) => key.toUpperCase() === upperCaseName);
  return entry?.[1];
}

/** Returns the home directory of the named user, or of the current user if no name is given. */
function findHomeDirectory(user?: string): string | undefined {
  const os: typeof import('node:os') = require('node:os');
  const currentUser = attempt(() => os.userInfo());
  if (user === undefined || user === currentUser?.username) return currentUser?.homedir;
  return findHomeInPasswd(user);
}

/**
 * Reads a user's home directory from /etc/passwd, because Node can look up only the current user.
 */
function findHomeInPasswd(user: string): string | undefined {
  const passwd = attempt(() => decode(nodeFs.readFileSync('/etc/passwd')));
  const records = passwd?.split('\n').map((line) => line.split(':'));
  return records?.find(([name]) => name === user)?.[PASSWD_HOME_INDEX];
}
