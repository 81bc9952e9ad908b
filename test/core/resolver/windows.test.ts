import { Volume } from 'memfs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createResolver } from '../../support/library';
import { volumeOf } from '../../support/memory';

afterEach(() => void vi.unstubAllEnvs());

const FILES = [
  ...['npm', 'npm.cmd', 'Node.EXE', 'python3.11', 'python3.11.exe', 'notes.txt', '.exe'].map(
    (name) => `C:/Tools/${name}`,
  ),
  ...['t.cmd', 't.bat', 't.exe', 't.com', 't.exe.cmd', 't.ps1'].map((name) => `C:/all/${name}`),
  ...['C:/a;b/odd.exe', 'C:/work/here.bat', 'C:/work/sub/deep.exe', 'C:/Users/me/bin/mine.exe'],
  ...['D:/root.exe', 'host/share/bin/far.exe', 'C:/Tools/folder.exe/x'],
];
const settings = { platform: 'win32', cwd: 'C:\\work', path: 'C:\\Tools;C:\\all' };
const fs = volumeOf(FILES.map((name) => `/${name}`));
const resolver = createResolver({ ...settings, fs });
const all = (...names) => names.map((name) => `C:\\all\\${name}`);

test.each([
  ['npm', {}, ['C:\\Tools\\npm.cmd']],
  ['NODE', {}, ['C:\\Tools\\Node.EXE']],
  ['node.exe', {}, ['C:\\Tools\\Node.EXE']],
  ['python3.11', {}, ['C:\\Tools\\python3.11.exe']],
  ['notes.txt', {}, []],
  ['folder', {}, []],
  ['', {}, []],
  ['t', {}, all('t.com', 't.exe', 't.bat', 't.cmd')],
  ['t.EXE', {}, all('t.exe', 't.exe.cmd')],
  ['t', { pathExt: '.PS1;;.cmd; .CMD' }, all('t.ps1', 't.cmd')],
  ['t.exe', { pathExt: '.BAT' }, all('t.exe')],
  ['t.ps1', {}, []],
  ['t', { caller: 'powershell', pathExt: '.CMD' }, all('t.ps1', 't.cmd')],
  ['here', { caller: 'powershell' }, []],
  ['npm', { caller: 'powershell', path: '"C:\\Tools"' }, []],
  [
    'npm',
    { caller: 'powershell', path: 'C:\\x; C:\\Tools' },
    ['C:\\Tools\\npm.cmd', 'C:\\Tools\\npm'],
  ],
  ['npm', { caller: 'powershell', path: 'C:\\Tools ' }, []],
  ['notes.txt', { caller: 'powershell' }, ['C:\\Tools\\notes.txt']],
  ['C:\\Tools\\npm', { caller: 'powershell' }, ['C:\\Tools\\npm', 'C:\\Tools\\npm.cmd']],
  ['odd', { caller: 'powershell', path: '"C:\\a;b"' }, []],
  ['.\\here', { caller: 'powershell' }, ['C:\\work\\here.bat']],
  ['odd', { path: ';;"C:\\a;b";' }, ['C:\\a;b\\odd.exe']],
  ['odd', { path: 'C:\\"a;b' }, ['C:\\a;b\\odd.exe']],
  ['npm', { path: 'C:\\Tools;c:/TOOLS/' }, ['C:\\Tools\\npm.cmd']],
  ['here', { path: 'C:\\work;.' }, ['C:\\work\\here.bat']],
  ['here', { path: '.;.\\', cwdMode: 'never' }, []],
  ['here', { skipDot: true }, []],
  ['sub\\deep', {}, ['C:\\work\\sub\\deep.exe']],
  ['./sub/deep.exe', {}, ['C:\\work\\sub\\deep.exe']],
  ['C:here', {}, ['C:\\work\\here.bat']],
  ['C:npm', {}, []],
  ['D:\\root', {}, ['D:\\root.exe']],
  ['\\Tools\\npm', {}, ['C:\\Tools\\npm.cmd']],
  ['C:\\Tools\\', {}, []],
  ['far', { path: '\\\\host\\share\\bin' }, ['\\\\host\\share\\bin\\far.exe']],
  ['\\\\host\\share\\bin\\far', { canonical: true }, ['\\\\host\\share\\bin\\far.exe']],
  ['npm', { path: 'c:\\tools', canonical: true }, ['C:\\Tools\\npm.cmd']],
  ['deep', { workspace: true }, ['C:\\work\\sub\\deep.exe']],
])('%j with %j finds %j', (name, options, expected) => {
  expect(resolver.findAll(name, options)).toEqual(expected);
});

