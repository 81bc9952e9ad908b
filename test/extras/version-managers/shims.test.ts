// Tests the shims of pyenv, nodenv and asdf with copies of their directory layouts.
// peers/managers.test.ts tests against the real rbenv.
import { expect, test } from 'vitest';
import { which } from '../../support/run';
import { command, file, plant, script, tree } from '../../support/tree';

function explain(manager, shim, versions, files, env = {}) {
  const HOME = tree({ [`bin/${manager}`]: command, 'later/v': command, 'app/x': file() });
  plant(HOME, Object.fromEntries(versions.map((path) => [`m/${path}`, command])));
  plant(HOME, Object.fromEntries(Object.entries(files).map(([path, text]) => [path, file(text)])));
  for (const name of 'tv')
    plant(HOME, { [`m/shims/${name}`]: script(`#!/bin/sh\n${shim.replaceAll('@', HOME)}\n`) });
  const options = {
    cwd: `${HOME}/app`,
    env: { HOME, PATH: `${HOME}/m/shims:${HOME}/bin:${HOME}/later`, ...env },
  };
  return (name) =>
    JSON.parse(which(['--explain', '--json', name], options).stdout)
      .results[0].findings.map(
        ({ code, message, fix }) =>
          `${code}: ${message}${fix?.includes('reshim') ? ` [${fix}]` : ''}`,
      )
      .join('\n');
}

const PYTHONS = ['3.9.1/bin/t', '3.9.10/bin/t', '3.9.11rc1/bin/t', '3.12.1/bin/python'].map(
  (path) => `versions/${path}`,
);
test.each([
  ['3.9', 't', /^shim: .*3\.9\.10\/bin\/t \(set by ~\/app\/.python-version\)$/],
  ['# mine\r\n3.12.1\r\npython-3.9.1\r\n', 't', /^shim: .*3\.9\.1\/bin\/t/],
  ['3.12.1:3.9.1', 't', /^shim: .*3\.9\.1\/bin\/t/],
  [
    '3.12.1',
    't',
    /^dead-shim: .*which does not have t; t is installed in 3.9.11rc1, 3.9.10 and 3.9.1$/,
  ],
  ['3.12.1', 'v', /^shim: .*which does not have v, so the shim runs ~\/later\/v$/],
  ['system', 'v', /^shim: pyenv selects system .*, so the shim runs ~\/later\/v$/],
  ['3.1', 't', /^dead-shim: .*which is not installed/],
  ['\ufeff3.9.1', 't', /^dead-shim: .*byte-order mark/],
])('with %j in .python-version, the pyenv shim for %s is explained', (text, name, expected) => {
  const ask = explain('pyenv', 'exec "@/bin/pyenv" exec "$program"', PYTHONS, {
    'app/.python-version': text,
  });
  expect(ask(name)).toMatch(expected);
});

test('nodenv accepts a version that starts with v, and prefers NODENV_VERSION to the file', () => {
  const args = [
    'nodenv',
    'exec "@/bin/nodenv" exec "$program"',
    ['versions/20.0.0/bin/t'],
    { '.node-version': 'v20.0.0' },
  ];
  expect(explain(...args)('t')).toMatch(/^shim: .*20\.0\.0\/bin\/t/);
  expect(explain(...args, { NODENV_VERSION: '18' })('t')).toMatch(
    /^dead-shim: nodenv selects 18 \(set by NODENV_VERSION\)/,
  );
});

test.each([
  [
    'asdf',
    'ruby 3\nnodejs 18.0.0 20.0.0 # both\r\n',
    /^shim: .*20\.0\.0\/bin\/t \(set by ~\/.tool-versions\)$/,
  ],
  ['asdf', 'nodejs 20.0.0\r\n', /^shim: /],
  ['@/bin/asdf', 'nodejs 20.0.0\r\n', /^dead-shim: .*carriage return/],
  ['asdf', '\ufeffnodejs 20.0.0\n', /^dead-shim: .*byte-order mark/],
  ['asdf', 'nodejs 18.0.0', /^dead-shim: .*which does not have t; t is installed in 20.0.0$/],
  ['asdf', 'ruby 3', /^dead-shim: asdf selects no version; t is installed in 20.0.0$/],
  ['asdf', 'nodejs path:/x', /^shim: .*asdf which t$/],
  ['/gone/asdf', 'nodejs 20.0.0', /^dead-shim: .*missing from \/gone\/asdf$/],
])('a shim that calls %s is explained with %j in .tool-versions', (program, text, expected) => {
  const installs = ['20.0.0/bin/t', '18.0.0/bin/node'].map((path) => `installs/nodejs/${path}`);
  const shim = `# asdf-plugin: nodejs 20.0.0\nexec ${program} exec "t" "$@"`.replace('"$@"', '');
  expect(explain('asdf', shim, installs, { '.tool-versions': text })('t')).toMatch(expected);
});

test.each(['asdf', '@/bin/asdf'])(
  'a shim that calls %s fails for a version that is not installed, even if the plugin has a shim',
  (program) => {
    const ask = (version) =>
      explain(
        'asdf',
        `# asdf-plugin: nodejs 20.0.0\nexec ${program} exec "t"`,
        ['installs/nodejs/20.0.0/bin/t', 'plugins/nodejs/shims/t'],
        {
          '.tool-versions': `nodejs ${version}\n`,
        },
      )('t');
    expect(ask('18.0.0')).toMatch(/^dead-shim: .*which is not installed/);
    expect(ask('20.0.0')).toMatch(/^shim: .*asdf which t$/);
  },
);

const OUTDATED = /^dead-shim: asdf selects .*, but its shim for t is out of date \[asdf reshim\]$/;
test.each([
  ['asdf', '3.2.0', OUTDATED],
  ['@/bin/asdf', '3.2.0', OUTDATED],
  ['asdf', '9.9 3.2.0', OUTDATED],
  ['asdf', 'system 3.2.0', OUTDATED],
  ['@/bin/asdf', 'system 3.2.0', /^dead-shim: asdf selects system \(.*\), which does not have t;/],
  ['asdf', '3.2.0 3.1.0', /^shim: asdf runs .*3\.1\.0/],
  ['asdf', '3.1.01', OUTDATED],
  // The asdf that is written in Bash takes 3.1.0 in the shim for a match, and then runs 3.1.01.
  ['@/bin/asdf', '3.1.01', /^shim: .*asdf which t$/],
])(
  'a shim that calls %s and lists only 3.1.0 is explained for %j',
  (program, versions, expected) => {
    const installs = ['3.1.0', '3.1.01', '3.2.0'].map(
      (version) => `installs/ruby/${version}/bin/t`,
    );
    const shim = `# asdf-plugin: ruby 3.1.0\nexec ${program} exec "t"`;
    expect(explain('asdf', shim, installs, { '.tool-versions': `ruby ${versions}` })('t')).toMatch(
      expected,
    );
  },
);
