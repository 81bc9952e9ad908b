// Tests Windows launchers on an in-memory file system, for shells and programs that Wine cannot
// run.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Volume } from 'memfs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createResolver } from '../../support/library';
import { readNpmLaunchers } from '../../support/npm-launchers';
import { lacks, NPM_RELEASES } from '../../support/tools';
import { file, tree } from '../../support/tree';

const require = createRequire(import.meta.url);
const WRITERS = {
  npm: require('cmd-shim'),
  pnpm: (from, to, options) =>
    require('@zkochan/cmd-shim')(from, to, { createCmdFile: true, ...options }),
};
const CALLERS = ['cmd', 'powershell', 'git-bash'];

beforeEach(() => void vi.stubEnv('PATH', ''));
afterEach(() => void vi.unstubAllEnvs());

/** Returns the header of a Windows program, followed by the given data. */
function program(...data) {
  const header = Buffer.alloc(128);
  header.write('MZ');
  header.writeUInt32LE(64, 60);
  header.write('PE', 64);
  return Buffer.concat([header, ...data.map((part) => Buffer.from(part))]);
}
const wide = (text) => Buffer.from(`${text}\0`, 'utf16le');

/** Explains a command on a simulated Windows. The paths in `files` are relative to C:\. */
function explain(name, files, { caller, ...settings } = {}) {
  const entries = Object.entries(files).map(([path, content]) => [`/C:/${path}`, content]);
  const resolver = createResolver({
    fs: Volume.fromJSON(Object.fromEntries(entries)),
    platform: 'win32',
    cwd: 'C:\\work',
    home: 'C:\\me',
    path: 'C:\\bin;C:\\later',
    pathExt: '.COM;.EXE;.BAT;.CMD;.JS;.WSF',
    ...settings,
  });
  const { found, broken, findings } = resolver.explain(name, { caller });
  expect(found).toBe(true);
  // Every batch file and PowerShell script has the finding `needs-shell`, so ignore that finding.
  return { broken, findings: findings.filter(({ code }) => code !== 'needs-shell') };
}
const STARTS = { broken: false, findings: [] };
const fails = (code, text) => ({
  broken: true,
  findings: [expect.objectContaining({ code, message: expect.stringContaining(text) })],
});

