import { rmSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createResolver, library } from '../support/library';
import { volumeOf } from '../support/memory';
import { PACKAGE, run } from '../support/run';
import { command, file, link, script, tree } from '../support/tree';

const start = process.cwd();
afterEach(() => {
  process.chdir(start);
  vi.unstubAllEnvs();
});

const FILES = ['a/t', 'b/t', 'b/u', 'home/bin/t', 'w/sub/t'];
const onDisk = () => {
  const root = tree({
    ...Object.fromEntries(FILES.map((name) => [name, command])),
    'a/u': file(),
    'c/t': link('../a/t'),
  });
  return { root };
};
const inMemory = () => {
  const fs = volumeOf(FILES.map((name) => `/m/${name}`));
  fs.writeFileSync('/m/a/u', '');
  fs.mkdirSync('/m/c');
  fs.symlinkSync('/m/a/t', '/m/c/t');
  return { root: '/m', fs };
};

describe.each([
  ['the disk', onDisk],
  ['memfs', inMemory],
])('createResolver on %s', (_, make) => {
  const { root, fs } = make();
  const at = (...names) => names.map((name) => `${root}/${name}`);
  const path = [...at('c', 'a', 'b'), 'sub', '~/bin'].join(':');
  const settings = { fs, path, cwd: `${root}/w`, home: `${root}/home` };
  const resolver = createResolver(settings);

  test('returns the first match or all matches, and an empty result if not found', () => {
    expect(resolver.find('u')).toBe(`${root}/b/u`);
    expect(resolver.require('./sub/t')).toBe(`${root}/w/sub/t`);
    expect(resolver.findAll('t')).toEqual(at('c/t', 'a/t', 'b/t', 'w/sub/t', 'home/bin/t'));
    expect(['x', '', 't\0'].map((name) => resolver.find(name))).toEqual([null, null, null]);
    expect(resolver.findAll('x')).toEqual([]);
  });

  test('require throws an error that lists the searched directories', () => {
    const directories = [...at('c', 'a', 'b'), 'sub', `${root}/home/bin`];
    const message = `not found: x in (${directories.join(':')})`;
    expect(() => resolver.require('x')).toThrow(
      expect.objectContaining({ code: 'ENOENT', directories, message }),
    );
  });

  test('accepts options both for one call and as defaults', () => {
    const options = { canonical: true, skipDot: true, skipTilde: true };
    expect(resolver.findAll('t', options)).toEqual(at('a/t', 'b/t'));
    const preset = createResolver({ ...settings, ...options });
    expect(preset.find('t', { canonical: undefined })).toBe(`${root}/a/t`);
    expect(preset.find('t', { canonical: false })).toBe(`${root}/c/t`);
    expect(resolver.find('t', { path: '', workspace: true })).toBe(`${root}/w/sub/t`);
  });

  test('glob returns the commands that match a pattern', () => {
    expect(resolver.glob('?')).toEqual(at('c/t', 'b/u'));
    expect(resolver.glob('t*', { all: true })).toEqual(resolver.findAll('t'));
    expect(resolver.glob('x*')).toEqual([]);
  });
});

test('invalid settings throw a TypeError', () => {
  expect(() => createResolver({ cache: -1 })).toThrow('cache must be a boolean or a size');
  expect(() => createResolver().find('t', { cwdMode: 'x' })).toThrow('auto, always, never');
});

