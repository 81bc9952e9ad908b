// Tests other systems, such as macOS, Windows and Termux, by simulating their files with memfs.
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { lookUp } from '../../../src/core/lookup/lookup';
import { selectPlatform } from '../../../src/core/resolver/callers';
import { createSearch } from '../../../src/core/resolver/search';
import { explainAll } from '../../../src/extras/explain/explain';
import { createSystem } from '../../../src/library/overrides';
import { createResolver } from '../../support/library';
import { withOwnPath } from '../../support/own-path';

afterEach(() => void vi.unstubAllEnvs());

function volume(files) {
  const fs = Volume.fromJSON(files);
  for (const path of Object.keys(files).flatMap((file) => [file, dirname(file)]))
    fs.chmodSync(path, 0o755);
  return fs;
}
function explain(fs, name, { path = '/a', ...settings } = {}) {
  const resolver = createResolver({ fs, cwd: '/', home: '/home', ...settings });
  return withOwnPath(path, () => resolver.explain(name).findings);
}
const SH = '#!/none';

test('Termux starts /usr/bin/env from its prefix', () => {
  const binary = 'MZqFpD';
  const fs = volume({
    '/a/t': '#!/usr/bin/env node\n',
    '/a/node': binary,
    '/termux/bin/env': binary,
  });
  expect(explain(fs, 't')).toMatchObject([{ code: 'missing-interpreter' }]);
  vi.stubEnv('PREFIX', '/termux');
  expect(explain(fs, 't', { platform: 'android' })).toEqual([]);
});

test('under WSL, Windows files get no fix, their modes are ignored, and NAME.exe is suggested', () => {
  const fs = volume({
    '/mnt/c/n/npm': '#!/bin/sh\r\n',
    '/mnt/c/n/code.exe': '',
    '/bin/sh': 'MZqFpD',
  });
  fs.chmodSync('/mnt/c/n', 0o777);
  const settings = { path: '/mnt/c/n' };
  expect(explain(fs, 'npm', settings)).toEqual([
    { code: 'crlf-shebang', path: '/mnt/c/n/npm', message: expect.any(String) },
  ]);
  expect(explain(fs, 'code', settings)).toMatchObject([{ message: 'did you mean code.exe?' }]);
});

test("a system package's files get no fix", () => {
  const fs = volume({ '/usr/bin/crlf': '#!/none\r\n', '/usr/bin/plain': SH, '/a/x': '' });
  fs.chmodSync('/usr/bin/plain', 0o644);
  fs.symlinkSync('/gone', '/usr/bin/dead');
  fs.symlinkSync('/usr/bin/crlf', '/a/linked');
  for (const name of ['crlf', 'plain', 'dead', 'linked']) {
    const findings = explain(fs, name, { path: '/a:/usr/bin' });
    expect([findings.length > 0, findings.filter(({ fix }) => fix)]).toEqual([true, []]);
  }
});

test.each([
  ['/a:/b', ['rm /a/t', 'rm /b/t']],
  ['/a:/usr/bin', ['rm /a/t', undefined]],
  ['/usr/bin:/b', [undefined, undefined]],
])(
  'with broken symlinks in %s, the fixes include the first link or are left out',
  (path, fixes) => {
    const fs = volume({ '/a/x': '', '/b/x': '', '/usr/bin/x': '' });
    for (const directory of path.split(':')) fs.symlinkSync('/gone', `${directory}/t`);
    expect(explain(fs, 't', { path }).map(({ fix }) => fix)).toEqual(fixes);
  },
);

test('macOS reads 512 bytes of a #! line, and does not accept a script as an interpreter', () => {
  const long = (length) => `#!/a/binary ${'x'.repeat(length)}\n`;
  const fs = volume({
    '/a/binary': 'MZqFpD',
    '/a/fits': long(400),
    '/a/long': long(600),
    '/a/nested': '#!/a/fits\n',
  });
  const codes = (name) => explain(fs, name, { platform: 'darwin' }).map(({ code }) => code);
  expect(['fits', 'long', 'nested'].map(codes)).toEqual([[], ['bad-shebang'], ['bad-shebang']]);
});

