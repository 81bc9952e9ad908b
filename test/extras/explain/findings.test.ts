// Tests each finding against a real broken install. The tests confirm that the command fails, and
// that it works after the suggested fix.
import { spawnSync } from 'node:child_process';
import { chownSync, linkSync, readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hasBinfmtHandler } from '../../../src/extras/explain/start/binary/architecture';
import { readElf } from '../../../src/extras/explain/start/binary/elf';
import { hostSystem } from '../../../src/host/node';
import { expectFinding, expectFixed, findings, setUp } from '../../support/broken';
import { createResolver } from '../../support/library';
import { nvmScript } from '../../support/managers';
import { volumeOf } from '../../support/memory';
import { run, shell, unprivileged, which } from '../../support/run';
import { lacks, locate, NOBODY } from '../../support/tools';
import { command, directory, fifo, file, link, script, tree } from '../../support/tree';

const REAL_BINARY = readFileSync('/bin/true');
const { loader } = readElf('/bin/true', hostSystem.files) ?? {};
function patched(change) {
  const bytes = Buffer.from(REAL_BINARY);
  change(bytes);
  return script(bytes);
}
const forS390 = patched((bytes) => bytes.writeUInt16LE(22, 18));
const withoutLoader = patched((bytes) => bytes.write('/nil', bytes.indexOf(loader)));
const forMacos = script(Buffer.from('cffaedfe0c00000100000000', 'hex'));
const forWindows = script(`${'MZ'.padEnd(60, '\0')}@\0\0\0PE\0\0`);
const hardLink = (target) => (path) => linkSync(String(path).replace(/[^/]+$/, target), path);

const WILL_NOT_START = [
  [
    'missing-interpreter',
    'its interpreter /none/python does not exist',
    script('#!/none/python\n'),
  ],
  [
    'missing-interpreter',
    'its interpreter /etc/passwd is not executable',
    script('#! /etc/passwd'),
  ],
  ['missing-interpreter', 'its interpreter nix is not found', script('#!/usr/bin/env nix\n')],
  ['missing-interpreter', 'nix is not found', script('#!/usr/bin/env -S -u A B=1 nix -x\n')],
  ['missing-interpreter', 'without -S', script('#!/usr/bin/env sh -e\n')],
  ['missing-interpreter', 'needs ../old, whose interpreter /none', script('#!../old\nexit 0')],
  ['crlf-shebang', 'carriage return', script('#!/bin/sh\r\ntrue\r\n')],
  ['crlf-shebang', 'carriage return', script('#!/usr/bin/env sh\r\ntrue\r\n')],
  ['crlf-shebang', 'carriage return', link('../crlf')],
  ['wrong-architecture', 'built for s390x', forS390],
  ['wrong-architecture', 'built for macOS', forMacos],
  ['wrong-architecture', 'built for Windows', forWindows],
  ['missing-loader', 'loader /nil', withoutLoader],
  ['missing-interpreter', 'links to', script('#!../dangling\n')],
  ['missing-interpreter', 'but /usr/bin/sh is installed', script('#!/none/sh\n')],
  ['missing-interpreter', '/a b/python', script(`#!/bin/sh\n'''exec' "/a b/python" "$0" "$@"\n`)],
  ['bad-shebang', 'a byte-order mark', script('\ufeff#!/usr/bin/awk -f\nBEGIN {}\n')],
  ['bad-shebang', 'whitespace', script('\n\n #!/usr/bin/awk -f\nBEGIN {}\n')],
  ['bad-shebang', 'too long', script(`#!${'/'.repeat(250)}usr/bin/awk -f\nBEGIN {}\n`)],
  ['not-a-program', 'truncated binary of only 9000', script(REAL_BINARY.subarray(0, 9000))],
  ['not-a-program', 'a Git LFS pointer', script('version https://git-lfs.github.com/spec/v1\n')],
  ['not-a-program', 'an archive', script(gzipSync('x'))],
  ['not-a-program', 'a symlink saved as text', script('../lib/cli.js')],
  ['not-a-program', 'a response from a web server', script('Not Found')],
  ['not-a-program', 'not in a known executable format', script(Buffer.alloc(600))],
];
const NO_MATCH = [
  ['not-executable', 'is not executable', file('#!/bin/sh\n'), true],
  ['not-executable', 'is not a regular file', fifo, false],
  ['is-directory', 'is a directory', directory(), false],
  ['broken-symlink', "/gone', which does not exist", link('../gone'), true],
  ['symlink-loop', 'loop', link('t'), true],
];
const ENTRIES = [
  ['missing-directory', '/none', {}],
  ['not-a-directory', '@/plain', { plain: file() }],
  ['mistyped-entry', '/usr/lib\r', {}],
  ['mistyped-entry', '@/x/t', { 'x/t': command }],
  ['duplicate-entry', '/usr//bin/', {}],
  ['relative-entry', '.', {}],
  ['relative-entry', '', {}],
  ['world-writable', '@/open', { open: directory(0o777) }],
  ['world-writable', '@/shared', { shared: directory(0o1777) }],
  ...['$HOME/x', '${HOME}/x', '~/x', '%HOME%/x', '"/usr/lib"'].map((entry) => [
    'unexpanded-entry',
    entry,
    { 'home/x': directory() },
  ]),
];

