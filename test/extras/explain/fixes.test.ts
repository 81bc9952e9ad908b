// Tests that a fix is never suggested if it could do harm, and that suggested fixes work.
// fixes.property.test.ts tests how fixes are quoted.
import { chownSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { expectFixed, findings, setUp, withEnv } from '../../support/broken';
import { run, shell, which } from '../../support/run';
import { lacks, locate, NOBODY } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

const withoutFix = (code) => ({ code, path: expect.any(String), message: expect.any(String) });
const venv = (root, ...names) =>
  plant(root, {
    'pyvenv.cfg': file(),
    'bin/activate': file(`PATH="${root}/bin:$PATH"`),
    ...Object.fromEntries(names.map((name) => [`bin/${name}`, command])),
  });

describe.skipIf(lacks('bash'))('a fix that edits a file', () => {
  test.each([
    [
      'an archive appended to it',
      Buffer.concat([Buffer.from('#!/bin/sh\r\nexit\r\n'), gzipSync('x')]),
    ],
    ['binary data far from its start', `#!/bin/sh\r\n${'#\r\n'.repeat(9000)}\0\r\n`],
    ['an encoding other than UTF-8', Buffer.from('#!/bin/sh\r\n#\xe9\r\n', 'latin1')],
    ['more than 256 KiB of text', `#!/bin/sh\r\n${'#\r\n'.repeat(100_000)}`],
  ])('is not suggested for a script with %s', (_, content) => {
    expect(findings('t', setUp({ 'bin/t': script(content) }).options)).toEqual([
      withoutFix('crlf-shebang'),
    ]);
  });

  test('is not suggested if it would renumber the lines of a working script', () => {
    const { options } = setUp({
      'bin/t': script('\n#!/bin/bash\ntail -n +4 "$0"; exit\npayload\n'),
    });
    expect(shell('bash', 't', options).stdout).toBe('payload\n');
    expect(findings('t', options)).toEqual([withoutFix('bad-shebang')]);
  });

  test.each([' #!/bin/sh', '\t#!/usr/bin/env sh', '\ufeff#!/bin/sh'])(
    'is not suggested for %j, because the script may work only in bash',
    (line) => {
      const { options } = setUp({ 'bin/t': script(`${line}\na=(x y); echo "\${a[1]}"\n`) });
      expect(shell('bash', 't', options).stdout).toBe('y\n');
      expect(findings('t', options)).toEqual([withoutFix('bad-shebang')]);
    },
  );

  test.each([' #!/bin/bash\n', '\ufeff#!/bin/sh\r\n'])('is suggested for %j', (line) => {
    const { options } = setUp({ 'bin/t': script(line) });
    expect(findings('t', options)[0].fix).toContain('sed');
  });

  test('is not suggested for a version file that is a symlink', () => {
    const { options } = setUp(
      {
        '.pyenv/shims/t': script('#!/bin/sh\nexec "/bin/sh" exec t\n'),
        'w/.python-version': link('../data.csv'),
        'data.csv': file('\ufeffa,b\r\n'),
      },
      '@/.pyenv/shims',
    );
    expect(findings('t', options)).toEqual([withoutFix('dead-shim')]);
  });
});

describe.skipIf(lacks('bash', 'a second user'))('files in or near the working directory', () => {
  const giveAway = (path) => run('/bin/chown', ['-hR', `${NOBODY}`, path]);

  test.each(['venv', 'venv/bin/activate'])(
    "another user's %s is reported, but gets no fix",
    (part) => {
      const parent = tree({ '.': directory(0o1777), w: directory() });
      venv(`${parent}/venv`, 'ls', 'python3', 'zig');
      const options = { cwd: `${parent}/w` };
      expect(expectFixed('not-on-path', 'zig', options).fix).toMatch(/^\. /);
      giveAway(`${parent}/${part}`);
      for (const name of ['ls', 'python3', 'zig'])
        expect(findings(name, options).filter(({ path }) => path.includes('venv'))).toEqual([
          withoutFix('not-on-path'),
        ]);
    },
  );

  test.each([
    ['node_modules/.bin/zig', command, 'zig', 'not-on-path'],
    ['plain', file('#!/bin/sh\n'), './plain', 'not-executable'],
    ['crlf', script('#!/bin/sh\r\n'), './crlf', 'crlf-shebang'],
  ])("another user's %s gets no fix", (path, make, name, code) => {
    const cwd = tree({ [path]: make });
    expect(findings(name, { cwd })[0]).toHaveProperty('fix');
    chownSync(`${cwd}/${path}`, NOBODY, NOBODY);
    expect(findings(name, { cwd })).toEqual([withoutFix(code)]);
  });

  test('chmod is not suggested through a symlink that any user could have created', () => {
    const cwd = tree({ '.': directory(0o1777), t: link(`${tree({ secret: file() })}/secret`) });
    expect(findings('./t', { cwd })).toEqual([withoutFix('not-executable')]);
  });

  test("a project's file never replaces a command on PATH, except for Python", () => {
    const cwd = tree({ 'node_modules/.bin/ls': command, 'vendor/bin/cat': command, true: command });
    venv(`${cwd}/.venv`, 'env', 'python3');
    const copyOf = (name) => findings(name, { cwd }).find(({ code }) => code === 'not-on-path');
    for (const name of ['ls', 'cat', 'env', 'true'])
      expect(copyOf(name)).toEqual(withoutFix('not-on-path'));
    expect(copyOf('true').message).not.toContain('run');
    // Python works and no environment is active, so activating this one is only an alternative.
    expect(copyOf('python3')).toEqual(withoutFix('not-on-path'));
    const { stdout } = which(['-e', 'python3'], { cwd, env: { PATH: '/usr/bin' } });
    expect(/to use that copy instead: (.*)/.exec(stdout)?.[1]).toMatch(
      /^\. .*\/\.venv\/bin\/activate$/,
    );
  });

  test('no fix writes a control character from the home directory to GITHUB_PATH', () => {
    const HOME = `${tree()}/a\x1bb`;
    venv(`${HOME}/app/.venv`, 'zig');
    const options = { cwd: `${HOME}/app`, env: { HOME, PATH: '/usr/bin' } };
    expect(findings('zig', options)[0].fix).toBe('. ~/app/.venv/bin/activate');
    const inGithub = withEnv(options, { GITHUB_PATH: `${HOME}/github` });
    expect(findings('zig', inGithub)).toEqual([withoutFix('not-on-path')]);
  });

  test("a project's directory goes to the end of PATH", () => {
    const cwd = tree({ 'node_modules/.bin/zig': command });
    const env = { GITHUB_PATH: `${cwd}/github` };
    const { fix } = expectFixed('not-on-path', 'zig', { cwd, env });
    expect(fix).toBe(`export PATH="$PATH":${cwd}/node_modules/.bin`);
  });
});

describe.skipIf(lacks('bash'))('a suggested fix works', () => {
  test('in a GitHub Actions step, and also in later steps', () => {
    const { root, options } = setUp({ 'home/.local/bin/zig': command, github: file('/first\n') });
    expectFixed('not-on-path', 'zig', withEnv(options, { GITHUB_PATH: `${root}/github` }));
    expect(readFileSync(`${root}/github`, 'utf8')).toBe(`/first\n${root}/home/.local/bin\n`);
  });

  test("with --path, by giving the full path and ignoring this shell's startup files", () => {
    const { options } = setUp(
      { 'home/.cargo/bin/zig': command, 'home/.bashrc': file('PATH=~/.cargo/bin:$PATH') },
      '@/home/.cargo/bin',
    );
    const [{ message, fix }] = findings('--path /usr/bin:/none zig', options);
    expect(message).toBe('it is in ~/.cargo/bin, which is not on that PATH');
    expect(shell('dash', fix).status).toBe(0);
    expect(findings('--path /usr/bin:/none', options)).toEqual([withoutFix('missing-directory')]);
  });

  test.for(['tcsh', 'fish'])(
    "in %s, by sourcing a real virtual environment's script for that shell",
    (name, { skip }) => {
      skip(lacks(name, 'python3'));
      const cwd = tree();
      run(locate('python3'), ['-m', 'venv', '--without-pip', `${cwd}/.venv`]);
      plant(cwd, { '.venv/bin/zig': command });
      const options = { cwd, env: { SHELL: locate(name), PATH: '/usr/bin', HOME: cwd } };
      const [, fix] = which(['--explain', 'zig'], options).stdout.split('fix: ');
      expect(shell(name, `set prompt\n${fix}zig`, options)).toMatchObject({
        stderr: '',
        status: 0,
      });
    },
  );
});

test.skipIf(lacks('patchelf'))(
  'a * in RUNPATH, the home directory or the working directory is not treated as a wildcard',
  () => {
    const stars = 'd/*/*/*/*/*/*/*';
    const links = Array.from({ length: 30 }, (_, i) => [`d/${i}`, link('.')]);
    const root = tree({
      ...Object.fromEntries(links),
      'd/*': link('.'),
      t: script(readFileSync('/bin/true')),
    });
    run(locate('patchelf'), ['--add-needed', 'libnone.so', `${root}/t`]);
    run(locate('patchelf'), ['--set-rpath', `$ORIGIN/${stars}`, `${root}/t`]);
    const HOME = `${root}/${stars}`;
    const options = { cwd: HOME, env: { HOME, ZDOTDIR: HOME, PYENV_ROOT: HOME } };
    expect(findings(`${root}/t`, options)).toMatchObject([{ code: 'missing-library' }]);
    expect(findings('unheard-of', options)).toEqual([]);
  },
);
