// Checks our messages about startup file lines against real shells, started in each possible way.
import { spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findings, setUp, withEnv } from '../../support/broken';
import { createResolver } from '../../support/library';
import { volumeOf } from '../../support/memory';
import { run, which } from '../../support/run';
import { temporaryEnv } from '../../support/temporary';
import { lacks, locate } from '../../support/tools';
import { command, file, scratch, tree } from '../../support/tree';

const ADD = 'export PATH="$HOME/kit:$PATH"';
const FISH_ADD = 'set -gx PATH ~/kit $PATH';
const CONFIG = '.config/fish/config.fish';
const STARTS = { terminal: ['-i'], login: ['-l', '-i'], batchLogin: ['-l'], script: [] };
/** Each row has a phrase, the kinds of shell that must find the command, and the kinds that may. */
const CLAIMS = [
  [/but \w+ does not (read that file|reach that line)/, [], []],
  [/only interactive login shells/, ['login'], []],
  [/only interactive shells/, [], ['terminal', 'login']],
  [/only login shells/, ['login', 'batchLogin'], []],
  [/interactive non-login shells/, ['terminal'], []],
  [/interactive and login shells/, ['terminal', 'login', 'batchLogin'], []],
  [/every new \w+/, Object.keys(STARTS), []],
];

describe.each([
  ['bash', 'only login', { '.profile': ADD }],
  ['bash', 'it reads ~/.bash_profile instead', { '.profile': ADD, '.bash_profile': '' }],
  ['bash', 'only login', { '.profile': ADD, '.bash_profile': '. ~/.profile' }],
  ['bash', 'non-login', { '.bashrc': ADD }],
  [
    'bash',
    'interactive and login',
    { '.bashrc': ADD, '.profile': 'if [ -n "$BASH_VERSION" ]; then\n  . ~/.bashrc\nfi' },
  ],
  ['bash', 'interactive and login', { '.bashrc': '. ~/env', '.profile': '. ~/env', env: ADD }],
  [
    'bash',
    'non-login',
    { '.bashrc': 'for f in ~/.bashrc.d/*.sh; do . "$f"; done', '.bashrc.d/k.sh': ADD },
  ],
  ...[
    'case $- in\n    *i*) ;;\n      *) return;;\nesac',
    '[ -z "$PS1" ] && return',
    '[[ $- != *i* ]] && return',
    '[[ $- == *i* ]] || return',
    'if [[ $- != *i* ]] ; then\n\t# Be done now\n\treturn\nfi',
  ].flatMap((guard) => [
    [
      'bash',
      'only interactive shells',
      { '.bashrc': `${guard}\n${ADD}`, '.profile': '. ~/.bashrc' },
    ],
    ['bash', 'interactive and login', { '.bashrc': `${ADD}\n${guard}`, '.profile': '. ~/.bashrc' }],
  ]),
  ['bash', 'only interactive login', { '.profile': `if [ "$PS1" ]; then\n  ${ADD}\nfi` }],
  ['bash', 'only login', { '.profile': `if [ "$PS1" ]; then\n  :\nfi\n${ADD}` }],
  ['zsh', 'every new zsh', { '.zshenv': ADD }],
  ...[
    `if [ -n "$BASH_VERSION" -o -n "$ZSH_VERSION" ]; then\n  ${ADD}\nfi`,
    `[[ -n $BASH_VERSION || -n $ZSH_VERSION ]] && ${ADD}`,
    `if [ -n "$BASH_VERSION$ZSH_VERSION" ]; then\n  ${ADD}\nfi`,
    `if [ -n "$BASH_VERSION" ] && true || true; then\n  ${ADD}\nfi`,
    `if [ -n "\${BASH_VERSION:-x}" ]; then\n  ${ADD}\nfi`,
    `[ -n "$BASH_VERSION" ] && true; ${ADD}`,
    `[ -z "$PS1$HOME" ] && return\n${ADD}`,
  ].map((text) => ['zsh', 'every new zsh', { '.zshenv': text }]),
  ['zsh', 'only interactive shells', { '.zshenv': `[[ -o interactive ]] && ${ADD}` }],
  ['zsh', 'only interactive shells', { '.zshrc': ADD }],
  ['zsh', 'does not read', { '.profile': ADD }],
  ['zsh', 'only login', { '.profile': ADD, '.zprofile': "emulate sh -c '. ~/.profile'" }],
  [
    'zsh',
    'does not read',
    {
      '.zprofile': '. ~/.profile',
      '.profile': '[ -n "$BASH_VERSION" ] && . ~/.bashrc; :',
      '.bashrc': ADD,
    },
  ],
  [
    'zsh',
    'only interactive shells',
    {
      '.zshenv': 'export ZDOTDIR=${XDG_CONFIG_HOME:-$HOME/.config}/zsh',
      '.config/zsh/.zshrc': ADD,
    },
  ],
  ['fish', 'every new fish', { [CONFIG]: `if status is-interactive\n    true\nend\n${FISH_ADD}` }],
  [
    'fish',
    'only interactive shells',
    { [CONFIG]: `if status is-interactive\n    ${FISH_ADD}\nend` },
  ],
  ['fish', 'only interactive shells', { [CONFIG]: `status is-interactive; or exit\n${FISH_ADD}` }],
  ['fish', 'only login', { [CONFIG]: `status --is-login; and ${FISH_ADD}` }],
  ['fish', 'does not read', { '.profile': ADD }],
])('%s: %s, for %j', (name, expected, texts) => {
  test.skipIf(lacks(name))('the message agrees with the real shell', () => {
    const files = Object.entries(texts).map(([path, text]) => [path, file(`${text}\n`)]);
    // The empty .zshrc stops zsh's setup wizard. The completions directory stops fish
    // from filling it.
    const HOME = tree({
      'kit/zig': command,
      '.zshrc': file(),
      '.local/share/fish/generated_completions/x': file(),
      ...Object.fromEntries(files),
    });
    const options = {
      cwd: HOME,
      env: { HOME, SHELL: locate(name), PATH: '/usr/bin:/bin', TERM: 'dumb' },
    };
    const [{ message }] = findings('zig', options);
    expect(message).toContain(expected);

    const has = (flags) =>
      spawnSync(locate(name), [...flags, '-c', 'zig'], {
        ...options,
        env: { ...temporaryEnv(scratch), ...options.env },
        stdio: 'ignore',
        detached: true,
      }).status === 0;
    const reached = Object.keys(STARTS).filter((start) => has(STARTS[start]));
    const [, must, may] = CLAIMS.find(([phrase]) => phrase.test(message));
    expect(reached.filter((start) => !may.includes(start))).toEqual(must);
    expect(reached.length > 0).toBe(must.length + may.length > 0);
  });
});

