// Tests that --explain never says "will not start" about a command that starts.
// The tests run the commands, to compare each verdict with what really happens.
import { readFileSync, realpathSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readElf } from '../../../src/extras/explain/start/binary/elf';
import { hostSystem } from '../../../src/host/node';
import { findings, setUp, withEnv } from '../../support/broken';
import { createResolver } from '../../support/library';
import { PROGRAM, run, shell, unprivileged, which } from '../../support/run';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

const isBroken = (name, options) =>
  JSON.parse(which(['--explain', '--json', name], options).stdout).results[0].broken;
const prose = (name, options) => which(['--explain', name], options).stdout.replace(/\n {4}/g, ' ');

function expectToStart(name, options, runner = 'bash') {
  expect(shell(runner, name, options)).toMatchObject({ stderr: '', status: 0 });
  expect(isBroken(name, options)).toBe(false);
}

function expectToFail(name, options) {
  expect(shell('bash', name, options).status).not.toBe(0);
  expect(isBroken(name, options)).toBe(true);
}

/**
 * Creates a binary at `path` that starts only if its library is in LD_LIBRARY_PATH.
 * Returns the directory that contains the library.
 */
function needingLibrary(path) {
  const root = tree({ 'a.c': file('int a;'), lib: directory() });
  run(locate('gcc'), ['-shared', 'a.c', '-o', 'lib/libown.so'], {
    cwd: root,
    env: { PATH: '/usr/bin' },
  });
  plant('/', { [path]: script(readFileSync('/bin/true')) });
  run(locate('patchelf'), ['--add-needed', 'libown.so', path]);
  return `${root}/lib`;
}

describe.skipIf(lacks('bash'))('a script', () => {
  test.each([
    ['it is empty', ''],
    ['a blank line hides a #! line with a missing interpreter', '\n#!/none/bash\ntrue\n'],
    [
      'a blank line hides its #! line, and it restarts itself with exec',
      '\n#!/usr/bin/awk -f\nexec true "$0"\n',
    ],
    ['a space hides a #! line for another POSIX shell', ' #!/bin/mksh\ntrue\n'],
    ['it has no #! line and begins with a brace', '{ "true"; }\n'],
    ['its #! line has a carriage return that Perl accepts', '#!/usr/bin/perl -w\r\n'],
  ])('starts if %s', (_, text) => expectToStart('t', setUp({ 'bin/t': script(text) }).options));

  test('starts if it is a symlink saved as text, and the text names a command', () => {
    expectToStart('t', setUp({ 'bin/t': script('u'), 'bin/u': command }).options);
  });

  test.each(['#!/bin/sh -e\r\n', '#!/bin/bash -eu\r\n', '#!/bin/sh \r\n'])(
    'fails with %j',
    (text) => {
      expectToFail('t', setUp({ 'bin/t': script(text) }).options);
    },
  );

  test.skipIf(lacks('zsh'))('with #!bash starts only in zsh', () => {
    const { options } = setUp({ 'bin/t': script('#!bash\n') });
    expectToStart('t', withEnv(options, { SHELL: '/bin/zsh' }), 'zsh');
    expectToFail('t', withEnv(options, { SHELL: '/bin/bash' }));
  });

  test.each([
    ['-S sh -u', 'a script for /usr/bin/sh, which is installed'],
    ['-S sh -c A=1', 'a script for /usr/bin/sh, which is installed'],
    ['-S -u A sh', 'env unsets variables first'],
    ['-S -u A B=1 sh -u', 'env sets variables first'],
    ['-S "sh" -u', 'a script for /usr/bin/env; nothing else was checked'],
    ['-S -u PATH sh', 'a script for /usr/bin/env; nothing else was checked'],
  ])('with the arguments %s for env is described as: %s', (args, expected) => {
    const { options } = setUp({ 'bin/t': script(`#!/usr/bin/env ${args}\n`) });
    expectToStart('t', options);
    expect(prose('t', options)).toContain(expected);
  });

  test.skipIf(lacks('gcc', 'patchelf'))('is not checked further if env -S sets variables', () => {
    const PATH = tree({ bare: script('#!/usr/bin/env -S inner\n') });
    plant(PATH, {
      t: script(`#!/usr/bin/env -S LD_LIBRARY_PATH=${needingLibrary(`${PATH}/inner`)} inner\n`),
    });
    expectToFail('bare', { env: { PATH } });
    expectToStart('t', { env: { PATH } });
    expect(prose('t', { env: { PATH } })).toContain(
      'env sets variables first, so nothing else was checked',
    );
  });
});

