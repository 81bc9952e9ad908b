// Gives each option of GNU which one example, so that the quick tests cover every option without
// GNU which itself. test/peers/gnu.test.ts compares hundreds of combinations with the real program.
import { describe, expect, test } from 'vitest';
import { GNU_OPTIONS } from '../../src/cli/args/option-table';
import { run } from '../../src/cli/run';
import { createSystem } from '../../src/library/overrides';
import { volumeOf } from '../support/memory';
import { which } from '../support/run';
import { command, tree } from '../support/tree';

const FILES = ['/work/bin/t', '/home/me/bin/t', '/home/me/bin/u', '/usr/bin/t'];
const variables = { HOME: '/home/me', PATH: './bin:~/bin:/usr/bin' };

/** Runs the CLI on an in-memory machine, and returns the lines that it prints on stdout. */
async function print(args, userId = 1000) {
  const machine = createSystem({ fs: volumeOf(FILES), cwd: '/work' });
  const system = { ...machine, env: (name) => variables[name], userId: () => userId };
  const { output } = await run(args.split(' '), system);
  const printed = output.filter(({ stream }) => stream === 'stdout').map(({ text }) => text);
  return printed.join('').trimEnd();
}

/** Each row has a name, its answer without the option, and its answer with the option. */
const PATH_OPTIONS = {
  'skip-dot': ['t', '/work/bin/t', '/home/me/bin/t'],
  'skip-tilde': ['u', '/home/me/bin/u', ''],
  'show-dot': ['t', '/work/bin/t', './bin/t'],
  'show-tilde': ['u', '/home/me/bin/u', '~/bin/u'],
};

describe.each(Object.entries(PATH_OPTIONS))('--%s', (option, [name, without, withOption]) => {
  test('changes the answer', async () => {
    expect([await print(name), await print(`--${option} ${name}`)]).toEqual([without, withOption]);
  });

  test('is ignored in a pipe only if it follows --tty-only', async () => {
    expect(await print(`--tty-only --${option} ${name}`)).toBe(without);
    expect(await print(`--${option} --tty-only ${name}`)).toBe(withOption);
  });
});

test('--show-tilde has no effect for root', async () => {
  expect(await print('--show-tilde u', 0)).toBe('/home/me/bin/u');
});

const OTHER_OPTIONS = {
  all: ['t', '/work/bin/t\n/home/me/bin/t\n/usr/bin/t'],
  help: ['t', expect.stringMatching(/^Usage: which /)],
  version: ['t', expect.stringMatching(/^which-ts \d\S+$/)],
};

test.each(Object.entries(OTHER_OPTIONS))('--%s', async (option, [name, expected]) => {
  expect(await print(`--${option} ${name}`)).toEqual(expected);
});

const root = tree({ t: command });
const STDIN_OPTIONS = {
  'read-alias': ['', `t=t\n\t${root}/t\n`],
  'read-functions': ['', 't () { :; }\n'],
  'skip-alias': ['--read-alias', `${root}/t\n`],
  'skip-functions': ['--read-functions', `${root}/t\n`],
};

test.each(Object.entries(STDIN_OPTIONS))('--%s', (option, [other, expected]) => {
  const args = [`--${option}`, other, 't'].filter(Boolean);
  expect(which(args, { env: { PATH: root }, input: 't=t\nt () { :; }\n' }).stdout).toBe(expected);
});

test('every GNU option has an example', () => {
  const covered = [
    'tty-only',
    ...Object.keys({ ...PATH_OPTIONS, ...OTHER_OPTIONS, ...STDIN_OPTIONS }),
  ];
  expect(covered.sort()).toEqual(GNU_OPTIONS.map(({ long }) => long).sort());
});

describe.each([
  ['the fast path', []],
  ['the full CLI', ['--skip-dot']],
])('the exit status of %s', (_, options) => {
  test.each([
    [0, 0],
    [2, 2],
    [199, 199],
    [255, 255],
    [256, 255],
    [512, 255],
  ])('with %d names not found is %d', (count, status) => {
    const names = ['t', ...Array(count).fill('none')];
    expect(which([...options, ...names], { env: { PATH: root } }).status).toBe(status);
  });
});
