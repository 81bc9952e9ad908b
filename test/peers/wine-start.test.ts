// Runs Windows programs under Wine, and compares the outcome with our findings about their DLLs.
import { dirname } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { linkPe, MINGW } from '../support/linkers';
import { lacks } from '../support/tools';
import { tree } from '../support/tree';
import { batch, NODE_FILE, startWine, toWindows, WHICH } from '../support/wine';
import { fails, judge, layOut, SAYS_RAN, STARTS } from '../support/wine-verdicts';

const NEEDS = ['wine', 'Windows Node', MINGW] as const;

describe.skipIf(lacks(...NEEDS))('under Wine', () => {
  const built = {};
  beforeAll(() => {
    built.plain = linkPe('t.exe', { code: SAYS_RAN });
    built.program = linkPe('t.exe', { needs: ['Own1.dll'], code: SAYS_RAN });
    built.library = linkPe('own.dll');
    startWine();
  });

  test.each([
    ['is missing', 'it needs Own1.dll, which is not found', {}],
    ['is not on PATH', 'Own1.dll', { 'other/own1.dll': 'library' }],
    [
      'has another version',
      'another version is installed: own2.dll',
      { 'bin/own2.dll': 'library' },
    ],
    ['is beside it', '', { 'bin/own1.dll': 'library' }],
    ['is on PATH', '', { 'later/OWN1.DLL': 'library' }],
    ['is in the working directory', '', { 'w/own1.dll': 'library' }],
  ])('--check agrees with Wine on a program whose DLL %s', (_, text, files) => {
    const libraries = Object.keys(files).map((path) => [path, built.library]);
    const root = layOut({ 'bin/t.exe': built.program, ...Object.fromEntries(libraries) });
    expect(judge(root, 't')).toEqual(text ? fails('missing-library', text) : STARTS);
  });

  test("with --path, a DLL that only the caller's own PATH has is a likely cause", () => {
    const root = layOut({ 'bin/t.exe': built.program, 'later/own1.dll': built.library });
    const json = batch(
      `${root}/w`,
      `set PATH=${toWindows(`${root}/later`)}`,
      `${WHICH} --explain --json --path ${toWindows(`${root}/bin`)} t`,
    );
    expect(JSON.parse(json).results).toMatchObject([
      { broken: false, findings: [{ message: expect.stringMatching(/Own1.dll.*probably/) }] },
    ]);
  });

  test('a missing DLL is reported if another DLL needs it', () => {
    const root = layOut({
      'bin/t.exe': built.program,
      'later/own1.dll': linkPe('own.dll', { needs: ['deep.dll'] }),
    });
    expect(judge(root, 't')).toEqual(fails('missing-library', 'Own1.dll needs deep.dll'));
  });

  test('a delay-loaded DLL may be missing, and an API set does not need a file', () => {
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

  test('DLLs are not checked if the manifest needs an assembly other than the common controls', () => {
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

  test("neither Node nor any of Wine's own programs is reported as broken", () => {
    const path = `C:\\windows\\system32;C:\\windows;${toWindows(dirname(NODE_FILE))}`;
    const [{ matches, broken }] = JSON.parse(
      batch(tree(), `set PATH=${path}`, `${WHICH} --check --json --glob *`),
    ).results;
    expect([matches.length > 50, broken]).toEqual([true, false]);
  });
});
