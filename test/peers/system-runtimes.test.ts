// Tests that a finding names the runtime that a program is missing: musl, glibc or Visual C++.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readElf } from '../../src/extras/explain/start/binary/elf';
import { hostSystem } from '../../src/host/node';
import { createResolver } from '../support/library';
import { build, linkPe, MINGW } from '../support/linkers';
import { volumeOf } from '../support/memory';
import { run } from '../support/run';
import { lacks } from '../support/tools';
import { directory, file, tree } from '../support/tree';
import { batch, startWine, WHICH } from '../support/wine';

describe.skipIf(lacks('gcc', 'musl-gcc'))('a missing loader', () => {
  const GLIBC = '/lib64/ld-linux-other.so.2';
  const MUSL = '/lib/ld-musl-other.so.1';

  test.each([
    ['gcc', [MUSL], 'does not exist; this system uses musl'],
    ['musl-gcc', [GLIBC], 'does not exist; this system uses glibc'],
    ['gcc', [GLIBC], 'does not exist'],
    ['gcc', [GLIBC, MUSL], 'does not exist'],
    ['gcc', [], 'does not exist'],
  ])(
    'is reported for a %s program, on a system with the loaders %j',
    (compiler, loaders, ending) => {
      const cwd = tree({ 't.c': file('int main(void) { return 0; }') });
      build(cwd, compiler, 't.c', '-o', 't');
      const fs = volumeOf(['/b/t', ...loaders]);
      fs.writeFileSync('/b/t', readFileSync(`${cwd}/t`));
      fs.chmodSync('/b', 0o755);
      const loader = basename(readElf(`${cwd}/t`, hostSystem.files).loader);
      expect(createResolver({ fs, path: '/b', cwd: '/' }).explain('t').findings).toMatchObject([
        { code: 'missing-loader', message: expect.stringMatching(`${loader} ${ending}$`) },
      ]);
    },
  );
});

test.skipIf(lacks('gcc'))('a library in glibc-hwcaps is not reported as missing', () => {
  const cwd = tree({
    'l.c': file('int f(void) { return 0; }'),
    't.c': file('int f(void); int main(void) { return f(); }'),
    'glibc-hwcaps/x86-64-v2': directory(),
  });
  const level = 'glibc-hwcaps/x86-64-v2';
  build(cwd, 'gcc', '-shared', 'l.c', '-o', `${level}/libl.so`);
  build(cwd, 'gcc', 't.c', `-L${level}`, '-ll', '-Wl,-rpath,$ORIGIN', '-o', 't');
  if (process.arch === 'x64') expect(run(`${cwd}/t`, []).status).toBe(0);
  expect(createResolver({ path: cwd }).explain('t')).toMatchObject({ broken: false, findings: [] });
});

describe.skipIf(lacks(MINGW))('a missing DLL of Visual C++', () => {
  test.each([
    ['MSVCP140.dll', 'Visual C++ Redistributable for Visual Studio 2015 and later is missing'],
    ['VCRUNTIME140_1.dll', 'Visual C++ Redistributable for Visual Studio 2015 and later'],
    ['msvcr120.dll', 'Visual C++ Redistributable for Visual Studio 2013'],
    // The Visual C++ Redistributable does not contain the debug builds of the DLLs.
    ['MSVCP140D.dll', undefined],
  ])('%s is reported, with its installer if it has one', (name, text) => {
    const system = ['kernel32', 'msvcrt', 'msvcp60'].map(
      (dll) => `/C:/Windows/System32/${dll}.dll`,
    );
    const fs = volumeOf(['/C:/b/t.exe', ...system]);
    fs.writeFileSync('/C:/b/t.exe', linkPe('t.exe', { needs: [name] }));
    const path = 'C:\\b;C:\\Windows\\System32';
    const resolver = createResolver({ fs, platform: 'win32', path, cwd: 'C:\\' });
    const { broken, findings } = resolver.explain('t');
    expect([broken, findings.length]).toEqual([true, 1]);
    expect(findings[0].message).toMatch(text ?? /which is not found$/);
    expect(findings[0].message).not.toContain('msvcp60');
  });

  // Wine has its own MSVCP140.dll, so this test uses a Visual C++ DLL that Wine does not have.
  test.skipIf(lacks('wine', 'Windows Node'))('keeps a program from starting under Wine', () => {
    const program = linkPe('t.exe', { needs: ['VCRUNTIME140_THREADS.dll'], code: 'puts("ran")' });
    startWine();
    const cwd = tree({ 't.exe': file(program) });
    const output = batch(cwd, 'call t 2>nul', `${WHICH} --check --json t`);
    expect(JSON.parse(output).results).toMatchObject([
      { broken: true, findings: [{ message: expect.stringContaining('Redistributable') }] },
    ]);
  });
});
