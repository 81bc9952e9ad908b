// Checks that a fix is written for the shell that asked, even if $SHELL names another shell.
import { describe, expect, test } from 'vitest';
import { BIN, PACKAGE, PROGRAM, shell, which } from '../support/run';
import { saveInit } from '../support/shells';
import { lacks, locate } from '../support/tools';
import { file, link, script, tree } from '../support/tree';

function createHome() {
  const HOME = tree({
    '.bashrc': file('PATH=~/.cargo/bin:$PATH\n'),
    '.cargo/bin/fd': script('#!/bin/sh\necho ran\n'),
    'bin/plain': file('#!/bin/sh\necho ran\n'),
    "bin/it's": file('#!/bin/sh\n'),
    'bin/dead': link('/gone'),
    'bin/node': link(process.execPath),
    'bin/npx': link(locate('npx')),
    'bin/which-ts': link(BIN),
    'launcher/which-ts': link(saveInit('launcher')),
    'package.json': file('{}'),
    'node_modules/which-ts': link(PACKAGE),
    'node_modules/.bin/which-ts': link(BIN),
  });
  const npm = { npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  return { cwd: HOME, env: { HOME, PATH: `${HOME}/bin:/usr/bin`, SHELL: '/bin/bash', ...npm } };
}

/** The final command keeps a shell from replacing itself with which-ts. */
const ask = (name, line, options) => shell(name, `${line}; echo ''`, options).stdout;
const fixIn = (screen) => /^ {2}fix: (.*)/m.exec(screen)?.[1];

describe.each([
  ['pwsh', 'bash', /^\$env:PATH = /],
  ['fish', 'bash', /^set -gx PATH /],
  ['tcsh', 'bash', /^setenv PATH /],
  ['bash', 'fish', /^export PATH=/],
  ['zsh', 'nu', /^export PATH=/],
])('in %s, started from %s', (name, loginShell, expected) => {
  test.skipIf(lacks(name)).each(['which-ts', './launcher/which-ts', 'npx which-ts'])(
    'the fix of `%s` works',
    (program) => {
      const options = createHome();
      options.env.SHELL = `/bin/${loginShell}`;
      const fix = fixIn(ask(name, `${program} -e fd`, options));
      expect(fix).toMatch(expected);
      expect(shell(name, `${fix}; fd`, options).stdout).toBe('ran\n');
    },
  );
});

test.skipIf(lacks('fish'))('JSON keeps POSIX syntax', () => {
  expect(ask('fish', 'which-ts -e --json fd', createHome())).toContain('"fix": "export PATH=');
});

test.skipIf(lacks('fish'))('an interactive sh is the shell that asked', () => {
  const options = { ...createHome(), input: `${PROGRAM} -e fd\n` };
  expect(fixIn(ask('fish', 'sh -i', options))).toMatch(/^export PATH=/);
});

describe.skipIf(lacks('nu'))('in nushell', () => {
  test('there is no fix that sets PATH, and ~/.bashrc is not offered as a cause', () => {
    const screen = ask('nu', 'which-ts -e fd', createHome()).replace(/\s+/g, ' ');
    expect(screen).toContain('~/.bashrc adds that directory, but nu does not read that file');
    expect(screen).not.toContain('fix:');
  });

  test('a fix is offered only if it needs no quotes, and it works', () => {
    const options = createHome();
    const fixFor = (name) => fixIn(ask('nu', `which-ts -e "${name}"`, options));
    expect(fixFor("it's")).toBeUndefined();
    expect(shell('nu', `${fixFor('plain')}; ${fixFor('dead')}; plain`, options)).toEqual({
      stdout: 'ran\n',
      stderr: '',
      status: 0,
    });
    expect(fixFor('dead')).toBeUndefined();
  });
});

test.each(['nu', 'elvish', 'xonsh'])('SHELL=%s gets no fix that sets PATH', (name) => {
  const { env, cwd } = createHome();
  const { stdout } = which(['-e', 'fd'], { cwd, env: { ...env, SHELL: `/usr/bin/${name}` } });
  expect(stdout).toContain('.cargo/bin');
  expect(fixIn(stdout)).toBeUndefined();
});
