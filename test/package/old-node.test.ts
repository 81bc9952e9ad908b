// Runs which-ts on old versions of Node, because a user's project may select any version.
// test/peers/gnu.test.ts also compares the results on these versions with GNU which.
import { readFileSync, realpathSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { INIT_TARGETS } from '../../src/extras/shell-function/targets';
import { BIN, BOTH_PATHS, PACKAGE, run, shell, success, which } from '../support/run';
import { withFunction } from '../support/shells';
import { lacks, locate, OLD_NODES } from '../support/tools';
import { command, file, link, script, tree } from '../support/tree';

const HOME = tree({
  'a/t': command,
  'b/t': command,
  'a/binary': script(readFileSync('/bin/true')),
  'a/crlf': script('#!/usr/bin/env sh\r\n'),
  'a/dead': link('gone'),
  'a/\udcff': command,
  'kit/zig': command,
  '.bashrc': file('PATH=~/kit:$PATH\n'),
  '.rbenv/shims/gem': script('#!/bin/sh\nexec "/bin/sh" exec gem\n'),
  'mise.toml': file('[tools]\nzig = "0.13" # pinned\n'),
  '.local/share/mise/installs/zig/0.12.0/bin/zig': command,
  '.ruby-version': file('3.3.0\n'),
});
const env = {
  HOME,
  SHELL: '/bin/bash',
  PATH: `${HOME}/a:${HOME}/b:${HOME}/.rbenv/shims:/none:/bin`,
};
const NAMES = ['t', 'binary', 'crlf', 'dead', 'zig', 'gem', 'binray', 'cd'];
const CALLS = [
  ['--explain', ...NAMES],
  ['--explain', '--json', ...NAMES],
  ['--explain'],
  ['--check', ...NAMES],
  ['--json', '-a', '--canonical', 't'],
  ['--glob', '--color=always', '[[:alpha:]]?', '?'],
  ['-i', '--read-functions', 'll', 'f'],
  ['--workspace', 'zig'],
  ['--help'],
  ['--init', 'none'],
  Array(300).fill('t'),
  ...INIT_TARGETS.map((target) => ['--init', target]),
];

describe.each(OLD_NODES)('on %s', (name) => {
  const it = test.skipIf(lacks(name, 'bash'));
  const node = locate(name);

  it('the Node CLI gives the same results as on the Node that runs the tests', () => {
    for (const args of CALLS) {
      const options = { env, cwd: HOME, input: "ll='t -l | f'\nf () { t; }\n" };
      const old = which(args, { ...options, node });
      old.stdout = old.stdout.replaceAll(realpathSync(node), process.execPath);
      expect(old, args.join(' ')).toEqual(which(args, options));
    }
  });

  it('the shell function reports the aliases and builtins of the running shell', () => {
    const code = "alias ll='t -l'; which --shell ll cd";
    expect(withFunction('bash', code, { env, installation: { node } })).toEqual(
      success("alias ll='t -l'", `\t${HOME}/a/t`, 'cd: shell builtin'),
    );
  });

  it.each(BOTH_PATHS)('in %s, a full disk is a write error', (_, end) => {
    expect(shell('bash', `'${node}' ${BIN} ${end} sh >/dev/full`)).toMatchObject({
      stderr: 'which: write error: no space left on device\n',
      status: 255,
    });
  });
});

test.for(['Node 16', 'Node 18'])(
  'the library works on %s, and patches no global',
  (name, { skip }) => {
    skip(lacks(name));
    const code = `
    const owners = [globalThis, Object, Array.prototype, String.prototype];
    const members = () => owners.flatMap(Object.getOwnPropertyNames).join();
    const before = members();
    const which = require(${JSON.stringify(PACKAGE)});
    const resolver = which.createResolver();
    which('t', { all: true }).then((all) => console.log(JSON.stringify([
      members() === before, all, which.sync('t'), resolver.glob('?'),
      ${JSON.stringify(NAMES)}.map((name) => resolver.explain(name)), members() === before,
    ])));`;
    const [old, current] = [locate(name), process.execPath].map((node) =>
      run(node, [`${tree({ 'a.js': file(code) })}/a.js`], { env, cwd: HOME }),
    );
    expect(old).toEqual(current);
    expect(old.stdout).toMatch(/^\[true,.*,true\]\n$/);
  },
);

test.skipIf(lacks('Node 10'))(
  'on Node 10, the Node CLI prints a one-line error and exits with status 255',
  () => {
    expect(which(['sh'], { node: locate('Node 10') })).toEqual({
      stdout: '',
      stderr: 'which: needs Node 12 or later, and this is v10.24.1\n',
      status: 255,
    });
  },
);