describe('findings', () => {
  test.for(WILL_NOT_START)('%s: %s', ([code, expectedText, make]) => {
    const { root, options } = setUp({
      'bin/t': make,
      old: script('#!/none\n'),
      crlf: script('#!/bin/sh\r\n'),
      dangling: link('none'),
    });
    const hasEmulator = hasBinfmtHandler('t', readFileSync(`${root}/bin/t`), hostSystem.files);
    if (hasEmulator) return expect(findings('t', options)).toEqual([]);
    // The status is 126 or 127, or above 128 if a signal kills a truncated binary.
    expect(shell('sh', 't; exit', options).status).toBeGreaterThan(125);
    expect(which(['--explain', 't'], options).stdout).toMatch(
      /^t is .*but\s+it\s+will\s+not\s+start/s,
    );
    const { message, fix } = expectFinding(code, 't', options);
    expect(message).toContain(expectedText);
    // Only problems in the #! line itself have a fix that needs no guessing.
    expect(fix !== undefined).toBe(/carriage|mark|whitespace/.test(expectedText));
    if (fix) expect(shell('sh', 't', options).status).toBe(0);
  });

  test.skipIf(lacks('python3')).each([
    ['is empty', '', false],
    ['a web page', '<!DOCTYPE html>\n<html>', true],
    ['only a shell', 'true\n', false],
  ])('not-a-program: %s', (expectedText, content, isFatal) => {
    const { root, options } = setUp({ 'bin/t': script(content) });
    // The test uses Python's execv, because Node and shells would run the file with sh instead.
    expect(
      run(locate('python3'), [
        '-c',
        'import os, sys; os.execv(sys.argv[1], ["t"])',
        `${root}/bin/t`,
      ]).stderr,
    ).toContain('Exec format error');
    expect(findings('t', options)).toEqual([
      {
        code: 'not-a-program',
        path: `${root}/bin/t`,
        message: expect.stringContaining(expectedText),
      },
    ]);
    expect(/not\s+start/.test(which(['--explain', 't'], options).stdout)).toBe(isFatal);
  });

  test('one fix repairs a script that has both a byte-order mark and carriage returns', () => {
    const { options } = setUp({ 'bin/t': script('\ufeff#!/usr/bin/awk -f\r\nBEGIN {}\r\n') });
    expectFixed('bad-shebang', 't', options);
  });

  test('the finding for a missing interpreter says why the interpreter is missing', () => {
    const { options } = setUp({
      'bin/mine': script('#!/usr/bin/env zython\n'),
      'bin/zython3': command,
      'bin/t': script('#!/usr/bin/env znode\n'),
      'home/.nvm/versions/node/v22.1.0/bin/znode': command,
      'home/.nvm/nvm.sh': nvmScript,
    });
    expect(findings('mine', options)).toEqual([
      {
        code: 'missing-interpreter',
        path: expect.any(String),
        message: 'its interpreter zython is not found, but zython3 is installed',
      },
    ]);
    expect(expectFixed('missing-interpreter', 't', options).message).toMatch(
      /v22.1.0.*nvm.*not active/,
    );
  });

  test('chmod +x is suggested for a program but not for a web page, and makes the program work', () => {
    const { options } = setUp({ 'bin/t': file('#!/bin/sh\n'), 'bin/page': file('<html>') });
    expectFixed('not-executable', 't', options);
    expect(findings('page', options)[0]).not.toHaveProperty('fix');
  });

  test.each([
    ['.zshrc', 'export A=1\n'],
    ['app.service', '[Unit]\n'],
    ['Makefile', 'all:\n'],
  ])('./%s is reported as not a program, and gets no fix', (name, text) => {
    const { options } = setUp({ [`w/${name}`]: file(text), 'w/run.sh': file('#!/bin/sh\n') });
    expect(findings(`./${name}`, options)).toEqual([
      {
        code: 'not-executable',
        path: expect.any(String),
        message: expect.stringContaining('is not a program'),
      },
    ]);
    expectFixed('not-executable', './run.sh', options);
  });

  test.each(NO_MATCH)('%s: %s', (code, expectedText, make, hasFix) => {
    const { root, options } = setUp({ 'bin/t': make });
    expect(spawnSync(`${root}/bin/t`).error).toBeDefined();
    const { path, message, fix } = expectFinding(code, 't', options);
    expect([path, message, Boolean(fix)]).toEqual([
      `${root}/bin/t`,
      expect.stringContaining(expectedText),
      hasFix,
    ]);
  });

  test.each(ENTRIES)('%s: %j', (code, entry, entries) => {
    const { options } = setUp(entries, entry);
    expect(expectFinding(code, '', options).fix).toBeDefined();
    expect(which(['--explain'], options).status).toBe(0);
  });

  test.skipIf(lacks('a second user')).each([0, NOBODY])(
    'unsearchable-directory: a directory that user %i owns gets a suitable fix',
    (owner) => {
      const { root, options } = setUp({ 'bin/t': command, bin: directory(0o600) });
      chownSync(`${root}/bin`, owner, owner);
      const { fix } = expectFinding('unsearchable-directory', 't', { ...options, ...unprivileged });
      expect(fix).toEqual(owner ? expect.stringMatching(/^chmod/) : undefined);
    },
  );

  test.skipIf(lacks('a second user'))(
    'a fix is left out if the user lacks permission to run it',
    () => {
      const { options } = setUp({ 'bin/t': link('gone'), 'bin/u': file('', 0o700) });
      expect(findings('t', { ...options, ...unprivileged })[0].fix).toBeUndefined();
      expect(findings('u', { ...options, ...unprivileged })).toEqual([
        {
          code: 'not-executable',
          path: expect.any(String),
          message: expect.stringContaining('permission denied (owner root, mode 700)'),
        },
      ]);
    },
  );

  test('an unexpanded PATH entry is reported as the cause if its directory has the command', () => {
    const { options } = setUp({ 'home/x/t': command }, '$HOME/x');
    const { fix } = expectFinding('unexpanded-entry', 't', options);
    expect(shell('sh', `${fix}; t`, options).status).toBe(0);
  });

  test('each shadowed file is reported once, and links to the first match are not reported', () => {
    const entries = {
      'a/t': command,
      'b/t': command,
      c: link('a'),
      d: link('b'),
      'e/t': hardLink('../a/t'),
    };
    const { root, options } = setUp(entries, '@/a:@/b:@/c:@/d:@/e');
    expect(expectFinding('shadowed', 't', options).path).toBe(`${root}/b/t`);
  });

  test.each([
    ...['pyenv', 'rbenv', 'nodenv', 'asdf'].map((m) => [
      m,
      `.${m}/shims`,
      { [`.${m}/shims/t`]: command },
    ]),
    ['mise', 'x/shims', { mise: command, 'x/shims/t': link('../../mise') }],
    ['volta', 'bin', { 'bin/volta-shim': command, 'bin/t': link('volta-shim') }],
    ['rustup', 'bin', { 'bin/rustup': command, 'bin/t': hardLink('rustup') }],
  ])('a shim of %s in %s is recognized', (manager, entry, entries) => {
    const { options } = setUp(entries, `@/${entry}`);
    expect(expectFinding('shim', 't', options).message).toContain(`${manager} which t`);
  });

  test.each([
    'home/.local/bin',
    'home/bin',
    'home/.cargo/bin',
    'home/go/bin',
    'node_modules/.bin',
    'w',
  ])('not-on-path: a command in %s is reported', (location) => {
    const { root, options } = setUp({ [`${location}/t`]: command });
    const { path, fix } = expectFinding('not-on-path', 't', options);
    expect(path).toBe(`${root}/${location}/t`);
    expect(shell('sh', fix ? `${fix}; t` : './t', options).status).toBe(0);
  });

  test.each([
    ['python', ['python3', 'python3.11', 'python3.10']],
    ['python3.9', ['python3', 'python3.11', 'python3.10']],
    ['pyhton3', ['python3']],
    ['GIT', ['git']],
    ['gti', ['git']],
    ['dokcr', []],
    ['doker-compse', ['docker-compose']],
    ['gut', ['git']],
    ['gat', []],
    ['xy', []],
  ])('similar-name: %s gets the suggestions %j', (name, expected) => {
    const names = [
      'python2',
      'python3',
      'python3.11',
      'python3.10',
      'git',
      'cat',
      'xz',
      'docker-compose',
    ];
    // The file system is in memory, so that a Python on the test machine cannot affect the result.
    const path = '/a';
    const fs = volumeOf(names.map((installed) => `/a/${installed}`));
    fs.writeFileSync('/a/gaz', '');
    const { findings } = createResolver({ fs, path, cwd: path, home: path }).explain(name);
    expect(findings).toMatchObject(
      expected.map((similar) => ({ code: 'similar-name', path: `${path}/${similar}` })),
    );
  });

  test.each([
    ['a #! line of exactly the maximum length', script(`#!${'/'.repeat(247)}bin/sh\n`)],
    ['env with a program', script('#!/usr/bin/env sh\n')],
    ['env -S with options', script('#!/usr/bin/env -S -i PATH=/bin sh -e\n')],
    ['env -S with quotes', script('#!/usr/bin/env -S "sh" -e\n')],
    ['trailing whitespace', script('#! /bin/sh \t\n')],
    ['CRLF after the first line', script('#!/bin/sh\n#\r\n')],
    ['a real binary', script(REAL_BINARY)],
  ])('there is no finding for %s', (_, make) => {
    const { options } = setUp({ 'bin/t': make });
    expect(shell('sh', 't', options).status).toBe(0);
    expect(findings('t', options)).toEqual([]);
  });

  test('a carriage return is not fatal if env -S treats it as whitespace', () => {
    const { options } = setUp({ 'bin/t': script('#!/usr/bin/env -S sh\r\n') });
    expect(shell('sh', 't', options).status).toBe(0);
    expect(which(['--explain', 't'], options).stdout).toMatch(/^(?!.*not\s+start).*carriage/s);
  });

  test('a huge file, a script that is its own interpreter, and truncated headers cause no crash', () => {
    const cuts = Array.from({ length: 100 }, (_, i) => [
      `cut${i}`,
      script(REAL_BINARY.subarray(0, i * 9)),
    ]);
    const path = tree({
      ...Object.fromEntries(cuts),
      huge: script(''),
      self: script('#!./self\n'),
    });
    truncateSync(`${path}/huge`, 2 ** 36);
    const resolver = createResolver({ path, cwd: path });
    expect(resolver.explain('self')).toMatchObject({ found: true, broken: true });
    for (const name of ['huge', ...cuts.map(([name]) => name)]) {
      expect(resolver.explain(name)).toMatchObject({
        found: true,
        findings: [{ code: 'not-a-program' }],
      });
    }
  });
});

test('a binfmt_misc handler applies only if it is enabled and its magic bytes match', () => {
  const handler = (state) =>
    `${state}\ninterpreter /qemu\nflags: F\noffset 1\nmagic 454c40\nmask fffff0\n`;
  const files = (state) => ({
    list: () => ['qemu'],
    read: () => Buffer.from(handler(state)),
  });
  expect(hasBinfmtHandler('t', Buffer.from('\x7fELF'), files('enabled'))).toBe(true);
  expect(hasBinfmtHandler('t', Buffer.from('\x7fELF'), files('disabled'))).toBe(false);
  expect(hasBinfmtHandler('t', Buffer.from('MZ'), files('enabled'))).toBe(false);
});
