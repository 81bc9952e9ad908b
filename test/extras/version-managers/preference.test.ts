// Tests that a fix prefers the pinned version, then the manager's default, then the newest version.
// The tests for mise and opam run the real programs.
import { describe, expect, test } from 'vitest';
import { findings, setUp, withEnv } from '../../support/broken';
import { nvmScript } from '../../support/managers';
import { run, shell, which } from '../../support/run';
import { withFunction } from '../../support/shells';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

const SAYS_WHO = script('#!/bin/sh\necho "$0"');
const fixesFor = (name, options) => findings(name, options).flatMap(({ fix }) => fix ?? []);
const lastStep = (name, options) => fixesFor(name, options)[0]?.split('; ').at(-1);
const runAfterFix = (name, options) =>
  shell('bash', `${fixesFor(name, options)[0]}\n${name}`, options).stdout.trim();
const commandsAt = (pattern, names) =>
  Object.fromEntries(names.map((name) => [pattern.replace('*', name), SAYS_WHO]));
const texts = (contents) =>
  Object.fromEntries(Object.entries(contents).map(([path, text]) => [path, file(text)]));

const NVM = {
  'home/.nvm/nvm.sh': nvmScript,
  ...commandsAt('home/.nvm/versions/node/v*/bin/zig', ['18.20.8', '20.9.0', '20.11.0', '23.1.0']),
  ...texts({
    'home/.nvm/alias/lts/*': 'lts/iron\n',
    'home/.nvm/alias/lts/iron': 'v20.11.0\n',
    'home/.nvm/alias/lts/hydrogen': 'v18.20.8\n',
  }),
};

describe.skipIf(lacks('bash'))('among several versions', () => {
  test.each([
    ['', undefined, '23.1.0'],
    ['20\n', undefined, '20.11.0'],
    ['# mine\r\nv20.9\r\n', undefined, '20.9.0'],
    ['lts/*\n', undefined, '20.11.0'],
    ['node\n', undefined, '23.1.0'],
    ['default\n', undefined, '23.1.0'],
    ['2\n', undefined, '23.1.0'],
    ['20\n', '18\n', '18.20.8'],
    ['20\n', 'lts/hydrogen\n', '18.20.8'],
    ['20\n', 'lts/-1\n', '18.20.8'],
    ['20\n', 'node\n', '23.1.0'],
    ['20\n', '16\n', '20.11.0'],
    ['20.9.0\n', '20\n', '20.11.0'],
  ])('nvm with the default %j and the .nvmrc %j selects %s', (alias, pin, version) => {
    const files = texts({ 'home/.nvm/alias/default': alias, ...(pin && { '.nvmrc': pin }) });
    const { root, options } = setUp({ ...NVM, ...files });
    expect(runAfterFix('zig', options)).toBe(`${root}/home/.nvm/versions/node/v${version}/bin/zig`);
  });

  test.each([
    [{}, '20.11.0'],
    [{ 'w/.node-version': 'v18\n' }, '18.20.8'],
    [{ 'w/.nvmrc': 'lts/hydrogen\n' }, '18.20.8'],
    [{ 'w/.tool-versions': 'nodejs 18.20.8\n' }, '18.20.8'],
  ])('fnm with %j selects %s', (files, version) => {
    const { options } = setUp({
      'bin/fnm': command,
      ...commandsAt('home/.fnm/node-versions/v*/installation/bin/zig', [
        '18.20.8',
        '20.11.0',
        '23.1.0',
      ]),
      'home/.fnm/aliases/default': link('../node-versions/v20.11.0/installation'),
      'home/.fnm/aliases/lts-hydrogen': link('../node-versions/v18.20.8/installation'),
      ...texts(files),
    });
    expect(lastStep('zig', options)).toBe(`fnm use ${version}`);
  });

  test.each([
    [{}, '3.12.1'],
    [{ 'home/.pyenv/version': '3.11\n' }, '3.11.7'],
    [{ 'home/.pyenv/version': '3.11\n', 'w/.python-version': '3.9.2\n' }, '3.9.2'],
  ])('pyenv with %j selects %s', (files, version) => {
    const names = ['3.9.2', '3.11.7', '3.12.1', '3.13.0rc1', 'tools'];
    const versions = commandsAt('home/.pyenv/versions/*/bin/zig', names);
    const { options } = setUp({ 'bin/pyenv': command, ...versions, ...texts(files) });
    expect(lastStep('zig', options)).toBe(`pyenv shell ${version}`);
  });

  const DEFAULT = { 'home/.rvm/config/alias': 'default=ruby-3.2.2\n' };
  test.each([
    [['3.2.2@global'], {}, '3.2.2'],
    [['3.2.2@app'], {}, '3.2.2@app'],
    [['3.2.2@app', '3.2.2@global'], {}, '3.2.2'],
    [['3.2.2@global', '3.3.0'], {}, '3.3.0'],
    [['3.2.2@global', '3.3.0'], DEFAULT, '3.2.2'],
    [['3.1.4', '3.2.2'], { ...DEFAULT, 'w/.ruby-version': '3.1\r\n' }, '3.1.4'],
    [['3.2.2', '3.2.2@app'], { 'w/.ruby-version': 'ruby-3.2.2@app\n' }, '3.2.2@app'],
    [['3.2.2@global'], { 'w/.ruby-version': '3.2.2\n', 'w/.ruby-gemset': 'app\n' }, '3.2.2@app'],
  ])('RVM with the command in %j and with %j selects %s', (gemsets, files, version) => {
    const { options } = setUp({
      'home/.rvm/scripts/rvm': file(),
      'home/.rvm/gems/ruby-3.2.2@app': directory(),
      ...commandsAt('home/.rvm/rubies/ruby-*/bin/ruby', ['3.1.4', '3.2.2', '3.3.0']),
      ...commandsAt('home/.rvm/gems/ruby-*/bin/zig', gemsets),
      ...texts(files),
    });
    expect(lastStep('zig', options)).toBe(`rvm use ruby-${version}`);
  });
});

