// What we say of a Windows program is what Wine does with it. Each test runs the program.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, linkPe, MINGW } from '../support/linkers';
import { lacks, locate } from '../support/tools';
import { directory, file, tree } from '../support/tree';
import { batch, NODE_FILE, startWine, toWindows, WHICH } from '../support/wine';

const NEEDS = ['wine', 'Windows Node', MINGW, 'python3', 'distlib', 'python-wheels'] as const;
const SAYS_RAN = 'puts("ran")';

/** Runs the command in `w`, with `bin` and `later` on PATH, and asks about it. */
function judge(root, name, ...settings) {
  const path = `set PATH=${['bin', 'later'].map((one) => toWindows(`${root}/${one}`)).join(';')}`;
  const ask = `${WHICH} --explain --json ${name}`;
  const [output, json] = batch(
    `${root}/w`,
    path,
    ...settings,
    `call ${name} 2>nul`,
    'echo ---',
    ask,
  ).split('---\n');
  const [{ broken, findings }] = JSON.parse(json).results;
  return {
    ran: output.includes('ran'),
    broken,
    findings: findings.filter(({ code }) => code !== 'needs-shell'),
  };
}
const layOut = (files) =>
  tree({
    w: directory(),
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, file(bytes)])),
  });
const STARTS = { ran: true, broken: false, findings: [] };
const fails = (code, says) => ({
  ran: false,
  broken: true,
  findings: [{ code, path: expect.any(String), message: expect.stringContaining(says) }],
});

