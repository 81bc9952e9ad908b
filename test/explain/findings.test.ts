// Each finding on a really broken install: the file does fail, and the fix does work.
import { spawnSync } from 'node:child_process';
import { chownSync, linkSync, readFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FINDING_CODES } from '../../src/explain/finding';
import { readBinary } from '../../src/explain/start/binary';
import { hasHandler } from '../../src/explain/start/machine';
import { hostSystem } from '../../src/host/node';
import { createResolver } from '../support/library';

import { PROGRAM, run, shell, unprivileged, which } from '../support/run';
import { lacks, NOBODY } from '../support/tools';
import { command, directory, fifo, file, link, script, tree } from '../support/tree';

const REAL_BINARY = readFileSync('/bin/true');
const { loader } = readBinary(REAL_BINARY) ?? {};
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

/** `@` stands for the root of the tree, whose name needs quoting in a fix. */
function setUp(entries, path = '@/bin') {
  const name = "it's $odd";
  const base = tree({
    [`${name}/w`]: directory(),
    ...Object.fromEntries(Object.entries(entries).map(([key, make]) => [`${name}/${key}`, make])),
  });
  const root = `${base}/${name}`;
  const env = { PATH: `${path.replaceAll('@', root)}:/usr/bin`, HOME: `${root}/home` };
  return { root, options: { cwd: `${root}/w`, env } };
}

function findings(args, options, fix = '') {
  const { stdout } = shell('bash', `${fix}\n${PROGRAM} --explain --json ${args}`, options);
  const document = JSON.parse(stdout);
  return document.results[0]?.findings ?? document.findings;
}

/** Checks the one finding, then that its fix makes it go. */
function expectFinding(code, args, options) {
  const found = findings(args, options);
  expect(found).toMatchObject([{ code }]);
  const [{ fix }] = found;
  if (fix) expect(findings(args, options, fix).map((one) => one.code)).not.toContain(code);
  return found[0];
}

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
  ['missing-interpreter', 'needs ../old, and its interpreter /none', script('#!../old\nexit 0')],
  ['crlf-shebang', 'carriage return', script('#!/bin/sh\r\ntrue\r\n')],
  ['crlf-shebang', 'carriage return', script('#!/usr/bin/env sh\r\ntrue\r\n')],
  ['crlf-shebang', 'carriage return', link('../crlf')],
  ['wrong-architecture', 'built for s390x', forS390],
  ['wrong-architecture', 'built for macOS', forMacos],
  ['wrong-architecture', 'built for Windows', forWindows],
  ['missing-loader', 'loader /nil', withoutLoader],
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

