// Compares our findings about shared libraries with what the real loaders of glibc and musl do.
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readElf } from '../../src/extras/explain/start/binary/elf';
import { hostSystem } from '../../src/host/node';
import { PROGRAM, run, which } from '../support/run';
import { runs } from '../support/seeded';
import { lacks, locate } from '../support/tools';
import { file, script, tree } from '../support/tree';

const env = { PATH: '/usr/bin:/bin' };
const pick = fc.constantFrom;
const findingsOn = (args, extra = {}) =>
  JSON.parse(which(['--explain', '--json', ...args], { env: { ...env, ...extra } }).stdout)
    .results[0].findings;
const aboutLibraries = ({ code }) => code.endsWith('-library');

function must(cwd, tool, ...args) {
  expect(run(locate(tool), args, { cwd, env })).toMatchObject({ status: 0 });
}

describe.skipIf(lacks('gcc', 'patchelf', 'ldd'))('libraries', () => {
  test.each([
    [
      'missing-library',
      'needs libc.so.5, which is not found; another version is installed: libc.so.6',
      ['--add-needed', 'libc.so.5'],
    ],
    [
      'missing-loader',
      '/nix/store/x/ld-linux-x86-64.so.2',
      ['--set-interpreter', `/nix/store/x/ld-linux-x86-64.so.2`],
    ],
  ])('%s is reported for a program that patchelf has broken', (code, text, args) => {
    const root = tree({ t: script(readFileSync('/bin/ls')) });
    must(root, 'patchelf', ...args, 't');
    expect(run('/bin/sh', ['-c', './t'], { cwd: root }).status).toBe(127);
    expect(findingsOn([`${root}/t`])).toEqual([
      { code, path: `${root}/t`, message: expect.stringContaining(text) },
    ]);
  });

  test('old-library is reported for a program that needs a newer glibc', () => {
    const bytes = readFileSync('/bin/true');
    bytes.write('GLIBC_2.99', bytes.indexOf('GLIBC_2.34'));
    const t = `${tree({ t: script(bytes) })}/t`;
    expect(run(t, []).stderr).toContain("`GLIBC_2.99' not found");
    expect(findingsOn([t])).toMatchObject([
      { code: 'old-library', message: expect.stringContaining('GLIBC_2.99') },
    ]);
  });

  test.skipIf(lacks('musl-gcc'))('a musl program is not said to need no libraries', () => {
    const root = tree({ 't.c': file('int main(void) { return 0; }') });
    must(root, 'musl-gcc', 't.c', '-o', 't');
    expect(which(['-e', `${root}/t`], { env }).stdout).toContain('needs only system libraries');
  });

  test.for(['gcc', 'musl-gcc'])(
    'the findings agree with the real loader for random search paths, with %s',
    (compiler, { skip }) => {
      skip(lacks(compiler));
      // The program t needs liba, and liba needs the symbol version V2 of libb.
      const built = tree({
        't.c': file('int a(void); int main(void) { return a(); }'),
        'a.c': file('int b(void); int a(void) { return b(); }'),
        'b.c': file('int b(void) { return 0; }'),
        ...Object.fromEntries(['V1', 'V2'].map((version) => [version, file(`${version} { b; };`)])),
      });
      const shared = (name, output, ...rest) =>
        must(
          built,
          compiler,
          '-shared',
          '-fPIC',
          `-Wl,-soname,lib${name}.so`,
          `${name}.c`,
          '-o',
          output,
          ...rest,
        );
      shared('b', 'libb.so', '-Wl,--version-script=V2');
      shared('b', 'old.so', '-Wl,--version-script=V1');
      shared('a', 'liba.so', '-L.', '-lb');
      must(built, compiler, 't.c', '-o', 't', '-L.', '-la', '-Wl,-rpath-link,.');

      const list = fc
        .subarray(['$ORIGIN', '${ORIGIN}/../x', '@/y', '@/bin'])
        .map((entries) => entries.join(':'));
      const paths = fc.tuple(list, pick([], ['--force-rpath']));
      const directory = pick('bin', 'x', 'y');
      const layout = fc.record({
        a: directory,
        b: directory,
        old: directory,
        t: paths,
        liba: paths,
        variable: pick('', '', '@/x', '@/none;@/y'),
      });
      const seen = new Set();
      for (const example of fc.sample(layout, runs(60))) {
        const root = tree();
        const rooted = (text) => text.replaceAll('@', root);
        for (const name of ['bin', 'x', 'y']) mkdirSync(`${root}/${name}`);
        const copies = [
          ['t', 'bin/t'],
          ['liba.so', `${example.a}/liba.so`],
          ['old.so', `${example.old}/libb.so`],
          ['libb.so', `${example.b}/libb.so`],
        ];
        for (const [from, to] of copies) cpSync(`${built}/${from}`, `${root}/${to}`);
        for (const [[entries, flags], target] of [
          [example.t, 'bin/t'],
          [example.liba, `${example.a}/liba.so`],
        ]) {
          if (entries) must(root, 'patchelf', ...flags, '--set-rpath', rooted(entries), target);
        }
        const extra = { LD_LIBRARY_PATH: rooted(example.variable) };
        const { stderr, status } = run(`${root}/bin/t`, [], { env: extra });
        const failure = stderr.includes('version') ? 'old-library' : 'missing-library';
        const expected = status === 0 ? undefined : failure;
        expect(findingsOn([`${root}/bin/t`], extra)[0]?.code, JSON.stringify(example)).toBe(
          expected,
        );
        seen.add(expected);
      }
      expect(seen.size).toBe(compiler === 'gcc' ? 3 : 2);
    },
  );

  test.for([
    ['gcc', '--disable-new-dtags', 'rpath'],
    ['gcc', '--enable-new-dtags', 'variable'],
    ['musl-gcc', '--disable-new-dtags', 'variable'],
    ['musl-gcc', '--enable-new-dtags', 'variable'],
  ])(
    'with %s and %s, the library from the %s is loaded if both the rpath and LD_LIBRARY_PATH have one',
    ([compiler, dtags, loadedCopy], { skip }) => {
      skip(lacks(compiler));
      for (const brokenCopy of ['rpath', 'variable']) {
        const root = tree({
          't.c': file('int a(void); int main(void) { return a(); }'),
          'a.c': file('int a(void) { return 0; }'),
        });
        for (const copy of ['rpath', 'variable']) {
          mkdirSync(`${root}/${copy}`);
          must(root, compiler, '-shared', '-fPIC', 'a.c', '-o', `${copy}/liba.so`);
        }
        must(
          root,
          compiler,
          't.c',
          '-o',
          't',
          '-Lrpath',
          '-la',
          `-Wl,${dtags},-rpath,${root}/rpath`,
        );
        must(root, 'patchelf', '--add-needed', 'libgone.so', `${brokenCopy}/liba.so`);

        const extra = { LD_LIBRARY_PATH: `${root}/variable` };
        const starts = brokenCopy !== loadedCopy;
        expect(run(`${root}/t`, [], { env: extra }).status).toBe(starts ? 0 : 127);
        const codes = findingsOn([`${root}/t`], extra).map(({ code }) => code);
        expect(codes).toEqual(starts ? [] : ['missing-library']);
      }
    },
  );

  test("ldd agrees on every command on this machine's PATH", () => {
    const [{ matches, findings }] = JSON.parse(
      which(['--explain', '--json', '--glob', '*'], { env }).stdout,
    ).results;
    // Run the loader as ldd does, but without starting bash for each file. Pass real paths, so that
    // $ORIGIN has the same value as when the kernel starts the program.
    const { loader } = readElf('/bin/true', hostSystem.files);
    const each = `for f do "$0" --verify "$f" && echo "$f:" && LD_TRACE_LOADED_OBJECTS=1 "$0" "$f"; done`;
    const real = new Set(matches.map(({ realPath }) => realPath));
    const listings = run('/bin/sh', ['-c', each, loader, ...real], { env }).stdout.split(
      /^(?=\/)/m,
    );
    const broken = listings
      .filter((text) => text.includes('not found'))
      .map((text) => text.split(':\n')[0]);
    expect(listings.length).toBeGreaterThan(100);
    expect([...new Set(findings.filter(aboutLibraries).map(({ path }) => path))]).toEqual(
      matches.filter(({ realPath }) => broken.includes(realPath)).map(({ path }) => path),
    );
  });
});

test.skipIf(lacks('gcc', 'patchelf', 'a mount namespace'))(
  'a library that is missing from ld.so.cache gets the fix ldconfig, and that fix works',
  () => {
    const root = tree({ 'a.c': file('int a;'), t: script(readFileSync('/bin/true')) });
    for (const name of ['lib', 'etc']) mkdirSync(`${root}/${name}`);
    must(root, 'gcc', '-shared', 'a.c', '-o', 'lib/libown.so.1');
    must(root, 'patchelf', '--add-needed', 'libown.so.1', 't');
    // Run in a mount namespace with a private /etc, so that the machine's ld.so.cache is not
    // changed.
    const inside = `cp -r /etc/ld.so.* etc && mount --bind etc /etc && mount --bind lib /usr/local/lib
      ./t 2>/dev/null; echo $?; ${PROGRAM} -e ./t; /sbin/ldconfig -iX; ./t; echo $?`;
    expect(run(locate('unshare'), ['-rm', 'sh', '-c', inside], { cwd: root, env }).stdout).toMatch(
      /^127\n.*\/usr\/local\/lib, but the loader's cache\s+is\s+stale\n {2}fix: ldconfig\n0\n$/s,
    );
  },
);
