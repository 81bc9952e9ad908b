// Tests --path and the library's `path` option, which stand for the PATH of another program, such as
// sudo. Also tests that the CLI and the library explain a command in the same way.
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shQuote } from '../../../src/extras/quote';
import { setUp } from '../../support/broken';
import { nvmScript } from '../../support/managers';
import { PACKAGE, run, which } from '../../support/run';
import { command, file, link, script } from '../../support/tree';

const { root, options } = setUp(
  {
    'sys/deploy': script('#!/usr/bin/env myrt\n'),
    'sys/wrapped': (path) => script(`#!/bin/sh\nexec ${quote(path, 'deploy')} "$@"\n`)(path),
    'sys/hopeless': script('#!/usr/bin/env unheard-of\n'),
    'sys/crlf': script('#!/bin/sh\r\n'),
    'sys/plain': file('#!/bin/sh\n'),
    'sys/dead': link('gone'),
    'home/.asdf/shims/shimmed': script('#!/bin/sh\nexec asdf exec "shimmed" "$@"\n'),
    'home/a/b/c/myrt': link('/bin/true'),
    'home/a/b/c/asdf': command,
    'home/.cargo/bin/zig-cargo': command,
    'home/.bashrc': file('PATH=~/kit/bin:$PATH\n'),
    'home/kit/bin/zig-kit': command,
    'home/.nvm/nvm.sh': nvmScript,
    'home/.nvm/versions/node/v20.1.0/bin/zig-nvm': command,
  },
  '@/sys:@/home/a/b/c:@/home/.cargo/bin',
);
const OTHER_PATH = `${root}/sys:${root}/home/.asdf/shims:/usr/bin`;

/** Returns the quoted path of the file `name` in the directory of `path`. */
function quote(path, name) {
  return shQuote(`${dirname(String(path))}/${name}`);
}

function explainWithCli(names, path) {
  const pathOption = path === undefined ? [] : ['--path', path];
  return JSON.parse(which(['-e', '--json', ...pathOption, ...names], options).stdout).results;
}

function explainWithLibrary(names, path) {
  const code = `const { library, names, path } = JSON.parse(process.argv[1]);
    const resolver = require(library).createResolver({ path });
    console.log(JSON.stringify(names.map((name) => resolver.explain(name))));`;
  const input = JSON.stringify({ library: PACKAGE, names, path });
  return JSON.parse(run(process.execPath, ['-e', code, input], options).stdout);
}

test.each([
  ['without a search path', undefined],
  ['with a search path', OTHER_PATH],
  ['with a search path that equals PATH', options.env.PATH],
])('%s, the library gives the same JSON as the CLI', (_, path) => {
  const names = 'deploy hopeless crlf plain dead zig-cargo zig-kit zig-nvm deplyo'.split(' ');
  expect(explainWithLibrary(names, path)).toEqual(explainWithCli(names, path));
});

test.each([
  ['zig-cargo', '~/.cargo/bin'],
  ['myrt', '~/a/b/c'],
])("%s, which only the caller's own PATH has, must be run by its full path", (name, directory) => {
  const [{ path, message, fix }] = explainWithLibrary([name], OTHER_PATH)[0].findings;
  expect(message).toBe(`it is in ${directory}, which is not on that PATH`);
  expect(fix).toBe(shQuote(path));
});

describe("a program that only the caller's own PATH has", () => {
  test.each([
    ['deploy', 'its interpreter myrt is not found: it is in ~/a/b/c, which is not on that PATH'],
    ['wrapped', 'whose interpreter myrt is not found'],
  ])('is a likely cause for %s, and --check passes', (name, expected) => {
    const start = (PATH) => run(`${root}/sys/${name}`, [], { env: { PATH } }).status;
    expect([start(options.env.PATH), start(OTHER_PATH)]).toEqual([0, 127]);

    const { stdout } = which(['-e', '--path', OTHER_PATH, name], options);
    expect(stdout.replace(/\s+/g, ' ')).toContain('but it will probably not start');
    expect(explainWithCli([name], OTHER_PATH)[0].findings).toMatchObject([
      { code: 'missing-interpreter', message: expect.stringContaining(expected) },
    ]);
    expect(which(['--check', '--path', OTHER_PATH, name], options).status).toBe(0);
  });

  test("is a likely cause if it is a shim's version manager", () => {
    expect(explainWithCli(['shimmed'], OTHER_PATH)[0]).toMatchObject({
      broken: false,
      findings: [{ code: 'dead-shim', message: expect.stringMatching(/that PATH.*probably/) }],
    });
  });
});

test.each(['hopeless', 'crlf'])('%s cannot start with either PATH, so --check fails', (name) => {
  expect(which(['--check', '--path', OTHER_PATH, name], options).status).toBe(1);
});
