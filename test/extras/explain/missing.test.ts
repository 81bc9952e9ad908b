// Tests commands that are not found. The cause must be reported, and the command must
// run after the fix.
import { describe, expect, test } from 'vitest';
import { expectFixed, findings, setUp, withEnv } from '../../support/broken';
import { PROGRAM, run, shell, which } from '../../support/run';
import { lacks, locate } from '../../support/tools';
import { command, file, link, plant, tree } from '../../support/tree';

describe.skipIf(lacks('bash'))('a command that is not on PATH', () => {
  test.each([
    ['home/.bun/bin', 'not on PATH'],
    ['home/.unheard-of/bin', 'not on PATH'],
    ['home/.local/share/gem/ruby/3.1.0/bin', 'not on PATH'],
  ])('is found in %s, and the fix makes it run', (installDirectory, expected) => {
    const { options } = setUp({ [`${installDirectory}/zig`]: command });
    expect(expectFixed('not-on-path', 'zig', options).message).toContain(expected);
  });

  test.skipIf(lacks('python3'))(
    'is fixed by activating a real virtual environment of any name',
    () => {
      const cwd = tree();
      run(locate('python3'), ['-m', 'venv', '--without-pip', `${cwd}/mine`]);
      plant(cwd, { 'mine/bin/zig': command });
      expect(expectFixed('not-on-path', 'zig', { cwd }).fix).toMatch(
        /^\. .*\/mine\/bin\/activate$/,
      );
    },
  );

  test.each(['prefix=~/pk', '\ufeffprefix = "${HOME}/pk"\r', '; prefix=/x\nprefix=~/pk # mine'])(
    'is found through the .npmrc line %j',
    (line) => {
      const { options } = setUp({
        'home/.npmrc': file(`${line}\n//host/:_authToken=SECRET\n`),
        'home/pk/bin/zig': command,
      });
      expectFixed('not-on-path', 'zig', options);
      expect(which(['--explain', 'zig'], options).stdout).not.toContain('SECRET');
    },
  );

  test.each([
    [
      '.bashrc',
      'export PATH="$HOME/kit/bin:$PATH" # SECRET',
      'line 2 of ~/.bashrc adds that directory, and interactive non-login shells read that file',
    ],
    ['.bashrc', 'KIT=~/kit; [ -d $KIT ] && PATH=${PATH}:${KIT}/bin', 'line 2 of ~/.bashrc'],
    ['.bashrc', '. "$HOME/kit/env"', 'line 1 of ~/kit/env'],
    ['.bashrc', 'PATH=$PATH:~/kit/bin\r', 'Windows line endings'],
    [
      '.profile',
      'case :$PATH: in *) export PATH=${X:-$HOME}/kit/bin:$(x y):$PATH;; esac',
      'only login shells',
    ],
    [
      '.zshrc',
      'path+=(\n  ~/kit/bin\n)',
      'line 3 of ~/.zshrc adds that directory, but bash does not read that file',
    ],
    [
      '.config/fish/conf.d/k.fish',
      'fish_add_path -g ~/kit/bin',
      'line 2 of ~/.config/fish/conf.d/k.fish',
    ],
    ['.config/fish/config.fish', 'set -gx K ~/kit\nset -gx PATH $K/bin $PATH', 'line 3'],
    ['.cshrc', 'set path = ( $path ~/kit/bin )', 'line 2'],
  ])('is traced to ~/%s if that file contains %j', (name, line, expected) => {
    const { options } = setUp({
      [`home/${name}`]: file(`export TOKEN=SECRET${line.endsWith('\r') ? '\r' : ''}\n${line}\n`),
      'home/kit/env': file('export PATH=~/kit/bin:$PATH\n. ~/kit/env'),
      'home/kit/bin/zig': command,
    });
    const { message } = expectFixed('not-on-path', 'zig', withEnv(options, { SHELL: '/bin/bash' }));
    expect(message).toContain(expected);
    expect(message).not.toMatch(/SECRET|export/);
  });

  test.each([
    '# PATH=~/kit/bin',
    "PATH='$HOME/kit/bin'",
    'PATH=~/kit/bin make',
    "alias a='PATH=~/kit/bin'",
    'MANPATH=~/kit/bin',
  ])('is not traced to the startup file line %j', (line) => {
    const { options } = setUp({ 'home/.bashrc': file(line), 'home/kit/bin/zig-zag': command });
    // The search of the home directory still finds the command, but the message mentions no line.
    expect(findings('zig-zag', options)).toMatchObject([
      { message: 'it is in ~/kit/bin, which is not on PATH' },
    ]);
  });

  test.each([
    ['@/tools', 'incomplete-path'],
    ['$PATH:@/tools', 'unexpanded-entry'],
  ])('is fixed by restoring the system directories to PATH=%s', (PATH, code) => {
    const { root, options } = setUp({ 'tools/x': command });
    const lost = withEnv(options, { PATH: PATH.replace('@', root) });
    expectFixed(code, 'ls', lost);
    expect(findings('ls', lost).at(-1).message).toMatch(/bin, which is not on PATH/);
  });

  test('is also reported if it is not executable or is a broken symlink', () => {
    const { options } = setUp({
      'w/node_modules/.bin/gen': link('../gen.js'),
      'w/node_modules/gen.js': file('#!/bin/sh\n'),
      'home/.local/bin/dead': link('gone'),
    });
    const [{ code, fix }] = findings('gen', options);
    expect([code, findings('gen', options, fix)[0].code]).toEqual([
      'not-executable',
      'not-on-path',
    ]);
    expect(findings('dead', options)).toMatchObject([{ code: 'broken-symlink' }]);
  });

  test('is reported at most once if another copy is on PATH', () => {
    const { options } = setUp({
      'bin/t': command,
      'home/bin/t': command,
      'home/.local/bin/t': command,
    });
    expect(findings('t', options)).toMatchObject([{ code: 'not-on-path' }]);
  });
});

