// Tests the search of the home directory that --explain makes last if a command is not found.
import { chownSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { expectFixed, findings, setUp } from '../../support/broken';
import { createResolver } from '../../support/library';
import { volumeOf } from '../../support/memory';
import { PROGRAM, run, which } from '../../support/run';
import { onTerminal } from '../../support/terminal';
import { lacks, locate, NOBODY } from '../../support/tools';
import { command, file, link } from '../../support/tree';

const findingWithoutFix = {
  code: 'not-on-path',
  path: expect.any(String),
  message: expect.any(String),
};

describe.skipIf(lacks('bash'))('on the disk', () => {
  test.each(['development/flutter/bin', 'zig-1.10.4/bin', '.unheard-of/bin'])(
    '~/%s is found',
    (installDirectory) => {
      const { options } = setUp({ [`home/${installDirectory}/zig`]: command });
      expect(expectFixed('not-on-path', 'zig', options).message).toContain(`~/${installDirectory}`);
    },
  );

  test('a command outside a bin directory is reported without a fix', () => {
    expect(findings('zig', setUp({ 'home/Downloads/kit/zig': command }).options)).toEqual([
      findingWithoutFix,
    ]);
  });

  test.each([
    ['three directories down', { 'home/a/b/c/bin/zig': command }],
    ['behind a link', { 'out/kit/bin/zig': command, 'home/out': link('../out') }],
    ['behind a linked bin', { 'out/zig': command, 'home/kit/bin': link('../../out') }],
    ['in a data file', { 'home/notes/zig': file('text') }],
  ])('nothing is found %s', (_, entries) => {
    expect(findings('zig', setUp(entries).options)).toEqual([]);
  });

  test.skipIf(lacks('a second user'))('a bin directory that another user owns gets no fix', () => {
    const { root, options } = setUp({ 'home/kit/bin/zig': command });
    chownSync(`${root}/home/kit/bin`, NOBODY, NOBODY);
    expect(findings('zig', options)).toEqual([findingWithoutFix]);
  });
});

test.skipIf(lacks('a mount namespace'))('another file system is not entered', () => {
  const { options } = setUp({ 'home/disk/x': file() });
  const inside = `mount -t tmpfs none ~/disk && mkdir ~/disk/bin && cp /bin/true ~/disk/bin/zig && ${PROGRAM} -e zig`;
  expect(run(locate('unshare'), ['-rm', 'sh', '-c', inside], options).stdout).toContain(
    'it is not on PATH,',
  );
});

test.skipIf(lacks('tmux'))('the hint and --check do not search the home directory', async () => {
  const { options } = setUp({ 'home/kit/bin/unheard-of': command });
  expect(which(['-e', 'unheard-of'], options).stdout).toContain('~/kit/bin');
  expect(which(['--check', 'unheard-of'], options).stderr).not.toContain('kit');
  expect(await onTerminal(`${PROGRAM} unheard-of`, { env: options.env })).toMatch(
    /^which: no .*\n$/,
  );
});

const explainIn = (paths, platform) =>
  createResolver({ fs: volumeOf(paths), platform, home: '/h', path: '/a', cwd: '/' }).explain('zig')
    .findings;

test('on macOS, the folders that trigger a privacy prompt are not searched', () => {
  const paths = ['/h/Documents/kit/bin/zig', '/h/Downloads/zig', '/h/Desktop/bin/zig'];
  expect(['darwin', 'linux'].map((os) => explainIn(paths, os).length)).toEqual([0, 3]);
});

test('the search stops at its limit, but tries directories named after the command first', () => {
  const crowd = Array.from({ length: 3000 }, (_, i) => `/h/src/d${i}/x`);
  expect(explainIn([...crowd, '/h/src/zz/bin/zig'], 'linux')).toEqual([]);
  expect(explainIn([...crowd, '/h/src/zig-0.13/bin/zig'], 'linux')).toHaveLength(1);
});

describe('on Windows', () => {
  const explain = (paths, name) => {
    const settings = { platform: 'win32', home: 'C:\\Users\\me', path: 'C:\\a', cwd: 'C:\\a' };
    const fs = volumeOf(['/C:/Users/me/x', '/C:/a/x', ...paths]);
    return createResolver({ fs, ...settings }).explain(name).findings;
  };

  test.each([
    ['go', 'C:\\Go\\bin\\go.exe'],
    ['pip', 'C:\\Python27\\Scripts\\pip.exe'],
    ['python', 'C:\\Python27\\python.exe'],
    ['gcc', 'C:\\msys64\\ucrt64\\bin\\gcc.exe'],
  ])('%s is found near the top of the system drive, and gets no fix', (name, path) => {
    expect(explain([`/${path.replaceAll('\\', '/')}`], name)).toEqual([
      { ...findingWithoutFix, path },
    ]);
  });

  describe('below the install roots', () => {
    const LOCAL = 'C:\\Users\\me\\AppData\\Local';
    const ROAMING = 'C:\\Users\\me\\AppData\\Roaming';
    const stored = (path) => `/${path.replaceAll('\\', '/')}`;
    beforeEach(() => {
      vi.stubEnv('ProgramFiles', 'C:\\Program Files');
      vi.stubEnv('ProgramFiles(x86)', 'C:\\Program Files (x86)');
      vi.stubEnv('LOCALAPPDATA', LOCAL);
      vi.stubEnv('APPDATA', ROAMING);
      vi.stubEnv('PATHEXT', '.COM;.EXE;.BAT;.CMD;.JS');
    });
    afterEach(() => void vi.unstubAllEnvs());

    test.each([
      ['psql', 'C:\\Program Files\\PostgreSQL\\12\\bin\\psql.exe'],
      ['mysql', 'C:\\Program Files (x86)\\MySQL\\MySQL Server 5.7\\bin\\mysql.exe'],
      ['adb', `${LOCAL}\\Android\\Sdk\\platform-tools\\adb.exe`],
      ['poetry', `${ROAMING}\\Python\\Scripts\\poetry.exe`],
    ])('%s is found in %s', (name, path) => {
      expect(explain([stored(path)], name)).toEqual([{ ...findingWithoutFix, path }]);
    });

    test.each(['a\\b\\c\\d\\zig.exe', 'Temp\\kit\\bin\\zig.exe', 'app\\lib\\zig.js'])(
      '%s is not reported',
      (path) => expect(explain([stored(`${LOCAL}\\${path}`)], 'zig')).toEqual([]),
    );

    test('a large cache does not use up the limit of the search', () => {
      const cache = Array.from({ length: 600 }, (_, i) => stored(`${LOCAL}\\A\\cache\\${i}\\x`));
      const path = `${LOCAL}\\Android\\Sdk\\platform-tools\\adb.exe`;
      expect(explain([...cache, stored(path)], 'adb')).toMatchObject([{ path }]);
    });

    test('there is no search for a command that is found', () => {
      expect(
        explain(['/C:/a/zig.exe', stored(`${ROAMING}\\b\\zig.exe`)], 'zig'),
      ).not.toContainEqual(expect.objectContaining({ code: 'not-on-path' }));
    });
  });

  test.each(['Users/other/bin', '$Recycle.Bin/S-1', 'Windows/SysWOW64', 'b/c/d/bin'])(
    'C:/%s is not searched',
    (installDirectory) => {
      expect(explain([`/C:/${installDirectory}/zig.exe`], 'zig')).toEqual([]);
    },
  );
});
