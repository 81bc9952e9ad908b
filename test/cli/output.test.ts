import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { createResolver } from '../support/library';
import { volumeOf } from '../support/memory';
import { BIN, lines, PROGRAM, run, shell, success, which } from '../support/run';
import { loader, saveInit } from '../support/shells';
import { onTerminal } from '../support/terminal';
import { lacks, locate } from '../support/tools';
import { command, file, link, script, tree } from '../support/tree';

const ODD = 'e\x1b[31m\n"\\';
const HOME = tree({
  'a/black': script('#!/venvs/old/bin/python\n'),
  'b/black': command,
  'a/vi': link('../b/vim'),
  'b/vim': command,
  'a/plain': file(),
  [`a/${ODD}`]: file(),
});
const env = { HOME, PATH: `${HOME}/a:${HOME}/b` };
const json = (args, options = {}) =>
  JSON.parse(which(['--json', ...args], { env, ...options }).stdout);

describe('--explain', () => {
  test('starts with a headline, and exits with the number of names not found', () => {
    const stdout = lines(
      'black is ~/a/black, but it will not start',
      '  its interpreter /venvs/old/bin/python does not exist',
      '  it shadows ~/b/black',
      '',
      'vi is ~/a/vi',
      '  it links to ~/b/vim',
      '  a script for /bin/sh, which is installed',
      '',
      'plain exists, but cannot be run',
      '  ~/a/plain is not executable',
      '  fix: chmod +x ~/a/plain',
      '',
      'unheard-of was not found',
      '  it is not on PATH, in the usual install directories, or in the top levels of',
      '    your home directory',
    );
    const result = which(['--explain', 'black', 'vi', 'plain', 'unheard-of'], { env });
    expect(result).toEqual({ stdout, stderr: '', status: 2 });
  });

  test('checks PATH, and prints one fix for all the entries to remove', () => {
    expect(which(['--explain'], { env: { PATH: `${HOME}/a:/usr/bin` } })).toEqual(
      success('PATH has 2 entries and no problems'),
    );
    expect(which(['--explain'], { env: { PATH: '/none:/usr/bin:/usr/bin' } })).toEqual(
      success(
        'PATH has 3 entries and 2 problems',
        '  /none does not exist',
        '  /usr/bin is listed again',
        '  fix: export PATH=/usr/bin',
      ),
    );
  });

  test('names the line of the startup file instead of printing a long PATH to paste', () => {
    const home = tree({
      '.bashrc': file('PATH=~/gone:$PATH\n'),
      [`${'long'.repeat(20)}/t`]: command,
    });
    const options = {
      env: { HOME: home, PATH: `${home}/gone:${home}/${'long'.repeat(20)}:/usr/bin` },
    };
    expect(which(['-e'], options)).toEqual(
      success(
        'PATH has 3 entries and 1 problem',
        '  ~/gone does not exist; line 1 of ~/.bashrc adds it',
      ),
    );
    expect(json(['-e'], options).findings[0].fix).toMatch(/^export PATH=/);
  });

  test('explains an alias and the program that the alias hides', () => {
    const { stdout } = which(['--explain', '-i', 'vim'], { env, input: 'vim=black' });
    expect(stdout).toMatch(
      /^vim is an alias\n {2}vim=black\n {2}it runs ~\/a\/black, which will not start\n( {4}.*\n)+without the alias, vim is ~\/b\/vim\n/,
    );
  });

  test('says when the options hide a match', () => {
    expect(which(['--explain', '--skip-tilde', 'black'], { env }).stdout).toContain(
      '~/a/black exists, but the options that you gave skip it',
    );
  });

  test('wraps at 80 columns, but not inside a name', () => {
    const target = `/${'long name '.repeat(7)}`;
    const PATH = tree({ t: link(target) });
    const { stdout } = which(['--explain', 't'], { env: { PATH, HOME: PATH } });
    expect(stdout).toContain(`'${target}'`);
    expect(stdout).not.toMatch(/.{81}/);
  });

  test.skipIf(lacks('bash'))(
    'escapes control characters, and prints no fix that contains them',
    () => {
      const PATH = tree({ [ODD]: file() });
      const { stdout } = which(['--explain', ODD], { env: { PATH } });
      expect(stdout).not.toContain('\x1b');
      expect(stdout).toMatch(/\\x1b.*is not executable\n$/s);
    },
  );

  test('gives the same result as the library, which can also explain Windows paths', () => {
    const [result] = json(['--explain', 'black']).results;
    expect(createResolver({ path: env.PATH, home: HOME }).explain('black')).toEqual(result);

    const fs = volumeOf(['/C:/a/npm', '/C:/a/npm.cmd', '/C:/a/tool', '/C:/b/npm.exe']);
    const windows = createResolver({ fs, platform: 'win32', path: 'C:\\a;C:\\b', cwd: 'C:\\' });
    expect(windows.explain('npm').findings).toMatchObject([
      { code: 'needs-shell' },
      { code: 'shadowed', path: 'C:\\b\\npm.exe' },
    ]);
    expect(windows.explain('tool').findings).toMatchObject([
      { code: 'not-executable', path: 'C:\\a\\tool' },
    ]);
  });
});

