// Tests that if a path cannot be reached, the finding names the first component that fails.
import { describe, expect, test } from 'vitest';
import { PROGRAM, run, unprivileged, which } from '../../support/run';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, link, script, tree } from '../../support/tree';

function explain(args, entries, settings = {}) {
  const HOME = tree(entries);
  const { PATH = '/usr/bin', ...user } = settings;
  const env = { HOME, PATH: PATH.replace('~', HOME) };
  return which(['-e', ...args], { cwd: HOME, env, ...user })
    .stdout.replace(/\n {4}/g, ' ')
    .split('\n');
}

test.each([
  ['~/run is not a directory', { run: file() }],
  ['~/run does not exist', {}],
  ['~/run links to ~/gone, which does not exist', { run: link('gone') }],
  ['~/run links to ~/a/b, but ~/a is not a directory', { run: link('a/b'), a: file() }],
  ['~/run leads to a symlink loop', { run: link('run') }],
  ['~/run links to ~/run, which does not exist', { run: link('gone/../run') }],
  ['there is no file at that path', { run: directory() }],
])('run/start.sh is explained with: %s', (expectedText, entries) => {
  const [, cause] = explain(['run/start.sh'], entries);
  expect(cause).toBe(`  ${expectedText}`);
});

test("a PATH entry behind a broken symlink is reported with the link's target, and gets no fix", () => {
  const entries = { shell: link('versions/v20/installation'), versions: directory() };
  const expectedText =
    '~/shell/bin cannot be reached: ~/shell links to ~/versions/v20/installation, which does not exist';
  const settings = { PATH: '~/shell/bin:/usr/bin' };
  expect(explain([], entries, settings).slice(1)).toEqual([`  ${expectedText}`, '']);
  expect(explain(['unheard-of'], entries, settings).slice(1)).toEqual([
    `  the PATH entry ${expectedText}`,
    '',
  ]);
});

test('--check reports a broken symlink on PATH only for the command that its target is named after', () => {
  const HOME = tree({ shell: link('zig-versions/v1/installation') });
  const check = (name) =>
    which(['--check', name], { env: { HOME, PATH: `${HOME}/shell/bin` } }).stderr;
  expect(['zig', 'unheard-of'].map((name) => check(name).includes('links to'))).toEqual([
    true,
    false,
  ]);
});

test('a spelling suggestion comes before the report of a broken symlink on PATH', () => {
  const [, first, second] = explain(
    ['tuoch'],
    { shell: link('gone') },
    { PATH: '~/shell/bin:/usr/bin' },
  );
  expect([first, second]).toEqual(['  did you mean touch?', expect.stringContaining('~/gone')]);
});

test('a broken symlink in the path of an interpreter is reported', () => {
  const [, cause] = explain(['./t'], { t: script('#!venv/bin/python\n'), venv: link('gone') });
  expect(cause).toMatch(/interpreter .* ~\/venv links to ~\/gone, which does not exist$/);
});

describe.skipIf(lacks('a second user'))('for another user', () => {
  test.each([
    ['~/a/b/t', '750', () => ({ 'a/b/t': file('', 0o750) })],
    ['~/a', '700', () => ({ 'a/b/t': command, a: directory(0o700) })],
  ])('%s is reported as inaccessible, with its owner and mode', (step, mode, entries) => {
    const [, cause] = explain(['a/b/t'], entries(), unprivileged);
    const action = step === '~/a/b/t' ? 'run' : 'accessed';
    expect(cause).toBe(
      `  ${step} cannot be ${action}: permission denied (owner root, mode ${mode})`,
    );
  });
});

test.skipIf(lacks('a mount namespace'))('a noexec mount is reported with its mount point', () => {
  const HOME = tree({ 'my disk': directory() });
  const inside = `mount -t tmpfs -o noexec none my* && cp /bin/true my* && ${PROGRAM} -e my*/true`;
  const options = { cwd: HOME, env: { HOME, PATH: '/usr/bin:/bin' } };
  expect(run(locate('unshare'), ['-rm', 'sh', '-c', inside], options).stdout).toContain(
    "is on ~/'my disk', which is mounted noexec\n",
  );
});
