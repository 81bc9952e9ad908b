import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { memoize } from '../../src/core/memoize';
import { lines, run, success, which } from '../support/run';
import { lacks } from '../support/tools';
import { command, script, tree } from '../support/tree';

const HOME = tree({
  'a/good': command,
  'b/good': command,
  'a/bad': script('#!/none\n'),
  '.pyenv/shims/dead': script('#!/bin/sh\nexec "/gone/pyenv" exec dead\n'),
});
const env = { HOME, PATH: `${HOME}/a:${HOME}/b:${HOME}/.pyenv/shims` };
const NAMES = ['good', 'bad', 'dead', 'unheard-of'];

test('--check prints nothing if every command can start', () => {
  expect(which(['--check', 'good', '/bin/ls'], { env })).toEqual(success());
});

test('--check explains missing and broken commands on stderr, and exits with their count', () => {
  const stderr = lines(
    'bad is ~/a/bad, but it will not start',
    '  its interpreter /none does not exist',
    '',
    'dead is ~/.pyenv/shims/dead, but it will not start',
    '  it is a shim for pyenv, which is missing from /gone/pyenv',
    '',
    'unheard-of was not found',
    '  it is not on PATH or in the usual install directories',
  );
  expect(which(['--check', ...NAMES], { env })).toEqual({ stdout: '', stderr, status: 3 });
  expect(which(['--check', '-s', ...NAMES], { env })).toEqual({
    stdout: '',
    stderr: '',
    status: 3,
  });
  expect(which(NAMES, { env }).status).toBe(1);
  expect(which(['--check'], { env }).status).toBe(255);
});

test.each([
  ['--check', 3],
  ['--explain', 1],
])('%s --json marks the broken commands and exits with status %i', (flag, status) => {
  const { stdout, ...rest } = which([flag, '--json', ...NAMES], { env });
  expect(rest).toEqual({ stderr: '', status });
  expect(JSON.parse(stdout).results.map(({ broken }) => broken)).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('an alias is broken only if none of its commands can start', () => {
  const input = lines('a=bad', "b='bad || good'", "c='gone || $EDITOR'", "d='bad || gone'");
  const failed = (name) => which(['--check', '-i', name], { env, input }).status;
  expect(['a', 'b', 'c', 'd'].map(failed)).toEqual([1, 0, 0, 1]);
  expect(which(['--check', '-i', 'bad'], { env, input: 'bad=good' }).status).toBe(0);
});

test.skipIf(lacks('bash'))(
  "each command on this machine's PATH that is reported as broken really fails",
  () => {
    const options = { env: { PATH: `${env.PATH}:${process.env.PATH}`, HOME: process.env.HOME } };
    // Cache the exit statuses. --explain and --check mostly report the same files, and running a
    // broken shim takes half a second.
    const statusOf = memoize(
      (path) => run('/bin/sh', ['-c', '"$0" --version; exit', path], options).status,
    );
    const ask = (...args) => JSON.parse(which(['--json', ...args], options).stdout).results;

    const [{ matches, findings }] = ask('--explain', '--glob', '*');
    expect(matches.length).toBeGreaterThan(100);
    for (const { path } of findings.filter(({ code }) => /^(missing|wrong|old|dead)/.test(code)))
      expect(statusOf(path), path).toBeGreaterThan(125);

    const names = matches.map(({ path }) => basename(path));
    const broken = ask('--check', '--', ...names).filter((result) => result.broken);
    expect(broken.map(({ name }) => name)).toEqual(expect.arrayContaining(['bad', 'dead']));
    for (const {
      name,
      matches: [{ path }],
    } of broken)
      expect(statusOf(path), name).not.toBe(0);
  },
);

test('with --path, the fault that no PATH would cure is the one reported', () => {
  const root = tree({ tool: script('#!/usr/bin/env sh\nexec /gone/tool "$@"\n') });
  expect(
    which(['--check', '--path', root, 'tool'], { env: { PATH: '/usr/bin:/bin' } }),
  ).toMatchObject({
    stderr: expect.stringMatching(/^(?!.*interpreter).*\/gone\/tool, which does not exist/s),
    status: 1,
  });
});

test.each([
  `x='f(){ ls "$1"; }; f'`,
  `x='function f { ls; }; f'`,
  `x='f() { echo f; }; f'`,
  `x='g() { f; }; f() { ls; }; g'`,
  `x='. ~/lib.sh; f'`,
  `x='eval "$(ls)" && f'`,
  `x='PATH=/opt/f:$PATH f'`,
  `alias x 'function f; ls; end; f'`,
])('an alias that may define the command that it runs is not called dead: %s', (input) => {
  const { stdout } = which(['-i', '-e', 'x'], { input, env: { PATH: '/usr/bin:/bin' } });
  expect(stdout).toMatch(/^x is an alias\n(?!.*not found)/s);
});

test.each([
  [`x='sort() { command sort -r "$@"; }; sort'`, true],
  [`x='function sort { env LC_ALL=C sort; }; sort'`, true],
  [`x='sort() { xargs "sort"; }; sort'`, true],
  [`alias x 'function sort; command sort; end; sort'`, true],
  [`x='echo function sort ; sort'`, true],
  [`x='echo "; sort() {"; sort'`, true],
  [`alias x 'echo function sort; sort'`, true],
  [`x='sort; sort() { :; }'`, true],
  [`x='sort() { :; }; sort'`, false],
  [`x='if :; then sort () { :; }; fi; sort; sort'`, false],
  [`x='function sort { :; }; sort'`, false],
  [`alias x 'function sort; :; end; sort'`, false],
])('below the alias %s, the file of sort is listed: %s', (input, isListed) => {
  const { stdout, status } = which(['-i', 'x'], { input, env: { PATH: '/usr/bin' } });
  expect([stdout.includes('\t/usr/bin/sort\n'), status]).toEqual([isListed, 0]);
});