describe.skipIf(lacks('bash'))('a manager outside its default directory', () => {
  function install(entries, variable, path) {
    const root = tree({ home: directory(), ...entries });
    const env = { HOME: `${root}/home`, PATH: '/usr/bin', [variable]: `${root}/${path}` };
    return { root, options: { cwd: root, env } };
  }
  const SDKMAN = {
    'sdk/bin/sdkman-init.sh': file(),
    ...commandsAt('sdk/candidates/zig/*/bin/zig', ['1.0', '2.0', '3.0']),
    'sdk/candidates/zig/current': link('2.0'),
  };

  test('conda is found through CONDA_EXE', () => {
    const entries = { 'c/bin/conda': command, 'c/envs/ml/bin/zig': command };
    const { root, options } = install(entries, 'CONDA_EXE', 'c/bin/conda');
    expect(fixesFor('zig', options)).toEqual([
      `eval "$(${root}/c/bin/conda shell.posix hook)"; conda activate ${root}/c/envs/ml`,
    ]);
  });

  test('SDKMAN is found through SDKMAN_DIR, and follows .sdkmanrc', () => {
    const { root, options } = install(SDKMAN, 'SDKMAN_DIR', 'sdk');
    expect(fixesFor('zig', options)).toEqual([`. ${root}/sdk/bin/sdkman-init.sh`]);
    plant(root, { '.sdkmanrc': file('# pinned\r\nzig = 1.0\r\n') });
    expect(lastStep('zig', options)).toBe('sdk use zig 1.0');
  });

  test.each([
    [['8.10', '8.10.2'], 'sdk use zig 8.10'],
    [['8.10.2'], expect.not.stringContaining('sdk use')],
  ])('a pin of 8.10 is an exact name for SDKMAN, which has %j', (versions, expected) => {
    const entries = {
      ...SDKMAN,
      ...commandsAt('sdk/candidates/zig/*/bin/zig', versions),
      '.sdkmanrc': file('zig=8.10\n'),
    };
    expect(lastStep('zig', install(entries, 'SDKMAN_DIR', 'sdk').options)).toEqual(expected);
  });

  test.each([
    ['is missing', {}],
    ['is broken', { 'sdk/candidates/zig/current': link('gone') }],
  ])("there is no fix if SDKMAN's `current` link %s", (_, current) => {
    const { 'sdk/candidates/zig/current': _link, ...versions } = SDKMAN;
    const found = findings(
      'zig',
      install({ ...versions, ...current }, 'SDKMAN_DIR', 'sdk').options,
    );
    expect(found.map(({ code, fix }) => [code, fix])).toEqual([['not-on-path', undefined]]);
  });

  test("conda's active environment is not confused with one whose name is longer", () => {
    const entries = { 'c/bin/conda': command, ...commandsAt('c/envs/*/bin/zig', ['py3', 'py3.9']) };
    const { root, options } = install(entries, 'CONDA_EXE', 'c/bin/conda');
    const fixes = fixesFor('zig', withEnv(options, { CONDA_PREFIX: `${root}/c/envs/py3` }));
    expect(fixes).toEqual([expect.stringMatching(`activate ${root}/c/envs/py3$`)]);
  });

  test('a version in the directory that the variable overrides gets no fix', () => {
    const entries = { ...SDKMAN, 'home/.sdkman/candidates/zag/current/bin/zag': command };
    const found = findings('zag', install(entries, 'SDKMAN_DIR', 'sdk').options);
    expect(found.map(({ code, fix }) => [code, fix])).toEqual([['not-on-path', undefined]]);
  });
});