test('a Mach-O file is checked against every architecture that it contains', () => {
  const [ppc, x64, arm64] = ['00000012', '01000007', '0100000c'].map((cpu) => cpu.padEnd(40, '0'));
  const fs = volume({
    '/a/old': Buffer.from(`cafebabe00000001${ppc}`, 'hex'),
    '/a/both': Buffer.from(`cafebabe00000002${x64}${arm64}`, 'hex'),
  });
  expect(explain(fs, 'old', { platform: 'darwin' })).toMatchObject([
    { code: 'wrong-architecture' },
  ]);
  expect(explain(fs, 'both', { platform: 'darwin' })).toEqual([]);
});

test('Windows: a Microsoft Store stub, a saved web page and a Scoop shim are recognized', () => {
  const fs = volume({
    '/C:/Store/AppInstallerPythonRedirector.exe': 'x',
    '/C:/a/get.exe': '<html>',
    '/C:/scoop/shims/jq.cmd': '@',
  });
  fs.symlinkSync('/C:/Store/AppInstallerPythonRedirector.exe', '/C:/a/python.exe');
  const settings = { platform: 'win32', cwd: 'C:\\', path: 'C:\\a;C:\\scoop\\shims' };
  expect(
    ['python', 'get', 'jq', 'dir'].flatMap((name) => explain(fs, name, settings)),
  ).toMatchObject([
    { code: 'not-a-program', message: expect.stringContaining('Microsoft Store') },
    { code: 'not-a-program', message: expect.stringContaining('web page') },
    { code: 'shim', message: expect.stringContaining('scoop which jq') },
    { code: 'needs-shell' },
    { code: 'shell-builtin' },
  ]);
});

test('under WSL, a Windows copy is reported unless the user typed its path or .exe', () => {
  const fs = volume({ '/mnt/c/n/npm': 'MZqFpD', '/mnt/c/n/code.exe': 'MZqFpD' });
  vi.stubEnv('WSL_DISTRO_NAME', 'Debian');
  const codes = (name) => explain(fs, name, { path: '/mnt/c/n' }).map(({ code }) => code);
  expect(['npm', 'code.exe', '/mnt/c/n/npm'].map(codes)).toEqual([['other-system'], [], []]);
});

test('a Flatpak app is found by its ID, and a shell inside a Flatpak is pointed to the host', () => {
  const fs = volume({
    '/a/pip': SH,
    '/a/date': SH,
    '/run/host/usr/bin/php': SH,
    '/var/lib/flatpak/exports/bin/org.kde.kate': SH,
  });
  expect(explain(fs, 'kate')).toMatchObject([
    { code: 'not-on-path', message: expect.stringContaining('org.kde.kate') },
  ]);
  expect(explain(fs, 'php')).toEqual([]);
  fs.writeFileSync('/.flatpak-info', '');
  expect(['php', 'lua'].flatMap((name) => explain(fs, name))).toMatchObject([
    {
      code: 'other-system',
      message: expect.stringContaining(
        'the command is on the host, so run: flatpak-spawn --host php',
      ),
    },
    { code: 'other-system', message: expect.stringContaining('if the command is on the host') },
  ]);
});

test.each([
  ['color', {}, 'shell-builtin', 'cmd runs its builtin color'],
  ['npx', {}, 'needs-shell', 'spawn'],
  ['npx', { caller: 'git-bash' }, 'wrong-extension', 'Git Bash does not try the extension .CMD'],
  ['color', { pathExt: '.LNK' }, 'shell-builtin', 'builtin'],
  ['python', { pathExt: '.LNK' }, 'wrong-extension', 'PATHEXT lacks .EXE'],
  ['pip', {}, 'not-on-path', 'Scripts'],
  ['sed', {}, 'not-on-path', 'usr\\bin'],
  ['black', {}, 'not-on-path', 'pyenv-win has not created a shim'],
  ['tsx', {}, 'not-on-path', 'pnpm\\bin'],
])('Windows: %s with %j is reported as %s', (name, options, code, expected) => {
  const programs =
    'a/color a/python a/Scripts/pip Git/cmd/git Git/usr/bin/sed h/.pyenv/pyenv-win/shims/x h/.pyenv/pyenv-win/versions/3.12.1/Scripts/black local/pnpm/bin/tsx';
  const pe = `${'MZ'.padEnd(60, '\0')}@\0\0\0PE\0\0`;
  const fs = volume({
    '/C:/a/npx.cmd': '@',
    ...Object.fromEntries(programs.split(' ').map((program) => [`/C:/${program}.exe`, pe])),
  });
  vi.stubEnv('LOCALAPPDATA', 'C:\\local');
  const path = 'C:\\a;C:\\Git\\cmd;C:\\h\\.pyenv\\pyenv-win\\shims';
  const settings = { platform: 'win32', cwd: 'C:\\', home: 'C:\\h', path, ...options };
  expect(explain(fs, name, settings)).toMatchObject([
    { code, message: expect.stringContaining(expected) },
  ]);
});

