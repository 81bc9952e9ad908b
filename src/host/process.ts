// Provides this process's arguments, environment, working directory and script path to the CLI.
// Node replaces invalid UTF-8 in these values with U+FFFD. If a value contains that character,
// this module tries to recover the original bytes from the operating system.
import { encode, REPLACEMENT } from '../core/bytes';
import type { ProcessStart, System } from '../core/resolver/system';
import { attempt } from './files';
import { hostSystem } from './node';
import { findVariable, listAncestors, readProcList } from './proc';

/** Matches `bin/which` or `bin\which` at the end of a path, and captures the separator. */
const SCRIPT_SUFFIX = /bin(.)which$/;

export const processSystem: System = {
  ...hostSystem,
  env: readVariable,
  cwd: readWorkingDirectory,
};

export const processStart: ProcessStart = {
  argv0: process.argv0,
  script: process.argv[1] ?? '',
  ancestors: listAncestors,
  inflate(base64) {
    const zlib: typeof import('node:zlib') = require('node:zlib');
    return attempt(() => zlib.inflateSync(Buffer.from(base64, 'base64')));
  },
};

/** Returns the command-line arguments, without the paths of Node and the script. */
export function readArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.join().includes(REPLACEMENT)) return args;
  const originals = readProcList('cmdline').slice(-args.length);
  return args.map((arg, index) => preferOriginal(arg, originals[index]));
}

function readVariable(name: string): string | undefined {
  const value = hostSystem.env(name);
  if (!value?.includes(REPLACEMENT)) return value;
  return preferOriginal(value, findVariable(readProcList('environ'), name));
}

function readWorkingDirectory(): string {
  const path = attempt(hostSystem.cwd);
  if (path === undefined) return findDeletedWorkingDirectory();
  return path.includes(REPLACEMENT) ? preferOriginal(path, hostSystem.files.realPath('.')) : path;
}

/**
 * Returns the former path of a working directory that has been deleted, taken from PWD.
 * The path is needed to resolve names such as `../tool`, which still work after the deletion.
 */
function findDeletedWorkingDirectory(): string {
  const { files } = hostSystem;
  const path = readVariable('PWD');
  if (path?.startsWith('/') && files.stat(path) === 'ENOENT' && !files.readLink(path)) return path;
  throw new Error('cannot get the working directory');
}

/**
 * Restores the invalid UTF-8 bytes that Node replaced with U+FFFD in a value such as an argument.
 * `decoded` is Node's version, and `original` comes from the operating system. We use `original`
 * only if it matches `decoded`, because setting a process title overwrites the original arguments.
 */
function preferOriginal(decoded: string, original: string | undefined): string {
  return original !== undefined && encode(original).toString() === decoded ? original : decoded;
}

/**
 * Returns the paths of the Node executable and of our bin/which script, with symlinks resolved.
 * Installed scripts store these paths, and a symlink could later point somewhere else.
 */
export function locateRunningProgram(): { node: string; script: string; isDeno: boolean } {
  return {
    node: process.execPath,
    script: require.main?.filename ?? '',
    isDeno: 'Deno' in globalThis,
  };
}

/** Returns the path of the man page in the running package. */
export function manualPath(): string {
  return locateRunningProgram().script.replace(SCRIPT_SUFFIX, 'man$1which.1');
}