test("PowerShell gets the call operator before a manager's quoted path", () => {
  const HOME = tree({
    '.fnm/fnm': command,
    '.fnm/node-versions/v20.1.0/installation/bin/zig': command,
  });
  const fnm = `& '${HOME}/.fnm/fnm'`;
  expect(which(['-e', 'zig'], { env: { HOME, PATH: '/usr/bin', SHELL: 'pwsh' } }).stdout).toContain(
    `fix: ${fnm} env --shell powershell | Out-String | Invoke-Expression; ${fnm} use 20.1.0\n`,
  );
});

test.skipIf(lacks('opam', 'bash'))(
  'the fix names an opam switch unless opam would select it anyway',
  () => {
    const HOME = tree({ 'repository/repo': file('opam-version: "2.0"\n'), 'app/src': directory() });
    const options = { cwd: HOME, env: { HOME, PATH: '/usr/bin:/bin', OPAMROOTISOK: '1' } };
    const opam = (...args) => expect(run(locate('opam'), args, options).status).toBe(0);
    opam('init', '--bare', '--no-setup', '--disable-sandboxing', 'local', `${HOME}/repository`);
    for (const name of ['zz', 'default', './app']) opam('switch', 'create', name, '--empty');
    plant(HOME, {
      ...commandsAt('*/bin/zig', ['.opam/default', '.opam/zz', 'app/_opam']),
      ...commandsAt('*/bin/utop', ['.opam/default']),
      ...commandsAt('*/bin/opam-zag', ['.opam/plugins']),
    });
    const inProject = { ...options, cwd: `${HOME}/app/src` };
    const inOther = withEnv(inProject, { OPAMSWITCH: 'zz' });
    expect(runAfterFix('utop', inProject)).toBe(`${HOME}/.opam/default/bin/utop`);
    expect(runAfterFix('utop', inOther)).toBe(`${HOME}/.opam/default/bin/utop`);
    expect(runAfterFix('zig', inProject)).toBe(`${HOME}/app/_opam/bin/zig`);
    expect(runAfterFix('zig', inOther)).toBe(`${HOME}/.opam/zz/bin/zig`);
    expect(fixesFor('opam-zag', options).join()).not.toContain('opam env');
  },
);

