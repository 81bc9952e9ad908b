// Feeds malformed and random files to the parsers of --explain. No parser may throw or hang, and
// line endings or comments must not change a result.
import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Volume } from 'memfs';
import { describe, expect, test } from 'vitest';
import { findPathMentions } from '../../../src/extras/explain/entries/startup-text';
import { readPrefix } from '../../../src/extras/explain/missing/npm-prefix';
import { parseLoaderCache } from '../../../src/extras/explain/start/binary/ld-so-cache';
import { parseToolVersions } from '../../../src/extras/version-managers/asdf';
import { PYENV_RULES } from '../../../src/extras/version-managers/rbenv-family/pyenv';
import { RBENV_RULES } from '../../../src/extras/version-managers/rbenv-family/rbenv';
import { createResolver } from '../../support/library';
import { linkPe, MAC_TOOLS, MINGW, machO } from '../../support/linkers';
import { lines, shell } from '../../support/run';
import { runs } from '../../support/seeded';
import { lacks } from '../../support/tools';
import { command, fifo, link, plant, script, tree } from '../../support/tree';

const pick = fc.constantFrom;
const root = tree({ 'bin/pyenv': command, 'kit/zig': command });
const explain = (name) =>
  createResolver({ path: `${root}/bin:${root}/shims`, cwd: root, home: root }).explain(name);
const expectPrintable = ({ findings }) => {
  for (const { message, fix = '' } of findings) expect(message + fix).not.toMatch(/\p{Cc}/u);
};

/**
 * Generates copies of a file that have random bytes changed up to `maxOffset`, and may be
 * truncated.
 */
const damaged = (original, maxOffset) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(maxOffset), pick(0, 1, 0x7f, 0xff)), { maxLength: 30, size: 'max' }),
      fc.option(fc.nat(original.length)),
      fc.boolean(),
    )
    .map(([changes, length, isCut]) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      return isCut ? bytes.subarray(0, length ?? undefined) : bytes;
    });

test('a malformed binary gives only printable findings', () => {
  const real = readFileSync('/bin/true');
  const headed = fc
    .tuple(
      pick(
        '7f454c46',
        '7f454c460102',
        'cffaedfe',
        'cafebabe0000001f',
        '4d5a',
        '2321',
        'efbbbf2321',
      ),
      fc.uint8Array({ maxLength: 300, size: 'max' }),
    )
    .map(([magic, rest]) => Buffer.concat([Buffer.from(magic, 'hex'), rest]));
  fc.assert(
    fc.property(fc.oneof(damaged(real, 800), damaged(real, real.length - 1), headed), (bytes) => {
      plant(root, { 'bin/t': script(bytes) });
      expectPrintable(explain('t'));
    }),
    runs(400),
  );
});

const onWindows = (bytes) => {
  const system = ['kernel32', 'msvcrt'].map((name) => [`/C:/Windows/System32/${name}.dll`, '']);
  const fs = Volume.fromJSON({ '/C:/b/t.exe': bytes, ...Object.fromEntries(system) });
  return createResolver({ fs, platform: 'win32', path: 'C:\\b', cwd: 'C:\\' }).explain('t');
};
const onMac = (bytes) => {
  const fs = new Volume();
  fs.writeFileSync('/t', bytes, { mode: 0o755 });
  return createResolver({ fs, platform: 'darwin', path: '/', cwd: '/', home: '/h' }).explain('t');
};
const aboutLibraries = ({ findings }) => findings.filter(({ code }) => code === 'missing-library');

describe.each([
  {
    format: 'Mach-O',
    tools: MAC_TOOLS,
    ask: onMac,
    link: () => machO({ needs: ['/gone/a.dylib'] }),
    headerEnd: (bytes) => 32 + bytes.readUInt32LE(20),
    // These are the offsets of ncmds, sizeofcmds, and the cmdsize of the first load command.
    counts: () => [16, 20, 36],
  },
  {
    format: 'PE',
    tools: [MINGW],
    ask: onWindows,
    link: () => linkPe('t.exe', { needs: ['gone.dll'], manifest: '<assembly/>' }),
    headerEnd: (bytes) => bytes.length - 1,
    // These are the offsets of NumberOfSections, the import table's address, and the SizeOfRawData
    // of the first section, relative to e_lfanew.
    counts: (bytes) => [6, 144, 280].map((field) => bytes.readUInt32LE(60) + field),
  },
])('a $format file', ({ tools, ask, link, headerEnd, counts }) => {
  test.skipIf(lacks(...tools))(
    'gets no missing-library finding if it is truncated or has an impossible count',
    () => {
      const real = link();
      expect(aboutLibraries(ask(real))).toHaveLength(1);
      const cut = fc.nat(headerEnd(real) - 1).map((length) => real.subarray(0, length));
      const wild = fc
        .tuple(pick(...counts(real)), pick(0x7fff7fff, 0xffffffff))
        .map(([at, value]) => {
          const bytes = Buffer.from(real);
          bytes.writeUInt32LE(value, at);
          return bytes;
        });
      fc.assert(
        fc.property(fc.oneof(cut, wild), (bytes) => aboutLibraries(ask(bytes)).length === 0),
        runs(100),
      );
    },
  );

  test.skipIf(lacks(...tools))('gives only printable findings if it is malformed', () => {
    const real = link();
    const changed = fc.oneof(damaged(real, 800), damaged(real, real.length - 1));
    fc.assert(
      fc.property(changed, (bytes) => expectPrintable(ask(bytes))),
      runs(300),
    );
  });
});