test.each(['1', '0', ''])(
  'NoDefaultCurrentDirectoryInExePath=%j excludes the working directory',
  (value) => {
    vi.stubEnv('NoDefaultCurrentDirectoryInExePath', value);
    expect(resolver.find('here')).toBeNull();
    expect(resolver.find('here', { cwdMode: 'always' })).toBe('C:\\work\\here.bat');
  },
);

test.each([
  ['c:/users/ME', 'C:\\elsewhere'],
  [undefined, 'C:\\Users\\me'],
])(
  'the home directory is HOME (%s) if set, and otherwise USERPROFILE (%s)',
  (HOME, USERPROFILE) => {
    vi.stubEnv('HOME', HOME);
    vi.stubEnv('USERPROFILE', USERPROFILE);
    expect(resolver.find('mine', { path: '~\\bin' })).toMatch(/^C:\\Users\\me\\bin\\mine.exe$/i);
    expect(resolver.find('mine', { path: 'C:\\Users\\me\\bin', skipTilde: true })).toBeNull();
  },
);

test('a pattern matches a command with or without its extension, in any case', () => {
  expect(resolver.glob('N*')).toEqual(['C:\\Tools\\Node.EXE', 'C:\\Tools\\npm.cmd']);
  expect(resolver.glob('?')).toEqual(all('t.com'));
  expect(resolver.glob('*.BAT')).toEqual(['C:\\work\\here.bat', ...all('t.bat')]);
});

test('an in-memory volume may store a drive without a leading slash', () => {
  expect(
    createResolver({ ...settings, fs: volumeOf(FILES) }).find('npm', { canonical: true }),
  ).toBe('C:\\Tools\\npm.cmd');
});

describe('a file whose stat fails with EACCES', () => {
  const fs = volumeOf(['/C:/WindowsApps/python.exe', '/C:/Locked/python.exe']);
  const statSync = fs.statSync.bind(fs);
  fs.statSync = (path, options) => {
    const status = statSync(path, options);
    if (status?.isFile()) throw Object.assign(new Error('denied'), { code: 'EACCES' });
    return status;
  };

  test('matches only under WindowsApps, where it is an App Execution Alias', () => {
    const resolver = createResolver({ ...settings, fs, path: 'C:\\Locked;C:\\WindowsApps' });
    expect(resolver.findAll('python')).toEqual(['C:\\WindowsApps\\python.exe']);
  });
});

describe('Git Bash', () => {
  const fs = Volume.fromJSON({
    '/C:/Git/usr/bin/msys-2.0.dll': '',
    '/C:/Git/usr/bin/ls.exe': '',
    '/C:/Git/usr/bin/egrep': '#!/bin/sh',
    ...{ '/D:/n/npm': '#!/bin/sh', '/D:/n/npm.cmd': '@', '/D:/n/old': ':\n', '/D:/n/text': 'hi' },
    ...{ '/D:/n/node.js': '', '/D:/n/node.exe': '', '/D:/n/raw': 'MZ', '/C:/work/here.exe': '' },
  });
  const path = 'C:\\Git\\usr\\bin;D:\\n';
  const bash = createResolver({ ...settings, fs, path, pathExt: '.JS;.CMD', caller: 'git-bash' });

  test.each([
    ['egrep', 'C:\\Git\\usr\\bin\\egrep'],
    ['npm', 'D:\\n\\npm'],
    ['node', 'D:\\n\\node.exe'],
    ['old', 'D:\\n\\old'],
    ['raw', 'D:\\n\\raw'],
    ['/bin/ls', 'C:\\Git\\usr\\bin\\ls.exe'],
    ['/d/n/npm', 'D:\\n\\npm'],
    ['C:/Git/usr/bin/ls', 'C:\\Git\\usr\\bin\\ls.exe'],
    ...['text', 'npm.cmd', 'here'].map((name) => [name, null]),
  ])('%s resolves to %s', (name, expected) => expect(bash.find(name)).toBe(expected));

  test('a pattern matches only the files that Git Bash would run', () => {
    expect(bash.glob('n*')).toEqual(['D:\\n\\node.exe', 'D:\\n\\npm']);
  });

  test('the caller option is validated, but has no effect outside Windows', () => {
    expect(
      createResolver({ fs: volumeOf(['/a/t']), path: '/a' }).find('t', { caller: 'git-bash' }),
    ).toBe('/a/t');
    expect(() => bash.find('t', { caller: 'x' })).toThrow('cmd, powershell, git-bash');
  });
});

test.each([
  [{}, 'C:\\work\\.env'],
  [{ skipDot: true }, null],
  [{ cwdMode: 'never' }, null],
])(
  "with %j, PowerShell's search of the working directory for .env gives %s",
  (options, expected) => {
    const fs = volumeOf(['/C:/work/.env']);
    expect(createResolver({ ...settings, fs, caller: 'powershell' }).find('.env', options)).toBe(
      expected,
    );
  },
);
