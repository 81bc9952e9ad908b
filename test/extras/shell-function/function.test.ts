// Tests the `which` shell function and the launcher that --init generates, in real shells.
import { cpSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { INIT_TARGETS } from '../../../src/extras/shell-function/targets';
import { lines, PACKAGE, run, shell, success, which } from '../../support/run';
import { awkwardInstallation, SH_FAMILY, saveInit, withFunction } from '../../support/shells';
import { lacks, locate } from '../../support/tools';
import { command, tree } from '../../support/tree';

const root = tree({ t: command, echo: command });
const T = `${root}/t`;
const withPath = (name, code) =>
  name === 'tcsh' ? `(setenv PATH ${root}; ${code})` : `PATH=${root} ${code}`;

const awkward = awkwardInstallation();

describe.each([...SH_FAMILY, 'fish', 'tcsh'])('in %s', (name) => {
  const it = test.skipIf(lacks(name));
  const alias = (word, value) => `alias ${word}${/fish|tcsh/.test(name) ? ' ' : '='}'${value}'`;

  it('the Node CLI starts from a path with special characters, with no Node on PATH', () => {
    const code = withPath(name, 'which --canonical t');
    expect(withFunction(name, code, { installation: awkward })).toEqual(success(T));
  });

  it('in a pipe, an alias is shown only with --shell or -i', () => {
    const calls = [
      'which t',
      'which --shell --skip-alias t',
      'which --shell ll',
      'alias | which -i ll',
    ];
    const code = lines(alias('t', 'u'), alias('ll', 't -l'), ...calls);
    const { stdout } = withFunction(name, code, { env: { PATH: root } });
    const ll = '(alias )?ll.*t -l.?\n';
    // --shell follows the alias ll to the alias t. -i, like GNU which, looks for t on PATH instead.
    expect(stdout).toMatch(new RegExp(`^${T}\n${T}\n${ll}\t(alias )?t\\W+u'?\n${ll}\t${T}\n$`));
  });

  it('-a shows each of several aliases once', () => {
    const code = lines(alias('aa', 'u'), alias('bb', 'u'), 'which --shell -a aa bb');
    const { stdout, status } = withFunction(name, code, { env: { PATH: root } });
    expect([stdout.match(/aa|bb/g).sort(), status]).toEqual([['aa', 'bb'], 0]);
  });

  // tcsh has no functions. Its `which` is an alias that always starts the Node CLI.
  if (name === 'tcsh') return;

  it('--shell reports functions and builtins', () => {
    const define = name === 'fish' ? 'function t; u; end' : 't() { u; }';
    const ask = (args) =>
      withFunction(name, `${define}\nwhich --shell ${args}`, { env: { PATH: root } });
    expect(ask('t').stdout).toMatch(/^(t ?\(\).*u|function t.*u|t: shell function)/s);
    expect(ask('--skip-functions t cd')).toEqual(success(T, 'cd: shell builtin'));
    expect(ask('-a echo')).toEqual(success('echo: shell builtin', `${root}/echo`));
    expect(ask('while')).toEqual(
      success(`while: shell ${name === 'fish' ? 'builtin' : 'keyword'}`),
    );
  });

  it('an alias shows the builtin or function that it runs, instead of a file with the same name', () => {
    const define = name === 'fish' ? 'function t; u; end' : 't() { u; }';
    const code = lines(define, alias('both', 'echo | t'), 'which --shell both');
    const { stdout } = withFunction(name, code, { env: { PATH: root } });
    expect(stdout).toMatch(/both.*\n\techo: shell builtin\n\t(t ?\(|function t|t: shell function)/);
  });

  it.skipIf(lacks(name, 'strace'))('simple lookups do not start a process', () => {
    const forks = (code) => {
      const log = `${tree()}/log`;
      const trace = [locate('strace'), '-f', '-o', log, '-e', 'trace=fork,vfork,clone,clone3'];
      withFunction(name, code, { env: { PATH: root }, prefix: trace });
      return readFileSync(log, 'utf8').match(/(fork|clone3?)\((?!.*CLONE_THREAD)/g)?.length ?? 0;
    };
    const atRest = forks('');
    expect(forks('which t none; which -a t; which -s t')).toBe(atRest);
    expect(forks('which ./t; echo')).toBeGreaterThan(atRest);
  });
});

describe.each(SH_FAMILY)('the function in %s', (name) => {
  const it = test.skipIf(lacks(name));
  const calls = 'which t\nwhich --canonical t\nwhich -s none || which --shell t';
  const env = { PATH: root };
  const expandAliases = name === 'bash' ? 'shopt -s expand_aliases' : '';

  it.each([
    ['the options -e, -u and -f', 'set -euf'],
    ['an unusual IFS', "IFS='t/:1_'"],
    ['user functions named test and printf', 'test() { exit 9; }; printf() { exit 9; }'],
  ])('works with %s', (_, before) => {
    expect(withFunction(name, calls, { before, env })).toEqual(success(T, T, T));
  });

  it('works if the user has aliased every command that it uses', () => {
    const code = which(['--init', 'sh']).stdout;
    const used = new Set(code.match(/(?<=\\)[a-z]+|\btest|\bprintf?|\bwhich\b/g));
    const reserved = /bash|zsh/.test(name) ? ['do', 'done', 'fi', 'case', 'local', 'shopt'] : [];
    const aliases = [...used, ...reserved].map((word) => `${word}='exit 9'`).join(' ');
    const before = lines(expandAliases, `alias ${aliases}`, name === 'zsh' ? 'alias -g sh=x' : '');
    expect(withFunction(name, calls, { before, env })).toEqual(success(T, T, T));
  });

  it.skipIf(lacks('/dev/full'))('reports a full disk as the Node CLI does', () => {
    const stderr = lines(
      `which: no none in (${root})`,
      'which: write error: no space left on device',
    );
    expect(withFunction(name, 'which t none >/dev/full', { env })).toEqual({
      stdout: '',
      stderr,
      status: 255,
    });
  });
});

test.skipIf(lacks('bash'))('bash exports no helper, and keeps expanding aliases', () => {
  const before = 'which() { :; }; export -f which; set -a; shopt -s expand_aliases';
  const code = 'env | grep -i -e which= -e _which; shopt -q expand_aliases';
  expect(withFunction('bash', code, { before })).toEqual(success());
});

test.skipIf(lacks('bash'))('--color=al is completed as one word, as in bash 3.2', () => {
  const code = 'COMP_WORDS=(which --color=al) COMP_CWORD=1; _which_complete which al which';
  expect(withFunction('bash', `${code}; echo "\${COMPREPLY[@]}"`)).toEqual(success('always'));
});

describe('the launcher', () => {
  test.skipIf(lacks('/dev/full', 'dash'))('reports a full disk as the Node CLI does', () => {
    expect(
      shell('dash', `${saveInit('launcher')} t none >/dev/full`, { env: { PATH: root } }),
    ).toEqual({
      stdout: '',
      stderr: lines(`which: no none in (${root})`, 'which: write error: no space left on device'),
      status: 255,
    });
  });

  test('starts the Node CLI from a path with special characters, with no Node on PATH', () => {
    const launcher = saveInit('launcher', awkward);
    const env = { PATH: `${dirname(launcher)}:${root}` };
    expect(run(launcher, ['--canonical', 't', 'which'], { env })).toEqual(success(T, launcher));
  });
});

test('without the shell function, --shell fails and suggests --init', () => {
  expect(which(['--shell', 'cd'])).toMatchObject({
    stderr: expect.stringContaining('--init'),
    status: 255,
  });
});

test('--init lists the supported shells if it is given an unknown shell', () => {
  const stderr =
    "which: option '--init' requires one of: bash, zsh, ksh, sh, fish, tcsh, powershell, launcher\n";
  expect(which(['--init', 'cmd'])).toEqual({ stdout: '', stderr, status: 255 });
});

test.each(INIT_TARGETS)('the code for %s has no comments other than its header', (target) => {
  const comments = which(['--init', target]).stdout.match(/(?<=^ *|\\n *)# .*/gm) ?? [];
  const header = target === 'tcsh' ? [] : [`# Generated by which-ts --init ${target}.`];
  expect(comments.filter((comment) => !comment.startsWith('# shellcheck '))).toEqual(header);
});

test.skipIf(lacks('tcsh'))('a line of a path that looks like a comment is kept', () => {
  const copy = `${tree()}/a\n# b\nc`;
  cpSync(PACKAGE, copy, { recursive: true });
  const options = { installation: { bin: `${copy}/bin/which` }, env: { PATH: root } };
  expect(withFunction('tcsh', 'which --canonical t', options)).toEqual(success(T));
});

test.skipIf(lacks('shellcheck')).each([
  ['sh', 'sh'],
  ['launcher', 'sh'],
  ['bash', 'bash'],
])('the code for %s passes shellcheck', (target, dialect) => {
  expect(run(locate('shellcheck'), ['-s', dialect, saveInit(target)])).toEqual(success());
});