test.skipIf(!existsSync('/etc/ld.so.cache'))(
  'a malformed ld.so.cache can still be searched, and gives at most eight paths',
  () => {
    const real = readFileSync('/etc/ld.so.cache');
    expect(parseLoaderCache(real)('libc.so.6')[0]).toMatch(/\/libc\.so\.6$/);
    fc.assert(
      fc.property(damaged(real, 100), (bytes) => parseLoaderCache(bytes)('libc.so.6').length <= 8),
      runs(100),
    );
  },
);

const NOISE = [
  ...' \t\r\n\0\x1b#\'"`$\\(){}:;=~/*',
  'PATH=',
  'path=(',
  '${A:-',
  'A=$A$A',
  '. ',
  '~/.bashrc',
  '~/kit',
  'set ',
  'prefix=',
  '3.9',
  '\ufeff',
];

test('a random startup file or version file gives only printable findings', () => {
  plant(root, { 'shims/s': script(`#!/bin/sh\nexec "${root}/bin/pyenv" exec s\n`) });
  fc.assert(
    fc.property(fc.string({ unit: pick(...NOISE), maxLength: 60, size: 'max' }), (text) => {
      plant(
        root,
        Object.fromEntries(
          ['.bashrc', '.npmrc', '.python-version'].map((name) => [name, script(text)]),
        ),
      );
      for (const name of ['zig', 's']) expectPrintable(explain(name));
    }),
    runs(200),
  );
});

test.each([
  ['a FIFO', fifo],
  ['a device', link('/dev/zero')],
])('%s named .bashrc or .npmrc is not read', (_, make) => {
  const home = tree({ '.bashrc': make, '.npmrc': make });
  expect(createResolver({ path: '/none', cwd: home, home }).explain('unheard-of').findings).toEqual(
    [],
  );
});

const directoriesIn = (text) =>
  Array.from(findPathMentions(text, new Map([['HOME', '/h']])), ({ path }) => path);

test.each(['"', "'", '$(', '${A:-', '\\', 'A=$A$A\n', '-x ', 'path=('])(
  'a startup file with 256 KiB of %j is parsed without hanging',
  (piece) => {
    expect(directoriesIn(`A=/a\nB=${piece.repeat(2 ** 18 / piece.length)}`)).toEqual([]);
  },
);

test.skipIf(lacks('bash'))(
  'the PATH entries found in a startup file are the ones that bash adds',
  () => {
    const directory = pick(
      '/a',
      '~/b',
      '$HOME/c',
      '"$HOME/d e"',
      "'/f$g'",
      '${K}/h',
      '"${N:-/i}"',
      '/j\\ k',
      '$K',
    );
    const statement = fc.oneof(
      fc
        .tuple(pick('', 'export ', 'true && '), directory)
        .map(([prefix, entry]) => `${prefix}PATH=$PATH:${entry}`),
      directory.map((value) => `K=${value}`),
      pick('# PATH=/no', "alias x='PATH=/no'", 'MANPATH=/no', ': "PATH=/no"'),
    );
    fc.assert(
      fc.property(
        fc.array(fc.tuple(statement, pick('\n', '; ', " # it's\n")), { maxLength: 6 }),
        (statements) => {
          const text = `K=/k\n${statements.map(([line, end]) => line + (line.startsWith('#') ? '\n' : end)).join('')}`;
          const { stdout } = shell('bash', `${text}\necho "$PATH"`, {
            env: { HOME: '/h', PATH: '/start' },
          });
          expect(lines(['/start', ...directoriesIn(text)].join(':'))).toBe(stdout);
        },
      ),
      runs(100),
    );
  },
);

test('CRLF and comments change nothing in version files or .npmrc', () => {
  const versions = fc.array(pick('3.9', '3.12.1', 'system', 'pypy3.10-7.3'), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(versions, pick('\n', '\r\n', ' # note\n', '\n\n# note\r\n'), (list, end) => {
      expect(PYENV_RULES.parseVersionFile(list.join(end) + end)).toEqual(list);
      expect(RBENV_RULES.parseVersionFile(list[0] + end)).toEqual([list[0]]);
      expect(parseToolVersions(`other 1${end}tool ${list.join(' ')}${end}`, 'tool', false)).toEqual(
        list,
      );
      expect(readPrefix(`a=b${end}prefix=/${list[0]}${end}`, () => undefined)).toBe(`/${list[0]}`);
    }),
    runs(200),
  );
});

test('parsing stops early in a startup file that names millions of files', () => {
  const text = `A=${'/a:'.repeat(1000)}\n${'. $A\nPATH=$A\n'.repeat(15_000)}PATH=~/a/b/kit\n`;
  const home = tree({ '.bashrc': script(text), 'a/b/kit/unheard-of': command });
  expect(createResolver({ path: '/none', cwd: home, home }).explain('unheard-of').findings).toEqual(
    [],
  );
});

test.each([
  ['conditions', `${'if [ "$PS1" ]; then\n'.repeat(12_000)}${'. ~/.profile\n'.repeat(900)}`],
  ['loops over the home directory', '. ~/*\n'.repeat(900)],
])('a startup file with thousands of %s is parsed without hanging', (_, text) => {
  const others = Object.fromEntries(
    Array.from({ length: 300 }, (_, i) => [`f${i}`, script('. ~/*')]),
  );
  const home = tree({
    ...others,
    '.bashrc': script(`PATH=$PATH:~/kit\n${text}`),
    'kit/unheard-of': command,
  });
  const { findings } = createResolver({ path: '/none', cwd: '/', home }).explain('unheard-of');
  expect(findings).toMatchObject([{ code: 'not-on-path' }]);
});