test
  .skipIf(lacks('bash'))
  .each([
    '@/jdk/bin/jtool',
    '@/jdk',
    '@/jdk/bin\r',
    ' @/jdk/bin',
    '@/jdk/bin;/bin',
    '~/../jdk/bin ',
  ])('the mistyped PATH entry %j is reported and fixed', (entry) => {
  const { options } = setUp({ 'jdk/bin/jtool': command, 'home/x': file() }, `relative:${entry}`);
  expect(expectFixed('mistyped-entry', 'jtool', options).fix).toContain('=relative:');
});

describe.skipIf(lacks('bash'))('other causes', () => {
  test.each([
    ['cd', 'builtin'],
    ['source', 'builtin'],
    ['while', 'keyword'],
  ])('%s is a %s', (name, kind) => {
    expect(shell('bash', `type -t ${name}`).stdout).toBe(`${kind}\n`);
    expect(findings(name, setUp({}).options)).toMatchObject([
      { code: 'shell-builtin', message: expect.stringContaining(kind) },
    ]);
  });

  test('nvm is reported as a shell function', () => {
    expectFixed(
      'shell-builtin',
      'nvm',
      setUp({ 'home/.nvm/nvm.sh': file('nvm() { :; }') }).options,
    );
  });

  test('a missing PATH entry is reported if it is named after the command', () => {
    expect(findings('zig', setUp({}, '/none/zig-0.13/bin').options)).toMatchObject([
      { code: 'missing-directory' },
    ]);
  });

  test('no fix deletes a shim whose version manager is missing', () => {
    const { options } = setUp({ 'bin/t': link('../gone/mise') });
    expect(findings('t', options)).toEqual([
      { code: 'dead-shim', path: expect.any(String), message: expect.stringContaining('mise') },
    ]);
  });
});

test.skipIf(lacks('fish'))(
  "the printed fix is written for the user's shell, and works in fish",
  () => {
    const { options } = setUp({ 'home/.bun/bin/zig': command });
    const formatFix = (SHELL) =>
      which(['--explain', 'zig'], withEnv(options, { SHELL })).stdout.split('fix: ')[1];
    expect(shell('fish', `${formatFix('/usr/bin/fish')}zig`, options)).toMatchObject({
      stderr: '',
      status: 0,
    });
    expect(formatFix('/usr/bin/pwsh')).toMatch(
      /^\$env:PATH = '.*it''s \$odd.*' \+ ':' \+ \$env:PATH\n$/,
    );
    expect(findings('zig', withEnv(options, { SHELL: '/usr/bin/fish' }))[0].fix).toMatch(
      /^export /,
    );
  },
);

test("a PATH entry that Node's permission model hides is reported as not checked", () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const NODE_OPTIONS = `${flag} --no-warnings --allow-fs-read=${tree().replace(/[^/]+$/, '*')}`;
  const { stdout } = shell('dash', `${PROGRAM} --explain --path /usr/bin`, {
    env: { NODE_OPTIONS },
  });
  expect(stdout).toMatch(/^.*\n {2}\/usr\/bin cannot be checked.*\n$/);
});
