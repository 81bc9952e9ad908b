// The global setup of Vitest, which checks for tools and creates the scratch directory.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { describeLinuxOnlyFiles, isLinux } from './portable.mts';
import { temporaryEnv } from './temporary';
import { locate, missing } from './tools';

const PACKAGE_PARTS = ['bin', 'dist', 'docs', 'man', 'package.json', 'README.md', 'LICENSE'];

/** Sets every mode in a tree to 755 or 644, as in an install, whatever the checkout's umask was. */
function normalizeModes(path) {
  const status = statSync(path);
  chmodSync(path, status.isDirectory() || status.mode & 0o100 ? 0o755 : 0o644);
  if (!status.isDirectory()) return;
  for (const name of readdirSync(path)) normalizeModes(`${path}/${name}`);
}

/** Stops the Wine server that the tests share, if any test has started Wine. */
function stopWine(scratch) {
  const env = { ...temporaryEnv(scratch), WINEPREFIX: `${scratch}/wine` };
  if (existsSync(env.WINEPREFIX)) spawnSync(locate('wineserver'), ['-k'], { env });
}

export default function setup(project) {
  const usesTools = isLinux && !project.getProvidedContext().isQuick;
  const absent = usesTools ? missing().join(', ') : '';
  if (absent && process.env.CI) throw new Error(`CI may skip no test, but lacks: ${absent}`);

  // The workers inherit this umask, so the files that tests create have predictable modes.
  process.umask(0o022);

  // The tests use a copy of the build that any user can read, wherever the checkout is.
  const scratch = realpathSync(mkdtempSync(`${tmpdir()}/which-ts-`));
  for (const part of PACKAGE_PARTS) cpSync(part, `${scratch}/package/${part}`, { recursive: true });
  normalizeModes(scratch);
  project.provide('scratch', scratch);

  return async () => {
    stopWine(scratch);
    await rm(scratch, { recursive: true, force: true });
    if (absent) console.log(`Skipped the tests that need: ${absent}\n`);
    if (!isLinux) console.log(`${describeLinuxOnlyFiles()}\n`);
  };
}
