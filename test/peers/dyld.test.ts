// Real Mach-O files on a simulated Mac. llvm-objdump judges the reader. Nothing here can run them.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readImage, readSlices } from '../../src/explain/start/binary/mach-o';
import { hostSystem } from '../../src/host/node';
import { createSearch } from '../../src/resolver/search';
import { createResolver } from '../support/library';
import { build, linkMachO, MAC_TOOLS, machO, OTHER_ARCH } from '../support/linkers';
import { lacks } from '../support/tools';
import { tree } from '../support/tree';

afterEach(() => void vi.unstubAllEnvs());

const SYSTEM = '/usr/lib/libSystem.B.dylib';
const ICU = '/opt/homebrew/opt/icu4c/lib/libicui18n.73.dylib';

function explain(files, name = 't') {
  const fs = new Volume();
  for (const [path, bytes] of Object.entries(files)) {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    fs.writeFileSync(path, bytes, { mode: 0o755 });
  }
  const settings = { fs, platform: 'darwin', path: '/b:/usr/bin', cwd: '/', home: '/h' };
  return createResolver(settings).explain(name);
}

function universal(...slices) {
  const cwd = tree();
  build(cwd, 'llvm-lipo-14', '-create', ...slices.map(linkMachO), '-output', 'out');
  return `${cwd}/out`;
}

describe.skipIf(lacks(...MAC_TOOLS))('on macOS', () => {
  test('the reader finds the libraries that llvm-objdump lists, in each slice', () => {
    const path = universal(
      { arch: 'arm64', needs: [ICU, '@rpath/a b.dylib', SYSTEM], weak: ['/w.dylib'] },
      {
        arch: 'x86_64',
        needs: ['/usr/local/é.dylib'],
        flags: ['-reexport_library', linkMachO({ arch: 'x86_64', name: '/r.dylib' })],
        name: '/own.dylib',
      },
    );
    const slices = readSlices(path, readFileSync(path), hostSystem.files);
    for (const [cpu, arch] of [
      ['arm64', 'arm64'],
      ['x64', 'x86_64'],
    ]) {
      const listing = build(
        '/',
        'llvm-objdump-14',
        '--macho',
        '--dylibs-used',
        `--arch=${arch}`,
        path,
      );
      const listed = listing.match(/(?<=^\t).*(?= \(compat(?!.*weak))/gm);
      const { ownName, needed } = readImage(path, slices.get(cpu), createSearch(hostSystem));
      expect([ownName ?? [], needed].flat()).toEqual(listed);
    }
  });

  test('a library that an upgrade took away is named, with what is there instead', () => {
    const result = explain({
      '/b/t': machO({ needs: [SYSTEM, ICU] }),
      [ICU.replace('73', '74')]: machO({ name: ICU.replace('73', '74') }),
      // Since macOS 14, dyld does not look there.
      '/usr/local/lib/libicui18n.73.dylib': machO({ name: ICU }),
    });
    const message = `it needs ${ICU}, which is not found; there is libicui18n.74.dylib`;
    expect(result).toMatchObject({
      broken: true,
      findings: [{ code: 'missing-library', message }],
    });
  });

  test.each([
    [
      'behind another',
      'its library /l/a.dylib needs',
      () => ({
        '/b/t': machO({ needs: ['/l/a.dylib'] }),
        '/l/a.dylib': machO({ name: '/l/a.dylib', needs: [ICU] }),
      }),
    ],
    [
      'beside the program',
      '/b/../l/a.dylib',
      () => ({ '/b/t': machO({ needs: ['@loader_path/../l/a.dylib'] }) }),
    ],
    [
      "on the program's rpath",
      '@rpath/a.dylib',
      () => ({ '/b/t': machO({ needs: ['@rpath/a.dylib'], flags: ['-rpath', '/l'] }) }),
    ],
    [
      'for another CPU',
      'another CPU',
      () => ({ '/b/t': machO({ needs: [ICU] }), [ICU]: machO({ name: ICU, arch: OTHER_ARCH }) }),
    ],
    [
      'of a universal program',
      ICU,
      () => ({ '/b/t': readFileSync(universal({ needs: [ICU] }, { arch: OTHER_ARCH })) }),
    ],
  ])('a library %s is missed', (_, says, files) => {
    expect(explain(files())).toMatchObject({
      broken: true,
      findings: [{ code: 'missing-library', message: expect.stringContaining(says) }],
    });
  });

  test.each([
    ['is weak', () => ({ '/b/t': machO({ weak: [ICU] }) })],
    [
      'is in the shared cache',
      () => ({ '/b/t': machO({ needs: [SYSTEM, '/System/Library/Frameworks/A.framework/A'] }) }),
    ],
    [
      'may be there by its rpath',
      () => ({
        '/b/t': machO({
          needs: ['@rpath/libswiftCore.dylib'],
          flags: ['-rpath', '/usr/lib/swift'],
        }),
      }),
    ],
    [
      'may be there as the fallback of an older program',
      () => ({ '/b/t': machO({ needs: ['/opt/gone/libz.1.dylib'], os: '13.0' }) }),
    ],
    [
      'only the other slice needs',
      () => ({ '/b/t': readFileSync(universal({}, { arch: OTHER_ARCH, needs: [ICU] })) }),
    ],
    [
      'another has for its name',
      () => ({
        '/b/t': machO({ needs: ['@executable_path/a.dylib', ICU] }),
        '/b/a.dylib': machO({ name: ICU }),
      }),
    ],
    [
      "a start-up file's variable may supply",
      () => ({ '/b/t': machO({ needs: [ICU] }), '/h/.zshrc': 'export DYLD_LIBRARY_PATH=/l\n' }),
    ],
    [
      'a variable may supply',
      () => {
        vi.stubEnv('DYLD_FALLBACK_LIBRARY_PATH', '/l');
        return { '/b/t': machO({ needs: [ICU] }) };
      },
    ],
  ])('nothing is said of a library that %s', (_, files) => {
    expect(explain(files())).toMatchObject({ found: true, broken: false, findings: [] });
  });

  test("a library that may be the system's does not hide a later one that is gone", () => {
    const t = machO({
      needs: ['@rpath/libswiftCore.dylib', ICU],
      flags: ['-rpath', '/usr/lib/swift'],
    });
    expect(explain({ '/b/t': t }).findings).toMatchObject([
      { message: expect.stringContaining(ICU) },
    ]);
  });

  test("Apple's stubs need the developer tools, but xcode-select does not", () => {
    const stub = machO({ needs: ['/usr/lib/libxcselect.dylib', SYSTEM] });
    const files = {
      '/usr/bin/git': stub,
      '/usr/bin/xcode-select': stub,
      '/b/t': '#!/usr/bin/git\n',
    };
    const broken = {
      broken: true,
      findings: [{ code: 'not-a-program', fix: 'xcode-select --install' }],
    };
    expect(['git', 't', 'xcode-select'].map((name) => explain(files, name))).toMatchObject([
      broken,
      broken,
      { broken: false },
    ]);
    vi.stubEnv('DEVELOPER_DIR', '/mine');
    const places = [
      '/mine',
      '/var/db/xcode_select_link',
      '/Applications/Xcode-beta.app',
      '/Library/Developer/CommandLineTools',
    ];
    for (const place of places)
      expect(explain({ ...files, [`${place}/usr/bin/git`]: '' }, 'git').findings, place).toEqual(
        [],
      );
  });
});