test.skipIf(lacks('fish'))('a directory that fish_add_path saved is found', () => {
  const HOME = tree({
    'my kit-é/zig': command,
    '.local/share/fish/generated_completions/x': file(),
  });
  const options = { env: { HOME, SHELL: locate('fish'), PATH: '/usr/bin', LANG: 'C.UTF-8' } };
  run(locate('fish'), ['-c', 'fish_add_path /usr/lib ~/my*'], options);
  expect(findings('zig', options)).toMatchObject([
    { code: 'not-on-path', message: expect.stringContaining('fish_variables') },
  ]);
});

test('login shells read /etc/profile.d, but zsh does so only if it sources /etc/profile', () => {
  const fs = volumeOf(['/kit/zig', '/etc/profile.d/kit.sh', '/etc/profile', '/etc/zsh/zprofile']);
  fs.writeFileSync('/etc/profile.d/kit.sh', 'PATH=$PATH:/kit');
  fs.writeFileSync('/etc/profile', 'for i in /etc/profile.d/*.sh; do . $i; done');
  const explainFor = (SHELL) => {
    vi.stubEnv('SHELL', SHELL);
    vi.stubEnv('PATH', '/a');
    return createResolver({ fs, cwd: '/', home: '/h' }).explain('zig').findings[0].message;
  };
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(explainFor('bash')).toContain('only login shells');
  expect(explainFor('zsh')).toContain('zsh does not read');
  fs.writeFileSync('/etc/zsh/zprofile', "emulate sh -c 'source /etc/profile'");
  expect(explainFor('zsh')).toContain('only login shells');
});

describe('the audit of PATH', () => {
  test('reports the line that sets PATH without $PATH', () => {
    const { root, options } = setUp({
      'home/tools/x': command,
      'home/.zshrc': file('PATH=~/tools:$PATH\nexport PATH=~/tools\n'),
    });
    const lost = withEnv(options, { PATH: `${root}/home/tools`, SHELL: '/bin/zsh' });
    const expected = {
      code: 'incomplete-path',
      message: expect.stringContaining('line 2 of ~/.zshrc sets PATH without including $PATH'),
    };
    expect(findings('', lost)).toMatchObject([expected]);
    expect(findings('ls', lost)[0]).toMatchObject(expected);
    expect(findings('unheard-of', lost)).toEqual([]);
  });

  test('reports an unset PATH, and accepts the basic commands in any directory', () => {
    expect(JSON.parse(which(['--explain', '--json']).stdout).findings).toMatchObject([
      { code: 'incomplete-path' },
    ]);
    expect(findings('', { env: { PATH: tree({ ls: command }) } })).toEqual([]);
  });

  test.each([
    ['@/home/gone', 'PATH=~/gone:$PATH'],
    ['.', 'export PATH=$PATH:.'],
    ['~/x', 'export PATH="~/x:$PATH"'],
    ['$HOME/x', "PATH='$HOME/x':$PATH"],
  ])('reports the line that adds %s', (entry, line) => {
    const { options } = setUp({ 'home/.bashrc': file(`\n${line}\n`), 'home/x/t': command }, entry);
    expect(findings('', options)[0].message).toMatch(/; line 2 of ~\/.bashrc adds it$/);
  });
});
