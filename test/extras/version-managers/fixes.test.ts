// Tests that a fix selects an installed version with the version manager's own command.
// The tests for mise and opam run the real programs.
import { chownSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectFixed, findings, setUp, withEnv } from '../../support/broken';
import { nvmScript } from '../../support/managers';
import { lines, PROGRAM, run, shell, which } from '../../support/run';
import { withFunction } from '../../support/shells';
import { lacks, locate, NOBODY } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

const SAYS_WHO = script('#!/bin/sh\necho "$0"');
const fixIn = (text) => /^ {2}fix: (.*)/m.exec(text)?.[1];
const formatFix = (name, SHELL, options) =>
  fixIn(which(['-e', name], withEnv(options, { SHELL })).stdout);
const onGithub = (options) => withEnv(options, { GITHUB_PATH: `${options.cwd}/github` });

describe.skipIf(lacks('bash', 'dash'))('nvm', () => {
  const VERSIONS = {
    'home/.nvm/versions/node/v18.2.0/bin/zig': command,
    'home/.nvm/versions/node/v20.11.0/bin/zig': command,
    'home/.nvm/versions/node/v20.12.0/bin/node': command,
    'home/.nvm/versions/node/v22.1.0/bin/node': command,
  };
  const withNvm = (more = {}, path = undefined) =>
    setUp({ ...VERSIONS, 'home/.nvm/nvm.sh': nvmScript, ...more }, path).options;

  test('is loaded by the fix, which selects the only version that has the command', () => {
    const options = withNvm();
    const { message, fix } = expectFixed('not-on-path', 'zig', options);
    expect(message).toContain('nvm installed the command there, and that version is not active');
    expect(fix).toBe('export NVM_DIR=~/.nvm; . ~/.nvm/nvm.sh --no-use; nvm use 20.11.0');
    expect([shell('dash', `${fix}; zig`, options).status, findings('zig', options).length]).toEqual(
      [0, 1],
    );
  });

  test('is not loaded again in a shell that already has the nvm function', () => {
    const { stdout } = withFunction('bash', 'nvm() { :; }; which --shell -e zig', withNvm());
    expect(fixIn(stdout)).toBe('nvm use 20.11.0');
  });

  test('is not suggested if nvm.sh is missing or the shell cannot run it', () => {
    expect(formatFix('zig', '/bin/bash', setUp(VERSIONS).options)).toBeUndefined();
    expect(formatFix('zig', '/bin/fish', withNvm())).toBeUndefined();
    expect(formatFix('zig', '/bin/tcsh', withNvm())).toBeUndefined();
  });

  test.each([
    ['20', 'nvm use 20.12.0'],
    ['16', 'nvm install 16'],
  ])('with %s pinned and another version active, the fix is %s', (pin, fix) => {
    const options = withNvm({ 'w/.nvmrc': file(pin) }, '@/home/.nvm/versions/node/v22.1.0/bin');
    expect(findings('node', options)[0].fix.split('; ').at(-1)).toBe(fix);
  });

  test("nvm.fish's versions count as installed, and its command is suggested only in fish", () => {
    const { root, options } = setUp({
      'home/.local/share/nvm/v20.11.0/bin/node': command,
      'w/.nvmrc': file('20'),
    });
    options.env.PATH = `${root}/bin`;
    const found = JSON.parse(which(['-e', '--json', 'node'], options).stdout).results[0].findings;
    expect(found.map(({ code }) => code)).not.toContain('pinned-version');
    expect(found.at(-1)).not.toHaveProperty('fix');
    expect(which(['-e', 'node'], withEnv(options, { SHELL: '/bin/fish' })).stdout).toContain(
      'fix: nvm use 20.11.0\n',
    );
  });

  test('an .nvmrc in UTF-16 gives one finding, and only for node', () => {
    const options = withNvm({ 'w/.nvmrc': file(Buffer.from('\ufeffv20.12.0\r\n', 'utf16le')) });
    const aboutPins = (name) =>
      findings(name, options).filter(({ code }) => code === 'pinned-version');
    expect(aboutPins('node')).toMatchObject([
      { message: expect.stringMatching(/\.nvmrc' is UTF-16, which nvm cannot read$/) },
    ]);
    expect(aboutPins('zig')).toEqual([]);
  });
});

test.skipIf(lacks('bash'))(
  'if fnm is not set up, the finding says so and names the startup line',
  () => {
    const FNM = 'home/.local/share/fnm';
    const { options } = setUp({
      [`${FNM}/fnm`]: command,
      [`${FNM}/node-versions/v20.11.0/installation/bin/zig`]: command,
      'home/.bashrc': file(lines('[ -z "$PS1" ] && return', '# fnm env', 'eval "$(fnm env)"')),
    });
    const fnm = '~/.local/share/fnm/fnm';
    expect(findings('zig', options)).toMatchObject([
      {
        message: expect.stringMatching(
          /fnm is not set up in this shell; line 3 of ~\/.bashrc .* only interactive/,
        ),
        fix: `eval "$(${fnm} env --shell bash)"; ${fnm} use 20.11.0`,
      },
    ]);
    expect(findings('zig', withEnv(options, { FNM_MULTISHELL_PATH: '/x' }))).toMatchObject([
      { message: expect.stringContaining('not active'), fix: `${fnm} use 20.11.0` },
    ]);
  },
);

test.skipIf(lacks('opam', 'bash'))(
  "the fix prefers opam's current switch, and can select another switch",
  () => {
    const HOME = tree({ 'repository/repo': file('opam-version: "2.0"\n') });
    const options = { cwd: HOME, env: { HOME, PATH: '/usr/bin:/bin', OPAMROOTISOK: '1' } };
    const opam = (...args) => expect(run(locate('opam'), args, options).status).toBe(0);
    opam('init', '--bare', '--no-setup', '--disable-sandboxing', 'local', `${HOME}/repository`);
    for (const name of ['zz', 'default']) opam('switch', 'create', name, '--empty');
    plant(`${HOME}/.opam`, {
      'zz/bin/zig': SAYS_WHO,
      'zz/bin/zag': SAYS_WHO,
      'default/bin/zig': SAYS_WHO,
    });
    expect(findings('zig', options)).toEqual([
      {
        code: 'not-on-path',
        path: `${HOME}/.opam/default/bin/zig`,
        message: expect.any(String),
        fix: 'eval "$(opam env)"',
      },
    ]);
    for (const name of ['zig', 'zag']) expectFixed('not-on-path', name, options);
  },
);

describe.skipIf(lacks('mise', 'bash'))('the real mise', () => {
  const PIN = '[tools]\nzig = "0.13"\n';
  function install(entries = {}, variables = {}) {
    const HOME = tree({
      'bin/mise': link(locate('mise')),
      '.local/share/mise/installs/zig/0.12.0/bin/zig': SAYS_WHO,
      'app/mise.toml': file(PIN),
    });
    const env = {
      HOME,
      PATH: `${HOME}/.local/share/mise/shims:${HOME}/bin:/usr/bin`,
      MISE_OFFLINE: '1',
      MISE_TRUSTED_CONFIG_PATHS: HOME,
      MISE_NOT_FOUND_AUTO_INSTALL: '0',
    };
    run(`${HOME}/bin/mise`, ['reshim'], { cwd: HOME, env });
    plant(HOME, entries);
    for (const [name, value] of Object.entries(variables)) env[name] = value.replace('~', HOME);
    return { cwd: `${HOME}/app`, env };
  }
  const activated = (code, options) =>
    shell('bash', `PATH=\${PATH#*:}; eval "$(mise activate bash)"; _mise_hook; ${code}`, options);

  test('is asked to install a missing version, both with shims and when activated', () => {
    const options = install();
    expect(findings('zig', options).flatMap(({ fix }) => fix ?? [])).toEqual(['mise install']);
    const unready = withEnv(options, { PATH: options.env.PATH.replace(/^.*?:/, '') });
    expect(findings('zig', unready).flatMap(({ fix }) => fix ?? [])).toEqual(['mise install']);
    expect(activated(`${PROGRAM} -e zig`, options).stdout.match(/fix: .*/g)).toEqual([
      'fix: mise install',
    ]);
  });

  const OLDER = file('[tools]\nzig = "0.12"\n');
  const SHARED = { 'shared/zig/0.13.0/bin/zig': SAYS_WHO };
  test.each([
    ['MISE_ZIG_VERSION', {}, { MISE_ZIG_VERSION: '0.12' }],
    ['MISE_ENV', { 'app/mise.old.toml': OLDER }, { MISE_ENV: 'old' }],
    ['.miserc.toml', { 'app/mise.old.toml': OLDER, 'app/.miserc.toml': file('env = ["old"]') }, {}],
    ['a conf.d file', { 'app/sub/.config/mise/conf.d/a.toml': OLDER }, {}],
    ['a shared install', SHARED, { MISE_SHARED_INSTALL_DIRS: '~/shared' }],
    [
      'a system install',
      { 'all/installs/zig/0.13.0/bin/zig': SAYS_WHO },
      { MISE_SYSTEM_DATA_DIR: '~/all' },
    ],
    [
      'an alias',
      { '.config/mise/config.toml': file('[tool_alias.zig.versions]\n"0.13" = "0.12.0"') },
      {},
    ],
    [
      'an os key',
      {
        'mise.toml': OLDER,
        'app/mise.toml': file('[tools]\nzig = { version = "0.13", os = ["macos"] }'),
        'bin/zig': SAYS_WHO,
      },
      {},
    ],
  ])(
    'is not reported to be missing the pinned version if the command runs through %s',
    (_, entries, variables) => {
      const options = install({ 'app/sub': directory(), ...entries }, variables);
      options.cwd += '/sub';
      expect(shell('bash', 'zig', options).status).toBe(0);
      expect(findings('zig', options).map(({ code }) => code)).not.toContain('pinned-version');
    },
  );

  test.skipIf(lacks('a second user'))(
    "is not asked to install a version that another user's file pins",
    () => {
      const options = install();
      chownSync(`${options.cwd}/mise.toml`, NOBODY, NOBODY);
      expect(findings('zig', options).map(({ code, fix }) => [code, fix])).toContainEqual([
        'pinned-version',
        undefined,
      ]);
    },
  );

  test('needs no fix once it is active', () => {
    const { stdout } = activated(`zig; ${PROGRAM} -e zig`, install({ 'app/mise.toml': OLDER }));
    expect(stdout).toMatch(/installs\/zig\/0\.12.*\nzig is /);
    expect(stdout).not.toMatch(/fix|shims/);
  });

  test('selects a version that no file pins, and keeps it after the next prompt', () => {
    const options = install({ 'app/mise.toml': file() });
    const fix = fixIn(activated(`${PROGRAM} -e zig`, options).stdout);
    expect(fix).toMatch(/^mise shell zig@0\.12/);
    expect(activated(`${fix}; _mise_hook; zig`, options).stdout).toMatch(/installs\/zig\/0\.12/);
    plant(options.env.HOME, { '.local/share/mise/installs/zig/0.12.0/bin/zag': SAYS_WHO });
    options.env.PATH = options.env.PATH.replace(/^.*?:/, '');
    expect(expectFixed('not-on-path', 'zag', options).fix).toMatch(/^eval "\$\(mise env /);
  });
});

test.skipIf(lacks('bash')).each([
  ['miniconda3', 'conda-meta/history', ''],
  ['miniconda3', 'conda-meta/history', 'export PATH=~/miniconda3/bin:$PATH'],
  ['miniconda3/envs/ml', 'conda-meta/history', ''],
  ['.mini', 'conda-meta/history', ''],
  ['.tools', 'pyvenv.cfg', ''],
])(
  'no fix puts the environment ~/%s on PATH, with %s and %j in ~/.bashrc',
  (root, marker, line) => {
    const { options } = setUp({
      [`home/${root}/bin/zig`]: command,
      [`home/${root}/${marker}`]: file(),
      'home/.bashrc': file(line),
    });
    expect(findings('zig', onGithub(options))).toEqual([
      {
        code: 'not-on-path',
        path: expect.any(String),
        message: expect.stringMatching(/environment/),
      },
    ]);
  },
);

test.skipIf(lacks('bash')).each(['miniconda3/bin', '.nvm/versions/node/v20.11.0/bin'])(
  'the fix does not add ~/%s to GITHUB_PATH if the first match is a shim',
  (place) => {
    const entries = {
      'home/.volta/bin/volta-shim': command,
      'home/.volta/bin/zig': link('volta-shim'),
      [`home/${place}/zig`]: command,
      'home/.bashrc': file(`export PATH=~/${place}:$PATH`),
    };
    const { options } = setUp(entries, '@/home/.volta/bin');
    const found = findings('zig', onGithub(options));
    expect(found.map(({ code }) => code)).toEqual(['shim', 'not-on-path']);
    expect(JSON.stringify(found)).not.toContain('GITHUB_PATH');
  },
);

test.skipIf(lacks('bash'))('the fix does not add a system directory to GITHUB_PATH', () => {
  const env = { PATH: tree(), GITHUB_PATH: '/none' };
  expect(JSON.stringify(findings('ls', { env }))).toMatch(/^(?!.*GITHUB_PATH).*export PATH/);
});