/** Returns the three shims that the real code of npm or pnpm writes into `bin` for `target`. */
async function writeShims(writer, content, options?, target = 'pkg/t') {
  const root = tree({ [target]: file(content) });
  await WRITERS[writer](`${root}/${target}`, `${root}/bin/t`, options);
  const names = ['bin/t', 'bin/t.cmd', 'bin/t.ps1'];
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${root}/${name}`)]));
}
const NODE_SCRIPT = '#!/usr/bin/env node\n';

describe.each(['npm', 'pnpm'].flatMap((writer) => CALLERS.map((caller) => [writer, caller])))(
  "%s's shim, called from %s",
  (writer, caller) => {
    const options = { nodePath: ['/modules'] };

    test('needs its script and node', async () => {
      const shims = await writeShims(writer, NODE_SCRIPT, options);
      const judge = (...paths) => {
        const files = Object.fromEntries(paths.map((path) => [path, program()]));
        return explain('t', { ...shims, ...files }, { caller });
      };
      expect(judge('pkg/t', 'bin/node.exe')).toEqual(STARTS);
      expect(judge('pkg/t', 'later/node.exe')).toEqual(STARTS);
      expect(judge('pkg/t.js', 'later/node.exe')).toEqual(STARTS);
      expect(judge('later/node.exe')).toEqual(fails('dead-shim', 't, which does not exist'));
      const noNode = fails('missing-interpreter', 'its interpreter node');
      expect(judge('pkg/t')).toEqual(noNode);
      // Only cmd searches the working directory. PowerShell's shim asks for node.exe by that name.
      expect(judge('pkg/t', 'work/node.exe')).toEqual(caller === 'cmd' ? STARTS : noNode);
      expect(judge('pkg/t', 'later/node.com')).toEqual(caller === 'cmd' ? STARTS : noNode);
    });

    test('adds an extension to a program that it starts directly', async () => {
      const shims = await writeShims(writer, 'binary', options);
      expect(explain('t', { ...shims, 'pkg/t.exe': program() }, { caller })).toEqual(STARTS);
      expect(explain('t', shims, { caller })).toEqual(fails('dead-shim', 'does not exist'));
    });

    test('is not treated as a shim if an unknown line is added', async () => {
      const shims = Object.entries(await writeShims(writer, NODE_SCRIPT));
      const edited = shims.map(([name, text]) => [name, `${text}`.replace('\n', '\nsetup\n')]);
      expect(explain('t', Object.fromEntries(edited), { caller })).toEqual(STARTS);
    });
  },
);

describe.each(CALLERS)("pnpm's options, called from %s", (caller) => {
  test('a shim that changes PATH may find node anywhere', async () => {
    const shims = await writeShims('pnpm', NODE_SCRIPT, { prependToPath: '/node' });
    expect(explain('t', { ...shims, 'pkg/t': '' }, { caller })).toEqual(STARTS);
  });

  test('a shim with a fixed node needs that node and no other', async () => {
    const shims = await writeShims('pnpm', NODE_SCRIPT, { nodeExecPath: 'C:\\own\\node.exe' });
    const judge = (node) => explain('t', { ...shims, 'pkg/t': '', [node]: program() }, { caller });
    expect(judge('own/node.exe')).toEqual(STARTS);
    expect(judge('later/node.exe')).toEqual(fails('missing-interpreter', 'does not exist'));
  });
});

test("a batch file follows cmd's rules even if PowerShell calls it", async () => {
  const { 'bin/t.cmd': batch } = await writeShims('npm', NODE_SCRIPT);
  const files = { 'bin/t.cmd': batch, 'pkg/t': '', 'work/node.exe': program() };
  expect(explain('t', files, { caller: 'powershell' })).toEqual(STARTS);
});

test('a shim that takes .JS out of PATHEXT does not mistake node.js for node', async () => {
  vi.stubEnv('ProgramFiles', 'C:\\programs');
  const files = { 'pkg/t': '', 'work/node.js': '', 'programs/nodejs/node.exe': program() };
  expect(explain('t', { ...(await writeShims('pnpm', NODE_SCRIPT)), ...files })).toEqual(
    fails('missing-interpreter', 'C:\\programs\\nodejs'),
  );
});

test.each([
  '@tool --config "%~dp0\\optional.ini" %*',
  '@IF EXIST "%~dp0\\hook.exe" (\r\n"%~dp0\\hook.exe" %*\r\n)',
  '@SET "CLI=%~dp0\\cli.js"\r\nnode "%CLI%" %*',
  '@"%~dp0\\a.exe" || "%~dp0\\b.exe" %*',
  '@"%~dp0\\caf\u00e9.exe" %*',
])('the batch file %j is not treated as a shim', (text) => {
  expect(explain('t', { 'bin/t.cmd': `${text}\r\n` })).toEqual(STARTS);
});

const probablyFails = (code, text) => ({ ...fails(code, text), broken: false });

describe('a file that Windows opens by file association', () => {
  const NODE = { 'later/node.exe': program() };

  test.each([
    ['cmd', 'cmd'],
    ['powershell', 'PowerShell'],
  ])(
    "in %s, npm's script for a command named total.js is a likely cause",
    async (caller, shell) => {
      const shims = Object.entries(await writeShims('npm', NODE_SCRIPT));
      const renamed = shims.map(([path, text]) => [path.replace('/t', '/total.js'), text]);
      const files = { ...Object.fromEntries(renamed), ...NODE, 'pkg/t': '' };
      const verdict = explain('total.js', files, { caller });
      expect(verdict).toEqual(
        probablyFails('not-a-program', `${shell} opens total.js by file association`),
      );
      expect(verdict.findings[0].message).toContain('type total.js.cmd');
      expect(explain('total.js.cmd', files, { caller })).toEqual(STARTS);
      expect(explain('total.js', files, { caller: 'git-bash' })).toEqual(STARTS);
    },
  );

  test.each([
    ['cmd', 'by file association, and not with Node'],
    ['powershell', 'by file association, and not with Node'],
    ['git-bash', 'as a shell script, and not with Node'],
  ])(
    "in %s, npm's shim for a .js file without a #! line is a likely cause",
    async (caller, text) => {
      const shims = await writeShims('npm', 'console.log(1)', undefined, 'pkg/cli.js');
      const files = { ...shims, ...NODE, 'pkg/cli.js': 'console.log(1)' };
      expect(explain('t', files, { caller })).toEqual(probablyFails('bad-shebang', text));
    },
  );

  test('an ordinary script gets no finding', () => {
    expect(explain('t', { 'bin/t.js': 'WScript.Echo(1)' })).toEqual(STARTS);
  });
});

describe.skipIf(lacks(...NPM_RELEASES))("Node's own launchers", () => {
  const cases = NPM_RELEASES.flatMap((release) =>
    CALLERS.flatMap((caller) => ['npm', 'npx'].map((name) => [name, release, caller])),
  );
  const BIN = 'bin/node_modules/npm/bin';

  /** Returns the files of Node's directory. `withoutNpm` lacks the `node_modules` directory. */
  function installNode(release) {
    const files = Object.entries(readNpmLaunchers(release));
    const select = (isWanted, directory) =>
      Object.fromEntries(
        files
          .filter(([name]) => isWanted(name))
          .map(([name, text]) => [`${directory}/${name}`, text]),
      );
    const withoutNpm = {
      ...select((name) => !name.endsWith('.js'), 'bin'),
      'bin/node.exe': program(),
    };
    return { withoutNpm, complete: { ...withoutNpm, ...select(() => true, BIN) } };
  }

  test.each(cases)(
    '%s of %s, called from %s, needs its script and Node',
    (name, release, caller) => {
      const { complete, withoutNpm } = installNode(release);
      expect(explain(name, complete, { caller })).toEqual(STARTS);
      expect(explain(name, withoutNpm, { caller })).toEqual(
        fails('dead-shim', `${name}-cli.js, which does not exist`),
      );
      const { 'bin/node.exe': node, ...withoutNode } = complete;
      expect(explain(name, withoutNode, { caller })).toEqual(fails('missing-interpreter', 'node'));
      expect(explain(name, { ...withoutNode, 'later/node.exe': node }, { caller })).toEqual(STARTS);
    },
  );

  test.each(CALLERS)('called from %s, they may start a globally installed npm', async (caller) => {
    // `npm test` sets this variable, which would override the prefix in npmrc.
    vi.stubEnv('npm_config_prefix', undefined);
    const GLOBAL = 'later/node_modules/npm/bin/npm-cli.js';
    const { [`${BIN}/npm-cli.js`]: _, ...damaged } = installNode('npm 10').complete;
    expect(explain('npm', damaged, { caller })).toEqual(probablyFails('dead-shim', 'npm-cli.js'));

    const root = tree({ [GLOBAL]: file(NODE_SCRIPT) });
    await WRITERS.npm(`${root}/${GLOBAL}`, `${root}/later/npm`);
    const paths = [GLOBAL, 'later/npm', 'later/npm.cmd', 'later/npm.ps1'];
    const globalNpm = Object.fromEntries(
      paths.map((path) => [path, readFileSync(`${root}/${path}`)]),
    );
    const config = { 'bin/node_modules/npm/npmrc': 'prefix=C:\\later\r\n' };
    expect(explain('npm', { ...damaged, ...globalNpm, ...config }, { caller })).toEqual(STARTS);
  });

  test.each(CALLERS)('called from %s, they are not followed after an edit', (caller) => {
    const { withoutNpm } = installNode('npm 10');
    for (const path of ['bin/npm', 'bin/npm.cmd', 'bin/npm.ps1'])
      withoutNpm[path] = `${withoutNpm[path]}`.replace('\n', '\nrepair\n');
    expect(explain('npm', withoutNpm, { caller })).toEqual(STARTS);
  });
});

describe("a virtual environment's python.exe", () => {
  const redirector = (name = 'python.exe') => program(wide('pyvenv.cfg'), wide(name));
  const CONFIG = 'home = C:\\base\r\nversion = 3.12.1\r\n';
  const VENV = { 'venv/Scripts/python.exe': redirector(), 'venv/pyvenv.cfg': CONFIG };
  const BASE = { 'base/python.exe': program() };
  const judge = (files, name = 'python') => explain(name, files, { path: 'C:\\venv\\Scripts' });

  test.each([
    CONFIG,
    '\ufeffhome=C:\\base\\',
    'version = 3\nhome = C:\\base \n',
    'prompt = homework\nhome = C:\\base\nhome = C:\\other\n',
  ])('needs the Python in home: %j', (config) => {
    const venv = { ...VENV, 'venv/pyvenv.cfg': config };
    expect(judge({ ...venv, ...BASE })).toEqual(STARTS);
    expect(judge(venv)).toEqual(fails('missing-interpreter', 'C:\\base\\python.exe, which does'));
  });

  test('starts the file name that is compiled into it', () => {
    const venv = { ...VENV, 'venv/Scripts/python.exe': redirector('python3.13t.exe') };
    expect(judge({ ...venv, 'base/python3.13t.exe': program() })).toEqual(STARTS);
    expect(judge({ ...venv, ...BASE })).toEqual(fails('missing-interpreter', 'python3.13t.exe'));
  });

  test('needs a pyvenv.cfg with a home', () => {
    const { 'venv/pyvenv.cfg': _, ...bare } = { ...VENV, ...BASE };
    expect(judge(bare)).toEqual(fails('missing-interpreter', 'has no pyvenv.cfg'));
    const judgeConfig = (config) => judge({ ...bare, 'venv/pyvenv.cfg': config });
    for (const config of ['', 'HOME = C:\\base', wide(`\ufeff${CONFIG}`)])
      expect(judgeConfig(config)).toEqual(
        fails('missing-interpreter', 'cannot read the "home" setting'),
      );
    expect(judgeConfig('home = "C:\\base"')).toEqual(
      fails('missing-interpreter', 'must not be quoted'),
    );
  });

  test('is not a launcher if it is a copy of the real Python', () => {
    const copy = program(wide('python.exe'));
    expect(judge({ ...VENV, 'venv/Scripts/python.exe': copy })).toEqual(STARTS);
  });

  test('is followed from pip.exe, and remains the Python of the environment', () => {
    vi.stubEnv('VIRTUAL_ENV', 'C:\\venv');
    const pip = program('Fatal error in launcher', '#!C:\\venv\\Scripts\\python.exe\nPK\x03\x04');
    const venv = { ...VENV, 'venv/Scripts/pip.exe': pip };
    expect([judge({ ...venv, ...BASE }, 'pip'), judge({ ...venv, ...BASE })]).toEqual([
      STARTS,
      STARTS,
    ]);
    expect(judge(venv, 'pip')).toEqual(fails('missing-interpreter', 'C:\\base\\python.exe'));
  });
});

describe("Scoop's shim", () => {
  const SHIM = { 'scoop/shims/t.exe': program('Cannot open shim file') };
  const APP = { 'my apps/t.exe': program() };
  const SETTINGS = 'path = "C:\\my apps\\t.exe"\r\n';
  const judge = (settings, files) =>
    explain(
      't',
      { 'scoop/shims/t.shim': settings, ...files },
      { path: 'C:\\scoop\\shims;C:\\my apps' },
    );
  const HEALTHY = { broken: false, findings: [{ code: 'shim' }] };

  test.each([
    ['quotes', SETTINGS],
    ['no quotes', 'path = C:\\my apps\\t.exe\n'],
    ['arguments', `${SETTINGS}args = --path x\r\n`],
    ['a byte-order mark', `\ufeff${SETTINGS}`],
    ['UTF-16', Buffer.from(`\ufeff${SETTINGS}`, 'utf16le')],
    ['two paths', `path = "C:\\old.exe"\r\n${SETTINGS}`],
  ])('needs the program in a .shim file with %s', (_, settings) => {
    expect(judge(settings, { ...SHIM, ...APP })).toMatchObject(HEALTHY);
    expect(judge(settings, SHIM)).toEqual(fails('dead-shim', 'C:\\my apps\\t.exe'));
  });

  test.each(['path = t.exe', 'path = "%~dp0\\t.exe"', 'path = C:\\my apps\\t --flag'])(
    'is not reported as broken with %j',
    (settings) => expect(judge(settings, { ...SHIM, ...APP }).broken).toBe(false),
  );

  test('gets a finding that is not fatal if the program does not look like a shim', () => {
    expect(judge(SETTINGS, { 'scoop/shims/t.exe': program() })).toMatchObject({
      broken: false,
      findings: [{ code: 'dead-shim' }, { code: 'shim' }],
    });
  });

  test('is recognized outside the default directory', () => {
    const files = { 'bin/t.exe': SHIM['scoop/shims/t.exe'], 'bin/t.shim': SETTINGS };
    expect(explain('t', files)).toEqual(fails('dead-shim', 'C:\\my apps\\t.exe'));
  });
});

describe("Git's bash behind the bash of WSL", () => {
  const names = ['Windows/System32', 'Git/usr/bin'].flatMap((folder) =>
    ['bash', 'find', 'ssh'].map((name) => `${folder}/${name}.exe`),
  );
  const files = Object.fromEntries(
    [...names, 'Git/cmd/git.exe', 'Git/bin/bash.exe'].map((name) => [name, program()]),
  );
  const path = 'C:\\Windows\\System32;C:\\Git\\cmd;C:\\Git\\usr\\bin';

  test("is shadowed if it is on PATH, unlike Git's other tools", () => {
    expect(explain('bash', files, { path }).findings).toMatchObject([
      { code: 'shadowed', path: 'C:\\Git\\usr\\bin\\bash.exe' },
    ]);
    for (const name of ['find', 'ssh']) expect(explain(name, files, { path })).toEqual(STARTS);
  });

  test('is not mentioned if it is not on PATH', () => {
    expect(explain('bash', files, { path: 'C:\\Windows\\System32;C:\\Git\\cmd' })).toEqual(STARTS);
  });
});
