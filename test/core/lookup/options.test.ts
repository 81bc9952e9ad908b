import { describe, expect, test, vi } from 'vitest';
import { compilePattern } from '../../../src/core/lookup/fnmatch';
import { createResolver } from '../../support/library';
import { volumeOf } from '../../support/memory';
import { lines, success, unprivileged, which } from '../../support/run';
import { lacks } from '../../support/tools';
import { command, directory, file, link, tree } from '../../support/tree';

/**
 * Runs `which` and returns the printed paths relative to `root`. An `@` in PATH stands for `root`.
 */
function printed(root, args, { cwd = '.', PATH = '/none', ...options } = {}) {
  const env = { PATH: PATH.replaceAll('@', root) };
  const { stdout } = which(args, { cwd: `${root}/${cwd}`, env, ...options });
  return stdout.replaceAll(`${root}/`, '').split('\n').slice(0, -1);
}

test('--canonical resolves symlinks, and with -a prints each real file once', () => {
  const root = tree({ 'real/x': command, 'a/t': link('../real/x'), b: link('a'), 'c/t': command });
  const PATH = '@/a:@/c:@/b';
  expect(printed(root, ['--canonical', 't'], { PATH })).toEqual(['real/x']);
  expect(printed(root, ['--canonical', '-a', 't'], { PATH })).toEqual(['real/x', 'c/t']);
  const all = ['--canonical', '-a', '--glob', '?'];
  expect(printed(root, all, { PATH: `${PATH}:@/real` })).toEqual(['real/x', 'c/t']);
});

describe('--cwd-mode', () => {
  const root = tree({ t: command, 'a/t': command });
  test.each([
    ['auto', '@/a', ['a/t']],
    ['auto', '@/a:', ['a/t', 't']],
    ['always', '@/a', ['t', 'a/t']],
    ['always', '', ['t']],
    ['always', '@/a:.:@:', ['t', 'a/t']],
    ['never', ':.:./:a:@', ['a/t', 't']],
  ])('%s with PATH=%s finds %j', (mode, PATH, expected) => {
    expect(printed(root, ['-a', '--cwd-mode', mode, 't'], { PATH })).toEqual(expected);
  });

  test.each(['--cwd-mode', '--cwd-mode=', '--cwd-mode=often'])(
    '%s fails and lists the valid modes',
    (flag) => {
      const stderr = "which: option '--cwd-mode' requires one of: auto, always, never\n";
      expect(which(['t', flag])).toEqual({ stdout: '', stderr, status: 255 });
    },
  );
});

describe('--workspace', () => {
  const skipped = ['.git', 'node_modules', 'target', 'dist', 'build'].map((name) => `w/${name}/t`);
  const found = [
    'w/node_modules/.bin/t',
    'node_modules/.bin/t',
    'w/t',
    'w/1/2/3/4/5/6/t',
    'w/a/t',
    'w/b/t',
  ];
  const files = [...found.toReversed(), ...skipped, 'w/1/2/3/4/5/6/7/t', 'outside/t'];
  const root = tree({
    ...Object.fromEntries(files.map((name) => [name, command])),
    'w/linked': link('../outside'),
  });

  test('searches node_modules/.bin in each ancestor, then the subdirectories', () => {
    expect(printed(root, ['--workspace', '-a', 't'], { cwd: 'w' })).toEqual(found);
    expect(printed(root, ['--workspace', '--glob', '[t]'], { cwd: 'w' })).toEqual([found[0]]);
  });

  test('applies only to a bare name that is not found on PATH', () => {
    const options = { cwd: 'w', PATH: '@/outside' };
    expect(printed(root, ['--workspace', '-a', 't', '1/t'], options)).toEqual(['outside/t']);
  });

  test('stops at the first match', () => {
    const fs = volumeOf(['/w/a/t', '/w/b/t', '/w/b/c/t']);
    const listed = vi.spyOn(fs, 'readdirSync');
    expect(createResolver({ fs, cwd: '/w', path: '' }).find('t', { workspace: true })).toBe(
      '/w/a/t',
    );
    expect(listed.mock.calls.map(([path]) => path)).toEqual(['/w']);
  });

  test.skipIf(lacks('a second user'))('skips unreadable directories', () => {
    const root = tree({ 'a/t': command, a: directory(0o700), 'b/t': command });
    expect(printed(root, ['--workspace', '-a', 't'], unprivileged)).toEqual(['b/t']);
  });
});

describe('--glob', () => {
  const root = tree({
    ...{ 'a/gz': command, 'a/gb': file(), 'a/gdir': directory(), 'a/x': command },
    ...{ 'b/ga': command, 'b/gb': command, 'b/gz': command },
  });
  const PATH = '@/a:@/b';

  test('prints the first match for each name in sorted order, or every match with -a', () => {
    expect(printed(root, ['--glob', 'g*'], { PATH })).toEqual(['b/ga', 'b/gb', 'a/gz']);
    expect(printed(root, ['--glob', '-a', 'g[!ab]'], { PATH })).toEqual(['a/gz', 'b/gz']);
    expect(printed(root, ['--glob', 'a/*'], { PATH })).toEqual(['a/gz', 'a/x']);
  });

  test('counts a pattern without matches as one name not found', () => {
    const stderr = lines('which: no q* in (a)', 'which: no gd* in (a)');
    const result = which(['--glob', 'q*', 'gd*'], { cwd: root, env: { PATH: 'a' } });
    expect(result).toEqual({ stdout: '', stderr, status: 2 });
  });

  test('treats a character above U+FFFF as one character, even at the end of a name', () => {
    expect(['*[!0-9]', 'a?', 'a??'].map((pattern) => compilePattern(pattern)('a😀'))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('also matches aliases from stdin', () => {
    const options = { input: 'xa=gz\nya=gz\n', env: { PATH: `${root}/a` } };
    const expected = success('xa=gz', `\t${root}/a/gz`, `${root}/a/x`);
    expect(which(['-i', '--glob', 'x*'], options)).toEqual(expected);
  });

  test.each([
    ['stars', `${'*a'.repeat(100)}b`],
    ['nothing but stars', `${'*'.repeat(100_000)}b`],
    ['open brackets', `${'['.repeat(100_000)}\\]`],
    ['one huge bracket', `*[${'b-z'.repeat(30_000)}]`],
    ['question marks', '*?'.repeat(50_000)],
  ])('does not hang on a long pattern of %s', (_, pattern) => {
    expect(compilePattern(pattern)('a'.repeat(255))).toBe(false);
  });
});

test("only the aliases in PowerShell's table match in any letter case", () => {
  const ask = (input) => which(['-i', 'LL'], { input, env: { PATH: '/none' } }).status;
  expect(["alias ll='ls -l'", 'Alias           ll -> ls'].map(ask)).toEqual([1, 0]);
});

test('with --workspace, a pattern that matches on PATH does not search the project', () => {
  const root = tree({ 'a/t1': command, 'w/node_modules/.bin/t2': command });
  const ask = (PATH) => printed(root, ['--workspace', '--glob', 't?'], { cwd: 'w', PATH });
  expect([ask('@/a'), ask('/none')]).toEqual([['a/t1'], ['w/node_modules/.bin/t2']]);
});