describe.skipIf(lacks(...NEEDS))('under Wine', () => {
  const built = {};
  beforeAll(() => {
    built.plain = linkPe('t.exe', { code: SAYS_RAN });
    built.program = linkPe('t.exe', { needs: ['Own1.dll'], code: SAYS_RAN });
    built.library = linkPe('own.dll');
    startWine();
  });

  test.each([
    ['is gone', 'it needs Own1.dll, which is not found', {}],
    ['is off PATH', 'Own1.dll', { 'other/own1.dll': 'library' }],
    ['has another version', 'there is own2.dll', { 'bin/own2.dll': 'library' }],
    ['is beside it', '', { 'bin/own1.dll': 'library' }],
    ['is on PATH', '', { 'later/OWN1.DLL': 'library' }],
    ['is in the working directory', '', { 'w/own1.dll': 'library' }],
  ])('a program whose DLL %s', (_, says, places) => {
    const libraries = Object.keys(places).map((place) => [place, built.library]);
    const root = layOut({ 'bin/t.exe': built.program, ...Object.fromEntries(libraries) });
    expect(judge(root, 't')).toEqual(says ? fails('missing-library', says) : STARTS);
  });

  test('a DLL that a DLL needs', () => {
    const root = layOut({
      'bin/t.exe': built.program,
      'later/own1.dll': linkPe('own.dll', { needs: ['deep.dll'] }),
    });
    expect(judge(root, 't')).toEqual(fails('missing-library', 'Own1.dll needs deep.dll'));
  });

  test('a delay-loaded DLL may be absent, and an API set is no file', () => {
    const options = {
      needs: ['api-ms-win-core-file-l1-1-0.dll'],
      delayed: ['gone.dll'],
      code: SAYS_RAN,
    };
    expect(judge(layOut({ 'bin/t.exe': linkPe('t.exe', options) }), 't')).toEqual(STARTS);
  });

  const assembly = (name, inside) =>
    `<assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0"><assemblyIdentity type="win32" name="${name}" version="1.0.0.0" processorArchitecture="amd64"/>${inside}</assembly>`;
  const dependency = (identity) =>
    `<dependency><dependentAssembly>\n<assemblyIdentity type="win32" ${identity}/></dependentAssembly></dependency>`;

  test("a manifest's own assembly withdraws the verdict, but the common controls do not", () => {
    const needing = (identity) =>
      linkPe('t.exe', {
        needs: ['own1.dll'],
        manifest: assembly('t', dependency(identity)),
        code: SAYS_RAN,
      });
    const root = layOut({
      'bin/t.exe': needing('name="kit" version="1.0.0.0" processorArchitecture="amd64"'),
      'bin/u.exe': needing(
        'name="Microsoft.Windows.Common-Controls" version="6.0.0.0" processorArchitecture="*" publicKeyToken="6595b64144ccf1df" language="*"',
      ),
      'bin/kit/kit.manifest': assembly('kit', '<file name="own1.dll"/>'),
      'bin/kit/own1.dll': built.library,
    });
    expect([judge(root, 't'), judge(root, 'u')]).toEqual([
      STARTS,
      fails('missing-library', 'own1.dll'),
    ]);
  });

  describe("Python's launchers", () => {
    const launchers = {};
    beforeAll(() => {
      const cwd = tree({ '__main__.py': file() });
      const wheel = readdirSync(locate('python-wheels')).find((name) =>
        name.startsWith('setuptools'),
      );
      build(cwd, 'python3', '-m', 'zipfile', '-c', 'main.zip', '__main__.py');
      build(cwd, 'python3', '-m', 'zipfile', '-e', `${locate('python-wheels')}/${wheel}`, '.');
      const [launcher, zip] = [locate('distlib'), `${cwd}/main.zip`].map((path) =>
        readFileSync(path),
      );
      launchers.pip = (line) => ({
        'bin/pip.exe': Buffer.concat([launcher, Buffer.from(`#!${line}\n`), zip]),
      });
      launchers.setuptools = (line) => ({
        'bin/pip.exe': readFileSync(`${cwd}/setuptools/cli-64.exe`),
        'bin/pip-script.py': `#!${line}\r\n`,
      });
    });

    test.each([
      ['pip', '"@\\my py\\python.exe"'],
      ['pip', '@\\my py\\python.exe -E'],
      ['pip', '@\\gone\\python.exe', 'missing-interpreter', 'gone\\python.exe does not exist'],
      ['pip', '@\\no-dll\\python.exe', 'missing-library', 'python.exe, and it needs Own1.dll'],
      ['setuptools', '"@\\my py\\python.exe" -E'],
      [
        'setuptools',
        '@\\gone\\python.exe',
        'missing-interpreter',
        'gone\\python.exe does not exist',
      ],
      [
        'setuptools',
        '@\\my py\\python.exe',
        'missing-interpreter',
        'my py\\python.exe" has a blank',
      ],
    ])("%s's with #!%s", (kind, line, code, says) => {
      const pythons = layOut({
        'my py/python.exe': built.plain,
        'no-dll/python.exe': built.program,
      });
      const root = layOut(launchers[kind](line.replace('@', toWindows(pythons))));
      expect(judge(root, 'pip')).toEqual(code ? fails(code, says) : STARTS);
    });

    test('another program is not judged by a script that lies beside it', () => {
      const root = layOut({
        'bin/t.exe': built.plain,
        'bin/t-script.py': '#!C:\\gone\\python.exe\r\n',
      });
      expect(judge(root, 't')).toEqual(STARTS);
    });

    test('pip of one Python, while python is another', () => {
      const own = layOut({ 'python.exe': built.plain });
      const root = layOut({
        ...launchers.pip(toWindows(`${own}/python.exe`)),
        'later/python.exe': built.plain,
      });
      expect(judge(root, 'pip')).toMatchObject({
        ...STARTS,
        findings: [{ code: 'other-interpreter' }],
      });
      const first = `set PATH=${toWindows(own)};%PATH%`;
      expect(judge(root, 'pip', first)).toEqual(STARTS);
    });
  });

  test("npm's own shims are dead once their target is gone, for each shell", async () => {
    const root = layOut({
      'bin/node_modules/t.exe': built.plain,
      'bin/node_modules/u.js': '#!/usr/bin/env node\n',
    });
    const writeShims = createRequire(import.meta.url)('cmd-shim');
    await writeShims(`${root}/bin/node_modules/t.exe`, `${root}/bin/t`);
    // Wine's cmd cannot run the shim for a script, which leaves itself by a `goto` to no label.
    await writeShims(`${root}/bin/node_modules/u.js`, `${root}/bin/u`);
    const checks = ['cmd', 'powershell', 'git-bash'].flatMap((caller) => [
      `${WHICH} --check -s --caller ${caller} ./t ./u`,
      'echo %errorlevel%',
    ]);
    const outcome = () => [judge(root, 't'), batch(`${root}/bin`, ...checks)];
    expect(outcome()).toEqual([STARTS, '0\n0\n0\n']);
    rmSync(`${root}/bin/node_modules`, { recursive: true });
    expect(outcome()).toEqual([fails('dead-shim', 't.exe, which does not exist'), '2\n2\n2\n']);
  });

  test('a batch file that has another way is no dead shim', () => {
    const text =
      '@SETLOCAL\r\n@IF EXIST "%~dp0\\x.exe" (\r\n"%~dp0\\x.exe" %*\r\n) ELSE (\r\n@echo ran\r\n)\r\n';
    expect(judge(layOut({ 'bin/t.cmd': text }), 't')).toEqual(STARTS);
  });

  test("none of Wine's own programs, nor Node, is said not to start", () => {
    const path = `C:\\windows\\system32;C:\\windows;${toWindows(dirname(NODE_FILE))}`;
    const [{ matches, broken }] = JSON.parse(
      batch(tree(), `set PATH=${path}`, `${WHICH} --check --json --glob *`),
    ).results;
    expect([matches.length > 50, broken]).toEqual([true, false]);
  });
});