describe('Windows', () => {
  const PROGRAM = `${'MZ'.padEnd(60, '\0')}@\0\0\0PE\0\0`;
  const explainOnWindows = (paths, name, settings) => {
    const fs = volume(Object.fromEntries(paths.map((path) => [`/C:/${path}`, PROGRAM])));
    return explain(fs, name, {
      platform: 'win32',
      cwd: 'C:\\',
      home: 'C:\\h',
      path: 'C:\\a',
      ...settings,
    });
  };

  test.each([
    ['mvn.cmd', ['mvn', 'mvn.bat'], 'C:\\a\\mvn.bat exists, but its name does not end in .cmd'],
    ['npm.EXE', ['npm.cmd'], 'C:\\a\\npm.cmd exists, but its name does not end in .exe'],
    ['pnpm.exe', ['pnpm'], 'C:\\a\\pnpm exists, but its name does not end in .exe'],
    ['pnpm', ['pnpm'], expect.stringMatching(/^C:\\a\\pnpm does not have an ext.*add \.exe/)],
  ])('%s is not found, but a file with the same stem is reported', (name, files, message) => {
    expect(
      explainOnWindows(
        files.map((file) => `a/${file}`),
        name,
      ),
    ).toMatchObject([{ message }]);
  });

  test.each([
    ['find', 'C:\\Git\\usr\\bin;C:\\Windows\\System32', 'cmd', 'C:\\Windows\\System32\\find.exe'],
    ['link', 'C:\\Git\\usr\\bin;C:\\MSVC', 'git-bash', 'C:\\MSVC\\link.exe'],
    ['git', 'C:\\Git\\cmd;C:\\Old\\cmd', 'cmd', 'C:\\Old\\cmd\\git.exe'],
  ])("Git's %s still shadows a real rival with PATH=%s in %s", (name, path, caller, rival) => {
    const files = ['Git/cmd/git.exe', 'Git/usr/bin/find.exe', 'Git/usr/bin/link.exe'];
    const rivals = ['Windows/System32/find.exe', 'MSVC/link.exe', 'Old/cmd/git.exe'];
    expect(explainOnWindows([...files, ...rivals], name, { path, caller })).toMatchObject([
      { code: 'shadowed', path: rival },
    ]);
  });

  test("Git Bash is not told to look in Git's bin directory, which it cannot reach", () => {
    const files = ['Git/usr/bin/msys-2.0.dll', 'Git/bin/zig.exe'];
    expect(
      explainOnWindows(files, 'zig', {
        path: 'C:\\Git\\usr\\bin;C:\\Git\\cmd',
        caller: 'git-bash',
      }),
    ).toEqual([]);
  });

  test("the Microsoft Store's stub is not a rival of a real Python", () => {
    const fs = volume({
      '/C:/a/python.exe': PROGRAM,
      '/C:/b/AppInstallerPythonRedirector.exe': '',
    });
    fs.symlinkSync('/C:/b/AppInstallerPythonRedirector.exe', '/C:/b/python.exe');
    expect(explain(fs, 'python', { platform: 'win32', cwd: 'C:\\', path: 'C:\\a;C:\\b' })).toEqual(
      [],
    );
  });
});

