// Checks that a copy of a command is recommended only if it will start, and only if using it keeps
// the user in the active environment.
import { describe, expect, test } from 'vitest';
import { expectFixed, findings, setUp, withEnv } from '../../support/broken';
import { command, directory, file, link, script } from '../../support/tree';

const BROKEN = script('#!/gone\n');
const fixesIn = (found) => found.flatMap(({ fix }) => fix ?? []);

describe('a copy that will not start', () => {
  test.each([
    'home/.cargo/bin',
    'w/node_modules/.bin',
    'home/.nvm/versions/node/v20.1.0/bin',
    'home/tools/bin',
    'w',
  ])('in %s is reported with its fault, and without a fix', (folder) => {
    const { options } = setUp({ [`${folder}/zig`]: BROKEN, 'home/.nvm/nvm.sh': file() });
    for (const args of ['zig', '--path /usr/bin zig'])
      expect(findings(args, options)).toEqual([
        {
          code: 'not-on-path',
          path: expect.stringContaining(folder),
          message: expect.stringMatching(/would not start .* \/gone does not exist$/),
        },
      ]);
  });

  test('comes after a copy that works', () => {
    const { options } = setUp({ 'home/.local/bin/zig': BROKEN, 'home/go/bin/zig': command });
    expect(expectFixed('not-on-path', 'zig', options).path).toContain('go/bin');
  });

  test('is not mentioned if the command is found', () => {
    const { options } = setUp({ 'bin/zig': command, 'home/go/bin/zig': BROKEN });
    expect(findings('zig', options)).toEqual([]);
  });

  test('is not recommended as an interpreter', () => {
    const { options } = setUp({
      'bin/t': script('#!/usr/bin/env zig\n'),
      'home/go/bin/zig': BROKEN,
    });
    expect(findings('t', options)).toEqual([
      expect.not.objectContaining({ fix: expect.anything() }),
    ]);
  });

  test('is not selected as the pinned version', () => {
    const { options } = setUp(
      {
        'w/.nvmrc': file('18\n'),
        'home/.nvm/nvm.sh': file(),
        'home/.nvm/versions/node/v18.2.0/bin/node': BROKEN,
        'home/.nvm/versions/node/v20.1.0/bin/node': command,
      },
      '@/home/.nvm/versions/node/v20.1.0/bin',
    );
    const found = findings('node', options);
    expect([found[0].code, fixesIn(found)]).toEqual(['pinned-version', []]);
  });

  test('is not made executable', () => {
    const { options } = setUp({ 'bin/zig': file('#!/gone\n') });
    expect(findings('zig', options)).toEqual([
      {
        code: 'not-executable',
        path: expect.any(String),
        message: expect.stringContaining('/gone'),
      },
    ]);
  });
});

test('a copy may need an interpreter that its own directory has', () => {
  const { options } = setUp({
    'home/go/bin/t': script('#!/usr/bin/env zig\n'),
    'home/go/bin/zig': link('/bin/true'),
  });
  expectFixed('not-on-path', 't', options);
});

test.each([
  ['a line with return', 'zig-env', '#!/bin/sh\n. /etc/zig || return $?\n'],
  ['a comment', 'zig-env', '#!/bin/sh\n# This file must be sourced.\n'],
  ['its name', 'activate', 'PATH=/x:$PATH\n'],
])('a script that must be sourced is known by %s, and gets no chmod', (_, name, text) => {
  const [finding] = findings(name, setUp({ [`bin/${name}`]: file(text) }).options);
  expect([finding.message, finding.fix]).toEqual([expect.stringContaining('sourced'), undefined]);
});

test.each([
  ['VIRTUAL_ENV', { 'env/pyvenv.cfg': file() }],
  ['CONDA_PREFIX', { 'env/conda-meta': directory() }],
])('no fix gets round a broken command in the environment in %s', (variable, marker) => {
  const entries = { ...marker, 'env/bin/zig': BROKEN, 'home/go/bin/zig': command };
  const { root, options } = setUp(entries, '@/env/bin');
  expect(fixesIn(findings('zig', options))).toHaveLength(1);
  expect(fixesIn(findings('zig', withEnv(options, { [variable]: `${root}/env` })))).toEqual([]);
});

test("a command in the project's pixi environment is found", () => {
  const { options } = setUp({ 'w/.pixi/envs/default/bin/zig': command, 'w/src': directory() });
  expect(findings('zig', { ...options, cwd: `${options.cwd}/src` })).toEqual([
    { code: 'not-on-path', path: expect.any(String), message: expect.stringContaining('pixi env') },
  ]);
});

test.each([
  ['CRLF', (line) => `${line}\r\n`],
  ['carriage returns alone', (line) => `/gone\r${line}\r`],
  ['a byte-order mark', (line) => `\ufeff${line}\n`],
  ['other lines', (line) => `/gone\n\nrelative\n${line}`],
])('environments.txt is read with %s', (_, format) => {
  const { root, options } = setUp({ 'a/b/c/conda-meta': directory(), 'a/b/c/bin/zig': command });
  const { root: other } = setUp({ 'home/.conda/environments.txt': file(format(`${root}/a/b/c`)) });
  const [{ message }] = findings('zig', withEnv(options, { HOME: `${other}/home` }));
  expect(message).toContain('that conda environment is not active');
});

test('mise is not called "not set up" if its shims are on PATH', () => {
  const MISE = 'home/.local/share/mise';
  const { options } = setUp(
    { [`${MISE}/shims`]: directory(), [`${MISE}/installs/npm-cowsay/1.6.0/bin/cowsay`]: command },
    `@/${MISE}/shims`,
  );
  expect(findings('cowsay', options)[0].message).toMatch(/but has no shim for it$/);
});

test('the newest versions of a name are suggested first', () => {
  const names = ['zig3.8', 'zig3.9', 'zig3.12', 'zig3.13'];
  const suggest = (installed) => {
    const { options } = setUp(
      Object.fromEntries(installed.map((name) => [`bin/${name}`, command])),
    );
    return findings('zig', options).map(({ path }) => path.replace(/.*\//, ''));
  };
  expect(suggest(names)).toEqual(['zig3.13', 'zig3.12', 'zig3.9']);
  expect(suggest([...names, 'zig2', 'zig3'])).toEqual(['zig3', 'zig3.13', 'zig3.12']);
});