describe('the cache', () => {
  const setUp = (cache) => {
    const root = tree({ 'a/t': command, 'a/u': command, 'a/v': command, 'b/t': command });
    vi.stubEnv('PATH', `${root}/a`);
    return { root, resolver: createResolver({ cache }) };
  };

  test.each([undefined, false, 0])('is off with cache: %s', (cache) => {
    const { root, resolver } = setUp(cache);
    resolver.find('t');
    rmSync(`${root}/a/t`);
    expect(resolver.find('t')).toBeNull();
  });

  test('keeps a match until a `fresh` lookup, and never stores "not found"', () => {
    const { root, resolver } = setUp(true);
    resolver.findAll('t').pop();
    rmSync(`${root}/a/t`);
    expect(resolver.findAll('t')).toEqual([`${root}/a/t`]);
    expect(resolver.findAll('t', { fresh: true })).toEqual([]);
    expect(resolver.findAll('t')).toEqual([]);
    command(`${root}/a/t`);
    expect(resolver.findAll('t')).toEqual([`${root}/a/t`]);
  });

  test('keeps the results of find and findAll apart', () => {
    const { root, resolver } = setUp(true);
    vi.stubEnv('PATH', `${root}/a:${root}/b`);
    expect(resolver.find('t')).toBe(`${root}/a/t`);
    expect(resolver.findAll('t')).toEqual([`${root}/a/t`, `${root}/b/t`]);
  });

  test('evicts the least recently used entry', () => {
    const { root, resolver } = setUp(2);
    for (const name of 'tutv') resolver.find(name);
    rmSync(`${root}/a`, { recursive: true });
    expect([...'tuv'].map((name) => resolver.find(name) !== null)).toEqual([true, false, true]);
  });

  test('is not reused after PATH, the working directory, HOME or an option changes', () => {
    const { root, resolver } = setUp(true);
    for (const name of ['a', 'b']) {
      const expected = `${root}/${name}/t`;
      vi.stubEnv('PATH', `${root}/${name}`);
      expect(resolver.find('t')).toBe(expected);
    }
    vi.stubEnv('PATH', '.');
    for (const name of ['a', 'b']) {
      process.chdir(`${root}/${name}`);
      expect(resolver.find('t')).toBe(`${root}/${name}/t`);
    }
    expect(resolver.find('t', { cwdMode: 'never' })).toBeNull();
    for (const name of ['a', 'b']) {
      vi.stubEnv('HOME', `${root}/${name}`);
      expect(resolver.find('~/t')).toBe(`${root}/${name}/t`);
    }
  });

  test('is not reused after PATHEXT changes', () => {
    const fs = volumeOf(['/C:/a/t.bat', '/C:/a/t.cmd']);
    const resolver = createResolver({ fs, platform: 'win32', path: 'C:\\a', cache: true });
    for (const extension of ['.bat', '.cmd']) {
      vi.stubEnv('PATHEXT', extension);
      expect(resolver.find('t')).toBe(`C:\\a\\t${extension}`);
    }
  });
});

test.each(['.', '..', './.', 'x/..', '/bin/sh/.'])(
  'the name %s is not found, even if a PATH entry is a file',
  async (name) => {
    const path = '/bin/sh:/bin/sh/x';
    expect(library.sync(name, { path, nothrow: true })).toBe(null);
    expect(await library(name, { path, nothrow: true })).toBe(null);
    expect(createResolver({ path }).find(name)).toBe(null);

    const fs = volumeOf(['/C:/u/bin.cmd', '/C:/u/bin/..cmd', '/C:/u/a.exe']);
    const windows = {
      fs,
      platform: 'win32',
      cwd: 'C:\\',
      path: 'C:\\u\\bin;C:\\u\\a.exe;C:\\u\\a.exe\\x',
    };
    expect(createResolver(windows).find(name)).toBe(null);
  },
);

test('with no free file descriptor, glob and explain throw instead of answering wrongly', () => {
  const root = tree({ t: script('#!/gone\n') });
  const code = `const resolver = require(${JSON.stringify(PACKAGE)}).createResolver({ path: '${root}' });
    try { for (;;) fs.openSync('/dev/null'); } catch {}
    for (const method of ['find', 'glob', 'explain'])
      try { resolver[method]('t'); fs.writeSync(1, 'answer '); }
      catch (error) { fs.writeSync(1, error.code + ' '); }`;
  const args = ['-c', 'ulimit -n 64; exec "$0" -e "$1"', process.execPath, code];
  expect(run('/bin/sh', args).stdout).toBe('answer EMFILE EMFILE ');
});

test("with a callback, an empty `path` means PATH, as in versions 1 and 2 of npm's which", async () => {
  const root = tree({ t: command });
  vi.stubEnv('PATH', root);
  const found = await new Promise((resolve) =>
    library('t', { path: '' }, (_, path) => resolve(path)),
  );
  expect(found).toBe(`${root}/t`);
});
