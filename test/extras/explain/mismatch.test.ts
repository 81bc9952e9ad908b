// Tests commands that start, but may not be the copy or the version that the user wants.
import { copyFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findings, setUp, withEnv } from '../../support/broken';
import { PROGRAM, run, shell, which } from '../../support/run';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, link, plant, tree } from '../../support/tree';

const withCode = (code, name, options) =>
  findings(name, options).filter((finding) => finding.code === code);
const pins = (name, options) =>
  withCode('pinned-version', name, options).map(({ message }) => message);

describe('a pinned Node version', () => {
  const BIN = '.nvm/versions/node/v20.1.0/bin';
  function project(name, text) {
    const HOME = tree({
      [`${BIN}/node`]: command,
      [`app/${name}`]: file(text),
      'app/sub': directory(),
    });
    return { cwd: `${HOME}/app/sub`, env: { HOME, PATH: `${HOME}/${BIN}:/usr/bin` } };
  }

  test.each([
    ['.nvmrc', '16\n'],
    ['.nvmrc', '# ours\r\nv16 # for now\r\nkey=value\r\n'],
    ['.node-version', '\ufeff16\r\n'],
    ['.tool-versions', '\ufeffnodejs 16 # c\r\n'],
    ['mise.toml', '\ufeff# c\r\n[tools]\r\nnode = { version = "16" }\r\n'],
  ])('is reported if %s contains %j', (name, text) => {
    expect(pins('node', project(name, text))).toEqual([
      `~/app/${name} pins node 16, but this is version 20.1.0`,
    ]);
  });

  test.each([
    ...['20', 'v20.1', '20.1.0\r\n', 'lts/*', 'node', '', '16\n18', '\0\x1b16'].map((text) => [
      '.nvmrc',
      text,
    ]),
    ['.nvmrc', `16${' '.repeat(2 ** 17)}`],
    ['mise.toml', '[tools]\nnode = ["16", "20"]'],
    ['mise.toml', '[tools]\nnode = "latest"'],
    ['mise.toml', '[tools]\nnode = "16"\n[broken'],
    ['mise.toml', '[env]\nnode = "16"'],
    ['mise.toml', `tools = ${'['.repeat(30_000)}`],
  ])('is not reported for %s, row %#', (name, text) => {
    expect(pins('node', project(name, text))).toEqual([]);
  });

  test('is compared with the Node that runs which-ts, whose path need not show a version', () => {
    const PATH = tree({ node: (path) => copyFileSync(process.execPath, path) });
    const pinsFor = (version) => {
      const options = { ...withEnv(project('.nvmrc', version), { PATH }), node: `${PATH}/node` };
      const [{ findings }] = JSON.parse(which(['-e', '--json', 'node'], options).stdout).results;
      return findings.filter(({ code }) => code === 'pinned-version').map(({ message }) => message);
    };
    expect(pinsFor('4')).toEqual([
      `~/app/.nvmrc pins node 4, but this is version ${process.versions.node}`,
    ]);
    expect(pinsFor(process.versions.node)).toEqual([]);
  });

  test('is not compared with another Node whose path shows no version', () => {
    expect(
      pins('node', withEnv(project('.nvmrc', '16'), { PATH: tree({ node: command }) })),
    ).toEqual([]);
  });
});

test.skipIf(lacks('mise', 'bash'))(
  'a pinned version that the real mise has not installed is reported, and no other is suggested',
  () => {
    const HOME = tree({
      '.local/share/mise/installs/zig/0.12.0/bin/zig': command,
      'app/mise.toml': file('[tools]\nzig = "0.13"\n'),
      'bin/zig': command,
    });
    const env = {
      HOME,
      MISE_OFFLINE: '1',
      MISE_TRUSTED_CONFIG_PATHS: HOME,
      MISE_NOT_FOUND_AUTO_INSTALL: '0',
    };
    const withPath = (PATH) => ({ cwd: `${HOME}/app`, env: { ...env, PATH } });
    const shims = `${HOME}/.local/share/mise/shims`;
    run(locate('mise'), ['reshim'], withPath('/usr/bin'));
    expect(shell('bash', 'zig', withPath(`${shims}:/usr/bin`)).status).not.toBe(0);
    for (const PATH of [shims, `${shims}:${HOME}/bin`, `${HOME}/bin`]) {
      expect(pins('zig', withPath(PATH))).toEqual([
        '~/app/mise.toml pins zig 0.13, which mise has not installed',
      ]);
      expect(JSON.stringify(findings('zig', withPath(PATH)))).not.toContain('0.12.0');
    }
    plant(HOME, { 'app/mise.toml': file('[tools]\nzig = "0.12"\n') });
    expect(shell('bash', 'zig', withPath(`${shims}:/usr/bin`)).status).toBe(0);
    expect(pins('zig', withPath(shims))).toEqual([]);
  },
);