describe.skipIf(lacks('bash', 'rbenv'))('with the real rbenv', () => {
  function install(entries) {
    const HOME = tree({
      '.rbenv/versions/3.3.0/bin/ruby': command,
      'w/.ruby-version': file('9'),
      ...entries,
    });
    const options = {
      cwd: `${HOME}/w`,
      env: { HOME, PATH: `${HOME}/.rbenv/shims:${HOME}/bin:/usr/bin` },
    };
    run(locate('rbenv'), ['rehash'], options);
    return options;
  }

  test('env -S may select the version', () => {
    expectToStart(
      't',
      install({ 'bin/t': script('#!/usr/bin/env -S RBENV_VERSION=3.3.0 ruby\n') }),
    );
  });

  test('a version file next to a script overrides the version file in the working directory', () => {
    const t = script('#!/usr/bin/env ruby\n');
    expectToStart('t', install({ 'bin/t': t, 'bin/.ruby-version': file('3.3.0') }));
    expectToFail(
      't',
      install({ 'bin/t': t, 'bin/.ruby-version': file('9'), 'w/.ruby-version': file('3.3.0') }),
    );
  });

  test.skipIf(lacks('gcc', 'patchelf'))("a plugin's hook may set variables", () => {
    const options = install({ 'w/.ruby-version': file('3.3.0') });
    const root = `${options.env.HOME}/.rbenv`;
    const lib = needingLibrary(`${root}/versions/3.3.0/bin/ruby`);
    expectToFail('ruby', options);
    plant(root, { 'plugins/p/etc/rbenv.d/exec/p.bash': file(`export LD_LIBRARY_PATH=${lib}`) });
    expectToStart('ruby', options);
  });
});

test.skipIf(lacks('bash', 'gcc', 'patchelf'))("an asdf plugin's exec-env may set variables", () => {
  const HOME = tree({ '.tool-versions': file('p 1\n') });
  const real = `${HOME}/.asdf/installs/p/1/bin/t`;
  plant(HOME, {
    '.asdf/shims/t': script('#!/bin/sh\n# asdf-plugin: p 1\nexec asdf exec "t"\n'),
    '.asdf/plugins/p/bin/exec-env': file(`export LD_LIBRARY_PATH=${needingLibrary(real)}`),
    'bin/asdf': script(`#!/bin/sh\n. ~/.asdf/plugins/p/bin/exec-env; exec ${real}`),
  });
  expectToStart('t', { cwd: HOME, env: { HOME, PATH: `${HOME}/.asdf/shims:${HOME}/bin` } });
});

test.skipIf(lacks('bash', 'musl-gcc', 'patchelf', 'a mount namespace'))(
  "a musl loader with the file name of glibc's loader is not checked by glibc's rules",
  () => {
    const root = tree({ 't.c': file('int main(void) { return 0; }'), lib: directory() });
    const options = { cwd: root, env: { PATH: '/usr/bin' } };
    run(locate('musl-gcc'), ['t.c', '-o', 't'], options);
    const musl = realpathSync(readElf(`${root}/t`, hostSystem.files).loader);
    const disguised = '/usr/lib/gcc/ld-linux-x86-64.so.2';
    run(
      locate('patchelf'),
      ['--set-interpreter', disguised, '--add-needed', 'libxnet.so.9', 't'],
      options,
    );
    plant(root, { 'lib/ld-linux-x86-64.so.2': link(musl) });
    const inside = `mount --bind lib /usr/lib/gcc && ./t && ${PROGRAM} --explain ./t`;
    expect(run(locate('unshare'), ['-rm', 'sh', '-c', inside], options).stdout).toContain(
      'its libraries were not checked',
    );
  },
);

