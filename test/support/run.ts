// Runs the Node CLI, GNU which and real shells in a controlled environment.
import { spawnSync } from 'node:child_process';
import { decode } from '../../src/core/bytes';
import { shQuote } from '../../src/extras/quote';
import { temporaryEnv } from './temporary';
import { locate, NOBODY } from './tools';
import { scratch } from './tree';

export const PACKAGE = `${scratch}/package`;
export const BIN = `${PACKAGE}/bin/which`;

/** Spawn options that switch from root to `nobody`, because root bypasses file permissions. */
export const unprivileged = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

/** These variables keep PowerShell from contacting Microsoft when it starts. */
export const OFFLINE_POWERSHELL = {
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
};

/** Runs a program in an environment that holds only `env` and the temporary directories. */
export function run(program, args, { env = {}, ...options } = {}) {
  const result = spawnSync(program, args, {
    cwd: scratch,
    maxBuffer: 2 ** 28,
    timeout: 100_000,
    // Node's pipes are sockets, and bash reads ~/.bashrc if its stdin is a socket.
    stdio: [options.input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    env: { ...temporaryEnv(scratch, options.uid), ...env },
    ...options,
  });
  if (result.error && result.error.code !== 'EPIPE') throw result.error;
  const text = (bytes) => decode(bytes ?? Buffer.alloc(0));
  return { stdout: text(result.stdout), stderr: text(result.stderr), status: result.status };
}

export const which = (args, { node = process.execPath, ...options } = {}) =>
  run(node, [BIN, ...args], options);

export const gnu = (args, options = {}) =>
  run(locate('which.gnu'), args, { argv0: 'which', ...options });

/** Returns the command line that starts a shell without its startup files. */
export const bare = (name) => [
  locate(name),
  ...({
    busybox: ['ash'],
    zsh: ['-f'],
    tcsh: ['-f'],
    fish: ['-N'],
    nu: ['-n'],
    pwsh: ['-NoProfile'],
  }[name] ?? []),
];

export function shell(name, code, { env = {}, args = [], ...options } = {}) {
  const [program, ...flags] = bare(name);
  return run(program, [...flags, '-c', code, ...args], {
    env: { PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', HOME: scratch, ...OFFLINE_POWERSHELL, ...env },
    ...options,
  });
}

/** The command that starts the Node CLI, quoted for a POSIX shell. */
export const PROGRAM = `${shQuote(process.execPath)} ${shQuote(BIN)}`;

export const lines = (...texts) => texts.map((text) => `${text}\n`).join('');

export const success = (...printed) => ({ stdout: lines(...printed), stderr: '', status: 0 });

/** Plain names get the fast path, and `--` before them gets the full CLI. Use with `each`. */
export const BOTH_PATHS = [
  ['the fast path', []],
  ['the full CLI', ['--']],
];