describe.skipIf(lacks('corepack', 'bash'))('the real Corepack', () => {
  /**
   * Returns our messages and Corepack's error output, which shows the version it tried to fetch.
   */
  function ask(name, manifests) {
    const HOME = tree({ bin: directory(), 'app/sub': directory(), ...manifests });
    const PATH = `${HOME}/bin:${tree({ node: link(process.execPath) })}`;
    const options = { cwd: `${HOME}/app/sub`, env: { HOME, PATH, COREPACK_ENABLE_NETWORK: '0' } };
    run(
      process.execPath,
      [locate('corepack'), 'enable', '--install-directory', `${HOME}/bin`],
      options,
    );
    return [pins(name, options), shell('bash', name, options).stderr];
  }
  const PIN = '{\r\n  "packageManager": "pnpm@8.2.0+sha1.abc"\r\n}\r\n';

  test('runs the version of the nearest package.json that pins one', () => {
    expect(
      ask('pnpm', { 'app/package.json': file(PIN), 'app/sub/package.json': file('{}') }),
    ).toEqual([
      ['~/app/package.json pins pnpm 8.2.0, and Corepack runs that version'],
      expect.stringContaining('pnpm-8.2.0.tgz'),
    ]);
  });

  test('refuses another package manager', () => {
    expect(ask('yarn', { 'app/package.json': file(PIN) })).toEqual([
      [expect.stringContaining('may refuse to run yarn')],
      expect.stringContaining('configured to use pnpm'),
    ]);
  });

  test('gets no finding for a pinned version that devEngines rules out', () => {
    const devEngines = { packageManager: { name: 'pnpm', version: '9' } };
    const manifest = file(JSON.stringify({ packageManager: 'pnpm@8.2.0', devEngines }));
    expect(ask('pnpm', { 'app/package.json': manifest })).toEqual([
      [],
      expect.stringContaining('does not match'),
    ]);
  });

  test.each([
    `\ufeff${PIN}`,
    `// c\n${PIN}`,
    'null',
    '{"packageManager": 8}',
    '{"packageManager": "pnpm@latest"}',
  ])('takes no version from %j', (text) => {
    expect(ask('pnpm', { 'app/package.json': file(text) })).toEqual([
      [],
      expect.not.stringContaining('8.2.0'),
    ]);
  });
});

describe('an active environment', () => {
  test.skipIf(lacks('python3', 'bash'))('is reported if another Python is earlier on PATH', () => {
    const cwd = tree({ 'first/python': link(locate('python3')) });
    run(locate('python3'), ['-m', 'venv', '--without-pip', `${cwd}/v`]);
    const after = (line) =>
      JSON.parse(
        shell('bash', `. v/bin/activate; ${line}; ${PROGRAM} --explain --json python`, { cwd })
          .stdout,
      ).results[0].findings.map(({ code }) => code);
    expect(after(':')).not.toContain('outside-environment');
    expect(after('PATH=$PWD/first:$PATH')).toContain('outside-environment');
  });

  test("is reported if it has no Python, so that the Python of conda's base runs", () => {
    const { root, options } = setUp(
      { 'conda/bin/python': command, 'conda/envs/e/bin': directory() },
      '@/conda/envs/e/bin:@/conda/bin',
    );
    const active = (prefix) =>
      withCode(
        'outside-environment',
        'python',
        withEnv(options, { CONDA_PREFIX: `${root}/${prefix}` }),
      );
    expect([active('conda'), active('conda/envs/e')]).toMatchObject([
      [],
      [{ path: `${root}/conda/bin/python` }],
    ]);
  });

  test("is reported if it is conda's base, and the Python of an environment below it runs", () => {
    const { root, options } = setUp(
      { 'conda/bin/python': command, 'conda/envs/e/bin/python': command },
      '@/conda/envs/e/bin:@/conda/bin',
    );
    const inBase = withEnv(options, { CONDA_PREFIX: `${root}/conda` });
    expect(withCode('outside-environment', 'python', inBase)).toMatchObject([
      { path: `${root}/conda/envs/e/bin/python` },
    ]);
  });
});

test.each([
  ['ls -l', 'splits this name into ls'],
  ['$HOME/bin/tool', 'expands $HOME'],
  ['~/bin/tool', 'expands the ~'],
])('%s needs a shell', (name, expected) => {
  const { options } = setUp({ 'home/bin/tool': command });
  expect(() => run(name, [], options)).toThrow('ENOENT');
  expect(shell('bash', name.replace(/^\$.*/, '"$&"'), options).status).toBe(0);
  expect(findings(`'${name}'`, options)).toMatchObject([
    { code: 'needs-shell', message: expect.stringContaining(expected) },
  ]);
});