describe.skipIf(lacks('bash') || process.platform !== 'linux')('findings', () => {
  test.for(WILL_NOT_START)('%s: %s', ([code, says, make]) => {
    const { root, options } = setUp({
      'bin/t': make,
      old: script('#!/none\n'),
      crlf: script('#!/bin/sh\r\n'),
    });
    const hasEmulator = hasHandler(readFileSync(`${root}/bin/t`), hostSystem.files);
    if (hasEmulator) return expect(findings('t', options)).toEqual([]);
    expect(shell('bash', 't', options).status).toBeGreaterThan(125);
    expect(which(['--explain', 't'], options).stdout).toMatch(
      /^t is .*but\s+it\s+will\s+not\s+start/s,
    );
    const { message, fix } = expectFinding(code, 't', options);
    expect(message).toContain(says);
    expect(fix).toBeDefined();
    if (code === 'crlf-shebang') expect(shell('bash', 't', options).status).toBe(0);
  });

  test.each(NO_MATCH)('%s: %s', (code, says, make, hasFix) => {
    const { root, options } = setUp({ 'bin/t': make });
    expect(spawnSync(`${root}/bin/t`).error).toBeDefined();
    const { path, message, fix } = expectFinding(code, 't', options);
    expect([path, message, Boolean(fix)]).toEqual([
      `${root}/bin/t`,
      expect.stringContaining(says),
      hasFix,
    ]);
  });

  test.each(ENTRIES)('%s: %j', (code, entry, entries) => {
    const { options } = setUp(entries, entry);
    expect(expectFinding(code, '', options).fix).toBeDefined();
    expect(which(['--explain'], options).status).toBe(0);
  });

  test.skipIf(lacks('a second user')).each([0, NOBODY])(
    'unsearchable-directory, of user %i',
    (owner) => {
      const { root, options } = setUp({ 'bin/t': command, bin: directory(0o600) });
      chownSync(`${root}/bin`, owner, owner);
      const { fix } = expectFinding('unsearchable-directory', 't', { ...options, ...unprivileged });
      expect(fix).toMatch(owner ? /^chmod/ : /^export PATH=\/usr\/bin$/);
    },
  );

  test.skipIf(lacks('a second user'))('no fix is offered that this user could not run', () => {
    const { options } = setUp({ 'bin/t': link('gone'), 'bin/u': file('', 0o700) });
    expect(findings('t', { ...options, ...unprivileged })[0].fix).toBeUndefined();
    expect(findings('u', { ...options, ...unprivileged })).toEqual([
      {
        code: 'not-executable',
        path: expect.any(String),
        message: expect.stringContaining('not for you'),
      },
    ]);
  });

  test('an unexpanded entry is the cause of a miss when it holds the command', () => {
    const { options } = setUp({ 'home/x/t': command }, '$HOME/x');
    const { fix } = expectFinding('unexpanded-entry', 't', options);
    expect(shell('bash', `${fix}; t`, options).status).toBe(0);
  });

  test('shadowed names each later file once, and no other path to the winner', () => {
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
    [
      'pyenv',
      'py/shims',
      { 'py/shims/t': script('#!/bin/sh\nexec "/opt/libexec/pyenv" exec t\n') },
    ],
    ['mise', 'x/shims', { mise: command, 'x/shims/t': link('../../mise') }],
    ['volta', 'bin', { 'bin/volta-shim': command, 'bin/t': link('volta-shim') }],
    ['rustup', 'bin', { 'bin/rustup': command, 'bin/t': hardLink('rustup') }],
  ])('shim of %s in %s', (manager, entry, entries) => {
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
  ])('not-on-path: %s', (place) => {
    const { root, options } = setUp({ [`${place}/t`]: command });
    const { path, fix } = expectFinding('not-on-path', 't', options);
    expect(path).toBe(`${root}/${place}/t`);
    expect(shell('bash', fix ? `${fix}; t` : './t', options).status).toBe(0);
  });

  test.each([
    ['python', ['python3', 'python2', 'python3.11']],
    ['python3.9', ['python3', 'python2', 'python3.11']],
    ['pyhton3', ['python3']],
    ['GIT', ['git']],
    ['gti', ['git']],
    ['dokcr', []],
    ['doker-compse', ['docker-compose']],
    ['gat', ['git', 'cat']],
    ['xy', []],
  ])('similar-name: %s', (name, expected) => {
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
    const path = tree({ ...Object.fromEntries(names.map((one) => [one, command])), gaz: file() });
    const { findings } = createResolver({ path, cwd: path, home: path }).explain(name);
    expect(findings).toMatchObject(
      expected.map((one) => ({ code: 'similar-name', path: `${path}/${one}` })),
    );
  });

  test.each([
    ['a script without #!', script('true\n')],
    ['env with a program', script('#!/usr/bin/env sh\n')],
    ['env -S with options', script('#!/usr/bin/env -S -i PATH=/bin sh -e\n')],
    ['env -S with quotes', script('#!/usr/bin/env -S "sh" -e\n')],
    ['trailing blanks', script('#! /bin/sh \t\n')],
    ['CRLF after the first line', script('#!/bin/sh\n#\r\n')],
    ['a real binary', script(REAL_BINARY)],
  ])('no false alarm for %s', (_, make) => {
    const { options } = setUp({ 'bin/t': make });
    expect(shell('bash', 't', options).status).toBe(0);
    expect(findings('t', options)).toEqual([]);
  });

  test('a carriage return that env -S takes for a blank does not count as fatal', () => {
    const { options } = setUp({ 'bin/t': script('#!/usr/bin/env -S sh\r\n') });
    expect(shell('bash', 't', options).status).toBe(0);
    expect(which(['--explain', 't'], options).stdout).toMatch(/^(?!.*not\s+start).*carriage/s);
  });

  test('a huge file, a script that is its own interpreter, and each cut of a header are taken calmly', () => {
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
    for (const name of ['huge', 'self', ...cuts.map(([name]) => name)]) {
      expect(resolver.explain(name)).toMatchObject({ found: true, findings: [] });
    }
  });

  test("whatever on this machine's PATH is said not to start, does not start", () => {
    const options = { env: { PATH: process.env.PATH } };
    const [{ matches, findings }] = JSON.parse(
      which(['--explain', '--json', '--glob', '*'], options).stdout,
    ).results;
    expect(matches.length).toBeGreaterThan(100);
    for (const { path } of findings.filter(({ code }) => /^(missing|wrong)/.test(code))) {
      expect(run('/bin/sh', ['-c', '"$0" --version', path], options).status, path).toBeGreaterThan(
        125,
      );
    }
  });
});

test('a binfmt_misc handler counts when it is enabled and its magic fits', () => {
  const handler = (state) =>
    `${state}\ninterpreter /qemu\nflags: F\noffset 1\nmagic 454c40\nmask fffff0\n`;
  const files = (state) => ({
    list: () => ['qemu'],
    read: () => Buffer.from(handler(state)),
  });
  expect(hasHandler(Buffer.from('\x7fELF'), files('enabled'))).toBe(true);
  expect(hasHandler(Buffer.from('\x7fELF'), files('disabled'))).toBe(false);
  expect(hasHandler(Buffer.from('MZ'), files('enabled'))).toBe(false);
});

test('the documentation lists every code', () => {
  const listed = readFileSync('docs/explain.md', 'utf8').match(/(?<=^\| `)[a-z-]+(?=` \|)/gm);
  expect(listed).toEqual([...FINDING_CODES]);
});
