// Sets up real conda in a home directory that all test files share, and runs commands as its user.
import { expect } from 'vitest';
import { OFFLINE_POWERSHELL, PROGRAM, run } from './run';
import { FORGE, locate } from './tools';
import { scratch, script, tree } from './tree';

export const CONDA_NEEDS = ['conda', 'micromamba', 'bash'] as const;
export const HOME = `${scratch}/conda-home`;
export const BASE = `${HOME}/miniforge3`;

const bin = tree({ 'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"\n`) });
const env = {
  ...OFFLINE_POWERSHELL,
  ...{ HOME, PATH: `${bin}:/usr/bin:/bin`, SHELL: '/bin/bash', LANG: 'C.UTF-8' },
  CONDA_OFFLINE: 'true',
};
export const CONDA_USER = { env, cwd: HOME };

const CREATE = `${locate('micromamba')} create -qy --offline -r ${FORGE} --override-channels -c conda-forge --always-copy -p`;

/** Creates an environment, which micromamba records in the environments.txt of `home`. */
export function createEnvironment(prefix, packages, home = tree()) {
  const created = run('/bin/sh', ['-c', `${CREATE} ${prefix} ${packages}`], {
    env: { HOME: home },
  });
  expect(created, created.stderr).toMatchObject({ status: 0 });
}

/** Installs conda with the environments `web` and `ml`. The first test file does the work. */
export function installConda() {
  const once = `[ -e ~/.bashrc ] || { ${CREATE} ${BASE} conda python=3.12 && ${CREATE} ${BASE}/envs/web python=3.12 pip &&
    ${CREATE} ${BASE}/envs/ml python=3.12 black && ${BASE}/bin/conda init bash; }`;
  const args = ['-o', `${scratch}/conda.lock`, 'sh', '-c', `mkdir -p ~; ${once}`];
  const installed = run(locate('flock'), args, { env, timeout: 280_000 });
  expect(installed, installed.stderr).toMatchObject({ status: 0 });
}

/** Runs code in a bash that has read the block of `conda init`, so that base is active. */
export const inCondaShell = (code, options = {}) =>
  run(locate('bash'), ['-c', `. ~/.bashrc\n${code}`], { ...CONDA_USER, ...options });
