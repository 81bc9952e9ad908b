// Takes every kind of fix as the screen shows it, and runs that text in real shells.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setUp, withEnv } from '../../support/broken';
import { nvmScript } from '../../support/managers';
import { shell, success, which } from '../../support/run';
import { withFunction } from '../../support/shells';
import { lacks, locate } from '../../support/tools';
import { command, file, link, plant, script, tree } from '../../support/tree';

const POSIX_SHELLS = ['bash', 'dash', 'zsh'];
const SHELLS = [...POSIX_SHELLS, 'fish', 'tcsh'];
const explainIn = (name, options, ...args) =>
  which(['--explain', ...args], withEnv(options, { SHELL: locate(name) })).stdout;

/** Returns a function that creates a broken install, and explains the command `t` in a shell. */
const broken =
  (entries, path = '@/bin', ...args) =>
  (name) => {
    const { options } = setUp(entries, path);
    return { options, screen: explainIn(name, options, ...args, 't') };
  };

function inactiveEnvironment(name) {
  const cwd = tree({ '.venv/pyvenv.cfg': file(), '.venv/bin/t': command });
  const bin = `${cwd}/.venv/bin`;
  plant(bin, {
    activate: file(`PATH=${bin}:$PATH\n`),
    'activate.fish': file(`set -gx PATH ${bin} $PATH\n`),
    'activate.csh': file(`setenv PATH ${bin}\n`),
  });
  const options = { cwd, env: { PATH: '/usr/bin' } };
  return { options, screen: explainIn(name, options, 't') };
}

function staleHash(name) {
  const { options } = setUp({ 'bin/t': command, 'old/t': command });
  const remember = name === 'zsh' ? 'hash t=$PWD/../old/t' : 'hash -p "$PWD/../old/t" t';
  return { options, screen: withFunction(name, `${remember}\nwhich --shell -e t`, options).stdout };
}

const NVM = { 'home/.nvm/nvm.sh': nvmScript, 'home/.nvm/versions/node/v20.1.0/bin/t': command };

/** For each kind of fix: what causes it, the shells that get it, and the words before it. */
const KINDS = {
  command: { prepare: staleHash, shells: ['bash', 'zsh'] },
  manager: { prepare: broken(NVM), shells: POSIX_SHELLS },
  'set-path': { prepare: broken({ 'kit/bin/t': command }, '@/kit') },
  'add-to-path': { prepare: broken({ 'home/.local/bin/t': command }) },
  source: { prepare: inactiveEnvironment },
  run: {
    prepare: broken({ 'bin/t': command }, '@/bin', '--path', '/usr/bin'),
    label: 'run it by its full path:',
  },
  unlink: { prepare: broken({ 'bin/t': link('gone'), 'later/t': command }, '@/bin:@/later') },
  chmod: { prepare: broken({ 'bin/t': file('#!/bin/sh\n') }) },
  edit: { prepare: broken({ 'bin/t': script('#!/bin/sh\r\n') }) },
};

test('this file covers every kind of fix', () => {
  const source = readFileSync('src/extras/explain/common/finding.ts', 'utf8');
  expect(Object.keys(KINDS).sort()).toEqual(source.match(/(?<=^ {2}kind: ')[\w-]+/gm).sort());
});

describe.each(Object.entries(KINDS))('a fix of the kind %s', (_, kind) => {
  const { prepare, shells = SHELLS, label = 'fix:' } = kind;

  test.for(shells)(
    'is a command that %s runs, and the command works afterwards',
    (name, { skip }) => {
      skip(lacks(name));
      const { options, screen } = prepare(name);
      const [, ...afterLabels] = screen.split(label);
      expect(afterLabels, screen).toHaveLength(1);
      const [fix] = afterLabels[0].split('\n');
      expect(shell(name, `${fix} && t`, options), fix).toEqual(success());
    },
  );
});