test.skipIf(lacks('bash', 'gcc', 'patchelf')).each(['', 'env '])(
  'an alias may set variables with "%sNAME=value"',
  (lead) => {
    const bin = tree();
    const input = `a='${lead}LD_LIBRARY_PATH=${needingLibrary(`${bin}/t`)} t'`;
    const options = { env: { PATH: `${bin}:/usr/bin` } };
    expectToFail('t', options);
    expect(shell('bash', `shopt -s expand_aliases; alias ${input}\na`, options).status).toBe(0);
    const { stdout } = which(['--explain', '-i', 'a'], { ...options, input });
    expect(stdout).not.toMatch(/not\s+start/);
    expect(stdout).toContain('the alias changes the environment');
    expect(which(['--check', '-i', 'a'], { ...options, input }).status).toBe(0);
  },
);

test('on macOS, a script whose interpreter is a script is not broken if SHELL is empty', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const path = tree({ binary: script('MZqFpD') });
  plant(path, { inner: script(`#!${path}/binary\n`), t: script(`#!${path}/inner\n`) });
  const isBrokenWith = (SHELL) => {
    vi.stubEnv('SHELL', SHELL);
    return createResolver({ platform: 'darwin', path }).explain('t').broken;
  };
  expect(['/bin/bash', ''].map(isBrokenWith)).toEqual([true, false]);
});

test('a snap is not mistaken for a rustup shim if both link to the same file', () => {
  const { options } = setUp({
    snap: command,
    'bin/rustup': link('../snap'),
    'bin/firefox': link('../snap'),
  });
  expect(findings('firefox', options)).toEqual([]);
});

test.skipIf(lacks('patchelf'))(
  'a 32-bit program with a missing loader is described as 32-bit',
  () => {
    const bytes = Buffer.alloc(128);
    bytes.write('7f454c46010101', 'hex');
    // These offsets and values describe an x86 ELF program whose only program header names the
    // loader.
    for (const [at, value] of [
      [16, 2],
      [18, 3],
      [28, 52],
      [42, 32],
      [44, 1],
      [52, 3],
      [56, 84],
      [68, 22],
    ])
      bytes[at] = value;
    bytes.write('/none/ld-linux.so.2', 84);
    const { options } = setUp({ 'bin/t': script(bytes) });
    expectToFail('t', options);
    expect(findings('t', options)).toMatchObject([
      { code: 'missing-loader', message: expect.stringContaining('32-bit') },
    ]);
  },
);

describe('a working command gets one line that says what was checked', () => {
  test('for a script, the line covers only the interpreter', () => {
    const { options } = setUp({ 'bin/t': script('#!/bin/sh\n/none\n') });
    expect(prose('t', options)).toMatch(/\n {2}a script for \/bin\/sh, which is installed\n$/);
  });

  test.skipIf(lacks('ldd'))('for a binary, the line counts as many libraries as ldd finds', () => {
    const count = run(locate('ldd'), ['/bin/ls']).stdout.match(/=>/g).length;
    expect(prose('/bin/ls', {})).toMatch(
      new RegExp(`^.*\n  an? \\S+ program; its ${count} libraries were found\n$`),
    );
  });

  test.skipIf(lacks('a second user'))(
    'for an unreadable file, the line says that the check stopped',
    () => {
      const t = `${tree({ t: file('x', 0o711) })}/t`;
      expect(prose(t, unprivileged)).toContain('a file that cannot be read, so it was not checked');
    },
  );
});
