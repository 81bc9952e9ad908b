// Systems that the tests cannot run on, as memfs volumes.
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { afterEach, expect, test, vi } from 'vitest';
import { createResolver } from '../support/library';

afterEach(() => void vi.unstubAllEnvs());

function volume(files) {
  const fs = Volume.fromJSON(files);
  for (const path of Object.keys(files).flatMap((one) => [one, dirname(one)]))
    fs.chmodSync(path, 0o755);
  return fs;
}
const explain = (fs, name, settings) =>
  createResolver({ fs, cwd: '/', home: '/home', path: '/a', ...settings }).explain(name).findings;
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

test("under WSL, Windows' files get no fix, their modes mean nothing, and NAME.exe is suggested", () => {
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

test('macOS reads 512 bytes of a #! line, and takes no script as an interpreter', () => {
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

test('a Mach-O file is judged by each CPU that it holds', () => {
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

test("Windows: the Store's stub, a saved page, and Scoop's shim", () => {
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
    { code: 'shell-builtin' },
  ]);
});