describe.skipIf(lacks('mise', 'bash'))('the real mise', () => {
  const INSTALLS = '.local/share/mise/installs';
  function install(entries) {
    const HOME = tree({ 'bin/mise': link(locate('mise')), app: directory(), ...entries });
    const PATH = `${HOME}/bin:/usr/bin`;
    const env = { HOME, PATH, MISE_OFFLINE: '1', MISE_TRUSTED_CONFIG_PATHS: HOME };
    return { cwd: `${HOME}/app`, env };
  }
  const ZIGS = commandsAt(`${INSTALLS}/zig/*/bin/zag`, ['0.11.0', '0.12.0', '0.13.0']);
  const GLOBAL = { '.config/mise/config.toml': '[tools]\nzig = "0.12"\n' };

  test.each([
    [{}, '0.13.0'],
    [GLOBAL, '0.12.0'],
    [{ ...GLOBAL, 'app/mise.toml': '[tools]\nzig = "0.11"\n' }, '0.11.0'],
    [{ ...GLOBAL, 'app/mise.toml': '[tools]\nzig = "latest"\n' }, '0.13.0'],
  ])('with %j selects %s', (files, version) => {
    const options = install({ ...ZIGS, ...texts(files) });
    expect(runAfterFix('zag', options)).toMatch(`/zig/${version}/bin/zag`);
  });

  test('is not fixed by adding a shim to PATH if the shim would select no version', () => {
    const options = install(ZIGS);
    expect(run(locate('mise'), ['reshim'], options).status).toBe(0);
    expect(runAfterFix('zag', options)).toMatch('/zig/0.13.0/bin/zag');
  });

  test.each([
    ['npm-a-b', 'npm-a-b/.mise.backend.toml', 'short = "npm:@a/b"\nfull = "npm:@a/b"\n'],
    ['cargo-zag', 'cargo-zag/.mise.backend', 'cargo:zag\ncargo:zag'],
    ['pipx-zag', '.mise-installs.toml', '[pipx-zag]\nshort = "pipx:zag"\nfull = "pipx:zag"\n'],
  ])('gets the name of the tool in %s from %s', (name, record, text) => {
    const options = install({ [`${INSTALLS}/${name}/3.3.3/bin/zag`]: SAYS_WHO });
    expect(fixesFor('zag', options)).toEqual([]);
    plant(options.env.HOME, { [`${INSTALLS}/${record}`]: file(text) });
    expect(runAfterFix('zag', options)).toMatch(`/${name}/3.3.3/bin/zag`);
  });
});

describe.skipIf(lacks('bash'))('another copy beside the first match', () => {
  test.each([
    ['a copy from nvm', NVM],
    ['a copy from an installer', { 'home/.cargo/bin/zig': SAYS_WHO }],
  ])('%s is not called a fix if the command works', (_, entries) => {
    const { options } = setUp({ 'bin/zig': command, ...entries });
    expect(fixesFor('zig', options)).toEqual([]);
    const { stdout } = which(['-e', 'zig'], options);
    expect(stdout).not.toContain('fix:');
    const [, alternative] = /^ {2}to use that copy instead: (.*)/m.exec(stdout);
    expect(shell('bash', `${alternative}; zig`, options).stdout).toContain('/home/.');
  });

  test('gets no chmod fix if the command works', () => {
    const entries = { 'bin/zig': command, 'old/zig': file('#!/bin/sh\n') };
    const [earlier, later] = ['@/old:@/bin', '@/bin:@/old'].map(
      (path) => setUp(entries, path).options,
    );
    expect([fixesFor('zig', earlier), fixesFor('zig', later)]).toEqual([[], []]);
    expect(which(['-e', 'zig'], earlier).stdout).toContain('to use that copy instead: chmod +x');
    expect(which(['-e', 'zig'], later).stdout).not.toContain('chmod');
  });

  test('is a fix if the first match will not start', () => {
    const { options } = setUp({ 'bin/zig': script('#!/gone\n'), ...NVM });
    expect(lastStep('zig', options)).toBe('nvm use 23.1.0');
  });

  test('is not a fix if an alias sets a variable that may let the first match start', () => {
    const { options } = setUp({ 'bin/zig': script('#!/gone\n'), ...NVM });
    const { stdout } = withFunction('bash', "alias z='A=1 zig'; which --shell -e z", options);
    expect(stdout).toContain('to use that copy instead:');
  });

  test('is a fix if the project pins it, unless the first match satisfies the pin', () => {
    const entries = {
      ...NVM,
      'w/.nvmrc': file('18\n'),
      ...commandsAt('*/zig', ['bin', 'node-18.1.0']),
    };
    expect(lastStep('zig', setUp(entries).options)).toBe('nvm use 18.20.8');
    expect(fixesFor('zig', setUp(entries, '@/node-18.1.0').options)).toEqual([]);
  });

  test('is a fix if it belongs to the active environment', () => {
    const { root, options } = setUp(commandsAt('*/zig', ['bin', 'home/miniconda3/envs/ml/bin']));
    const active = withEnv(options, { CONDA_PREFIX: `${root}/home/miniconda3/envs/ml` });
    expect(fixesFor('zig', options)).toEqual([]);
    expect(runAfterFix('zig', active)).toBe(`${root}/home/miniconda3/envs/ml/bin/zig`);
  });
});