describe('--json', () => {
  const match = (name, real = name) => ({
    kind: 'file',
    path: `${HOME}/${name}`,
    realPath: `${HOME}/${real}`,
  });

  test('prints one document and no errors for names that are not found', () => {
    const { stdout, ...rest } = which(['--json', 'vi', ODD], { env });
    expect(rest).toEqual({ stderr: '', status: 1 });
    expect(JSON.parse(stdout)).toEqual({
      results: [
        { name: 'vi', found: true, matches: [match('a/vi', 'b/vim')], findings: [] },
        { name: ODD, found: false, matches: [], findings: [] },
      ],
      findings: [],
    });
  });

  test.each([
    [
      ['-a', 'black'],
      [match('a/black'), match('b/black')],
    ],
    [['--canonical', 'vi'], [match('b/vim')]],
    [
      ['--glob', 'v*'],
      [match('a/vi', 'b/vim'), match('b/vim')],
    ],
    [['--path=', '--workspace', 'vim'], [match('b/vim')]],
    [['--path=./b', '--show-dot', 'vim'], [{ ...match('b/vim'), path: './b/vim' }]],
    [['--path=b', '--skip-dot', 'vim'], []],
    [['--read-functions', 'f'], [{ kind: 'function', definition: 'f() { :; }' }]],
    [['-ai', 'll'], [{ kind: 'alias', definition: 'll=vim', runs: [match('b/vim')] }]],
  ])('works with %j', (args, matches) => {
    const { results } = json(args, { cwd: HOME, input: 'll=vim\nf() { :; }\n' });
    expect(results).toEqual([
      { name: args.at(-1), found: matches.length > 0, matches, findings: [] },
    ]);
  });

  test.skipIf(lacks('bash'))('includes the builtins and keywords of the calling shell', () => {
    const { results } = JSON.parse(
      shell('bash', `${loader('bash')}; which --shell --json cd if`).stdout,
    );
    expect(results.map(({ matches }) => matches)).toEqual([
      [{ kind: 'builtin' }],
      [{ kind: 'keyword' }],
    ]);
  });
});

const ESCAPE = '\x1b[';

test.each([
  [['-a', 'black'], { FORCE_COLOR: '1' }, false],
  // The fast path answers the row above. An option after the name needs the full CLI.
  [['black', '-a'], { FORCE_COLOR: '1' }, false],
  [['-a', 'black', '--color=always'], { NO_COLOR: '1' }, true],
  [['--color', 'black'], {}, true],
  [['--explain', 'black'], {}, false],
  [['--explain', 'black'], { FORCE_COLOR: '1' }, true],
  [['--explain', 'black'], { FORCE_COLOR: '0' }, false],
  [['--explain', 'black', '--color=never'], { FORCE_COLOR: '1' }, false],
  [['--json', 'black', '--color=always'], {}, false],
])('in a pipe, %j with %j is coloured: %s', (args, settings, isColored) => {
  const { stdout } = which(args, { env: { ...env, ...settings } });
  expect(stdout.includes(ESCAPE)).toBe(isColored);
  expect(stripVTControlCharacters(stdout)).toBe(which([...args, '--color=never'], { env }).stdout);
});

describe.skipIf(lacks('tmux'))('at a terminal', () => {
  const NOT_FOUND = `which: no plain in (${env.PATH})`;
  const HINT = 'which: hint: ~/a/plain is not executable';
  const plainEnv = { env: { ...env, NO_COLOR: '1' } };

  test.each([
    [{}, true],
    [{ NO_COLOR: '1' }, false],
    [{ TERM: 'dumb' }, false],
  ])('with %j, the first match of -a is coloured: %s', async (settings, isColored) => {
    const screen = await onTerminal(`${PROGRAM} -a black`, { env: { ...env, ...settings } });
    expect(screen.startsWith(`${ESCAPE}32m`)).toBe(isColored);
    expect(screen.split('\n')[1].replace(`${ESCAPE}39m`, '')).toBe(`${HOME}/b/black`);
  });

  describe.each([
    ['the Node CLI', () => PROGRAM],
    ['the shell function', () => `${loader('dash')}; which`],
    ['the launcher', () => saveInit('launcher')],
  ])('%s', (_, start) => {
    test.each([
      ['plain', [NOT_FOUND, HINT]],
      ['plain >/dev/null', [NOT_FOUND]],
      ['plain 2>/dev/null', []],
      ['plain 2>&1 | /bin/cat', [NOT_FOUND]],
      ['-s plain', []],
      [
        'unheard-of "" ..',
        ['unheard-of', '', '..'].map((name) => NOT_FOUND.replace('plain', name)),
      ],
    ])('prints a hint only if stdout and stderr are terminals: %s', async (rest, expected) => {
      expect(await onTerminal(`${start()} ${rest}`, plainEnv)).toBe(lines(...expected));
    });
  });

  test.skipIf(lacks('fish'))('the fish function also prints hints', async () => {
    const code = `${locate('fish')} -N -c '${loader('fish')}; which plain; which plain >/dev/null'`;
    expect(await onTerminal(code, plainEnv)).toBe(lines(NOT_FOUND, HINT, NOT_FOUND));
  });
});

test.each([[[]], [['-a']], [['-s']]])(
  "the fast path with %j loads one bundle and none of Node's stream modules",
  (flags) => {
    const probe = tree({
      'probe.cjs': file(`const before = new Set(process.moduleLoadList);
      process.on('exit', () => require('fs').writeFileSync(__dirname + '/loaded', JSON.stringify([
        ...Object.keys(require.cache).slice(1),
        ...process.moduleLoadList.filter((name) => !before.has(name) && /stream|tty|net|child/.test(name)),
      ])))`),
    });
    run(process.execPath, ['-r', `${probe}/probe.cjs`, BIN, ...flags, 'vi', 'plain'], { env });
    const loaded = JSON.parse(readFileSync(`${probe}/loaded`, 'utf8'));
    expect(loaded).toEqual([BIN, BIN.replace('bin/which', 'dist/cli/main.js')]);
  },
);