describe('another copy of a working command', () => {
  const BINARY = 'MZqFpD';

  test.each([
    ['bison', 'darwin', '/opt/homebrew/opt/bison/bin', 'another copy, 3.8.2,'],
    ['java', 'linux', '/usr/lib/jvm/java-21-openjdk-amd64/bin', 'another copy, 21,'],
    ['java', 'linux', '/usr/lib/jvm/jdk1.8.0_202/bin', 'another copy, 1.8.0,'],
    ['ruby', 'linux', '/home/.rubies/ruby-3.3.0/bin', 'another copy, 3.3.0,'],
    ['zig', 'linux', '/opt/kit/bin', 'another copy is'],
  ])('%s is reported on %s in %s', (name, platform, directory, expected) => {
    const isKeg = directory.includes('homebrew');
    const real = isKeg ? '/opt/homebrew/Cellar/bison/3.8.2/bin' : directory;
    const fs = volume({ [`/usr/bin/${name}`]: BINARY, [`${real}/${name}`]: BINARY });
    fs.mkdirSync('/opt/homebrew/opt', { recursive: true });
    if (isKeg) fs.symlinkSync(dirname(real), dirname(directory));
    expect(explain(fs, name, { platform, path: '/usr/bin' })).toEqual([
      {
        code: 'not-on-path',
        path: `${directory}/${name}`,
        message: expect.stringContaining(expected),
      },
    ]);
  });

  test.each([
    ['/opt/app/bin/t', '#!/bin/sh\nexport A=1\nexec /opt/app/bin/t "$@"\n'],
    ['/usr/lib/postgresql/15/bin/t', '#!/bin/sh\n# Chooses a PostgreSQL cluster.\nchoose\n'],
  ])('%s is not reported if a script on PATH starts that file', (path, text) => {
    const fs = volume({ '/bin/sh': BINARY, '/usr/bin/t': text, [path]: BINARY });
    expect(explain(fs, 't', { path: '/usr/bin' })).toEqual([]);
  });

  test('is not moved to the front of PATH along with its own find', () => {
    const fixFor = (files) => {
      const fs = volume({ '/usr/bin/t': '#!/gone\n', '/opt/kit/bin/t': BINARY, ...files });
      return explain(fs, 't', { path: '/usr/bin' }).at(-1).fix;
    };
    expect(fixFor({})).toBe('export PATH=/opt/kit/bin:"$PATH"');
    expect(fixFor({ '/opt/kit/bin/find': BINARY })).toBeUndefined();
  });
});

/**
 * Calls `explainAll` directly, because the library exposes no PATH audit or shell-specific fixes.
 */
function explainInside(fs, names, settings) {
  vi.stubEnv('PATH', settings.path);
  const system = createSystem({ fs, ...settings });
  const scope = {
    search: createSearch(system, settings, selectPlatform(system, settings)),
    forExplaining: true,
  };
  return explainAll(
    names.map((name) => lookUp(name, scope)),
    scope,
    'explain',
  );
}

test('on macOS, zsh starts a script whose interpreter is a script', () => {
  const fs = volume({ '/a/binary': 'MZqFpD', '/a/shim': '#!/a/binary\n', '/a/t': '#!/a/shim\n' });
  const isBroken = (SHELL) => {
    vi.stubEnv('SHELL', SHELL);
    return createResolver({ fs, platform: 'darwin', path: '/a', cwd: '/' }).explain('t').broken;
  };
  expect(['/bin/zsh', '/bin/bash'].map(isBroken)).toEqual([false, true]);
});

test('the PATH entries that macOS gives every terminal are not reported as missing', () => {
  const fs = volume({ '/bin/ls': '', '/etc/paths': '/usr/local/bin\n/bin\n' });
  const cryptex = '/var/run/com.apple.security.cryptexd/codex.system/bootstrap/usr/bin';
  const settings = { platform: 'darwin', path: `/usr/local/bin:/bin:${cryptex}:/mine`, cwd: '/' };
  expect(explainInside(fs, [], settings).aboutPath()).toMatchObject([
    { path: '/mine', fix: { entries: ['/usr/local/bin', '/bin', cryptex] } },
  ]);
});

test.each(['linux', 'darwin'])(
  'on %s, a locked directory is named, but is not taken off PATH for a name',
  (platform) => {
    const fs = volume({ '/bin/ls': '', '/usr/local/bin/t': '', '/etc/paths': '/usr/local/bin\n' });
    const { statSync } = fs;
    fs.statSync = (path, ...rest) => {
      if (path.startsWith('/usr/local/')) throw Object.assign(new Error(), { code: 'EACCES' });
      return statSync.call(fs, path, ...rest);
    };
    const explained = explainInside(fs, ['t'], { platform, path: '/usr/local/bin:/bin', cwd: '/' });
    const locked = {
      code: 'unsearchable-directory',
      message: expect.stringContaining('/usr/local cannot'),
    };
    expect([...explained.aboutNames.values()][0].findings).toMatchObject([
      { ...locked, fix: undefined },
    ]);
    expect(explained.aboutPath()).toMatchObject([locked]);
  },
);

test.each([
  'scoop/apps/rg/current',
  'scoop/apps/rg/current/bin',
  'Local/Microsoft/WinGet/Packages/Rg_8we',
  'Local/Microsoft/WinGet/Packages/Rg_8we/rg-14',
  'Local/Microsoft/WinGet/Packages/Rg_8we/rg-14/bin',
])('Windows: a command in ~/%s is found, and is no rival of its shim', (directory) => {
  vi.stubEnv('LOCALAPPDATA', 'C:\\h\\Local');
  const fs = volume({ [`/C:/h/${directory}/rg.exe`]: 'MZqFpD', '/C:/shims/rg.exe': 'MZqFpD' });
  const ask = (path) => explain(fs, 'rg', { platform: 'win32', cwd: 'C:\\', home: 'C:\\h', path });
  const path = `C:\\h\\${directory.replaceAll('/', '\\')}`;
  expect(ask('C:\\a')).toMatchObject([
    { path: `${path}\\rg.exe`, fix: `set "PATH=%PATH%;${path}"` },
  ]);
  expect(ask('C:\\shims')).toEqual([]);
});

test("PowerShell's fix writes $GITHUB_PATH in UTF-8", () => {
  vi.stubEnv('GITHUB_PATH', 'C:\\github');
  const settings = {
    platform: 'win32',
    cwd: 'C:\\',
    home: 'C:\\h',
    path: 'C:\\a',
    caller: 'powershell',
  };
  const { aboutNames, formatFix } = explainInside(
    volume({ '/C:/h/go/bin/t.cmd': '' }),
    ['t'],
    settings,
  );
  expect(formatFix([...aboutNames.values()][0].findings[0])).toMatch(
    /^\$env:PATH = .* \| Out-File -Append -Encoding utf8 /,
  );
});

test.each([
  [
    'Get-ChildItem',
    { caller: 'powershell' },
    ['it looks like a PowerShell cmdlet, and cmdlets are not checked'],
  ],
  ['docker-compose', { caller: 'powershell' }, []],
  [
    '.\\run.py',
    {},
    ['C:\\run.py does not have an extension listed in PATHEXT, so run it with python'],
  ],
  ['.\\setup.sh', {}, [expect.stringContaining('so run it with bash')]],
])('Windows: %s is not found, and gets the expected messages', (name, options, messages) => {
  const fs = volume({ '/C:/run.py': '', '/C:/setup.sh': '' });
  const settings = { platform: 'win32', cwd: 'C:\\', home: 'C:\\h', path: 'C:\\a', ...options };
  expect(explain(fs, name, settings).map(({ message }) => message)).toEqual(messages);
});

test('on macOS, a directory in /etc/paths.d is reported if it is not on PATH yet', () => {
  const fs = volume({
    '/etc/paths.d/dotnet': '/usr/local/share/dotnet\n',
    '/usr/local/share/dotnet/dotnet': 'MZqFpD',
  });
  expect(explain(fs, 'dotnet', { platform: 'darwin' })).toEqual([
    {
      code: 'not-on-path',
      path: '/usr/local/share/dotnet/dotnet',
      message: expect.stringContaining('/etc/paths.d/dotnet adds that directory'),
      fix: 'export PATH="$PATH":/usr/local/share/dotnet',
    },
  ]);
  expect(explain(fs, 'dotnet')).toEqual([]);
});

test.each([
  ['scripts/build.bat', {}, 'scripts\\build.bat'],
  ['./scripts/build', {}, '.\\scripts\\build'],
  ['scripts\\build.bat', {}, undefined],
  ['C:/scripts/build.bat', {}, undefined],
  ['scripts/build.bat', { caller: 'powershell' }, undefined],
])('Windows: for %s with %j, the spelling that cmd needs is %s', (name, options, spelling) => {
  const fs = volume({ '/C:/scripts/build.bat': '@' });
  const findings = explain(fs, name, { platform: 'win32', cwd: 'C:\\', ...options });
  const warning = findings.find(({ code }) => code === 'forward-slash');
  expect(warning?.message.split(': ')[1]).toBe(spelling);
});
