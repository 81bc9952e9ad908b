// Tests real Mach-O files on a simulated Mac. The files are never run, so the Mach-O reader is
// compared with llvm-objdump.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createSearch } from '../../src/core/resolver/search';
import { readImage, readSlices } from '../../src/extras/explain/start/binary/mach-o';
import { hostSystem } from '../../src/host/node';
import { build, linkMachO, MAC_TOOLS, machO, OTHER_ARCH } from '../support/linkers';
import { explainOnMac as explain, pretendCpu } from '../support/mac';
import { lacks } from '../support/tools';
import { tree } from '../support/tree';

afterEach(() => void vi.unstubAllEnvs());

const SYSTEM = '/usr/lib/libSystem.B.dylib';
const ICU = '/opt/homebrew/opt/icu4c/lib/libicui18n.73.dylib';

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

  test('a library that an upgrade removed is reported, along with the installed version', () => {
    const result = explain({
      '/b/t': machO({ needs: [SYSTEM, ICU] }),
      [ICU.replace('73', '74')]: machO({ name: ICU.replace('73', '74') }),
      // Since the macOS 14 SDK, dyld does not fall back to /usr/local/lib.
      '/usr/local/lib/libicui18n.73.dylib': machO({ name: ICU }),
    });
    const message = `it needs ${ICU}, which is not found; another version is installed: libicui18n.74.dylib`;
    expect(result).toMatchObject({
      broken: true,
      findings: [{ code: 'missing-library', message }],
    });
  });

  test.each([
    [
      'that another library needs',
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
  ])('a missing library %s is reported', (_, text, files) => {
    expect(explain(files())).toMatchObject({
      broken: true,
      findings: [{ code: 'missing-library', message: expect.stringContaining(text) }],
    });
  });

  test.each([
    ['is weak', () => ({ '/b/t': machO({ weak: [ICU] }) })],
    [
      'is in the shared cache',
      () => ({ '/b/t': machO({ needs: [SYSTEM, '/System/Library/Frameworks/A.framework/A'] }) }),
    ],
    [
      'may be in the shared cache, through its rpath',
      () => ({
        '/b/t': machO({
          needs: ['@rpath/libswiftCore.dylib'],
          flags: ['-rpath', '/usr/lib/swift'],
        }),
      }),
    ],
    [
      'may be in a fallback directory of an older program',
      () => ({ '/b/t': machO({ needs: ['/opt/gone/libz.1.dylib'], os: '13.0' }) }),
    ],
    [
      'has the bare name of a system library',
      () => ({ '/b/t': machO({ needs: ['libz.1.dylib'] }) }),
    ],
    [
      'only the other slice needs',
      () => ({ '/b/t': readFileSync(universal({}, { arch: OTHER_ARCH, needs: [ICU] })) }),
    ],
    [
      'another loaded library names as its install name',
      () => ({
        '/b/t': machO({ needs: ['@executable_path/a.dylib', ICU] }),
        '/b/a.dylib': machO({ name: ICU }),
      }),
    ],
    [
      "a startup file's variable may supply",
      () => ({ '/b/t': machO({ needs: [ICU] }), '/h/.zshrc': 'export DYLD_LIBRARY_PATH=/l\n' }),
    ],
    [
      'a variable may supply',
      () => {
        vi.stubEnv('DYLD_FALLBACK_LIBRARY_PATH', '/l');
        return { '/b/t': machO({ needs: [ICU] }) };
      },
    ],
  ])('there is no finding for a library that %s', (_, files) => {
    expect(explain(files())).toMatchObject({ found: true, broken: false, findings: [] });
  });

  test('a possible system library does not hide a missing library that is listed after it', () => {
    const t = machO({
      needs: ['@rpath/libswiftCore.dylib', ICU],
      flags: ['-rpath', '/usr/lib/swift'],
    });
    expect(explain({ '/b/t': t }).findings).toMatchObject([
      { message: expect.stringContaining(ICU) },
    ]);
  });

  const LIKELY = {
    broken: false,
    findings: [{ code: 'missing-library', message: expect.stringMatching(/libicu.*probably/) }],
  };
  const CERTAIN = {
    broken: true,
    findings: [{ code: 'missing-library', message: expect.not.stringContaining('probably') }],
  };

  test.each(['libicui18n.73.dylib', 'lib/libicui18n.73.dylib', '../libicui18n.73.dylib'])(
    'a missing library with the relative name %s is a likely cause',
    (name) => {
      const program = { '/b/t': machO({ needs: [SYSTEM, name] }) };
      expect(explain(program)).toMatchObject(LIKELY);
      const inWorkingDirectory = { [resolve('/', name)]: machO({ name }) };
      expect(explain({ ...program, ...inWorkingDirectory }).findings).toEqual([]);
    },
  );

  // For a minimum OS before 10.14, the linker writes LC_VERSION_MIN_MACOSX.
  test.each([
    ['11.0', '15.0', undefined, CERTAIN],
    ['11.0', '14.0', '13.0', CERTAIN],
    ['11.0', '15.0', '26.1', CERTAIN],
    ['10.13', '15.0', '15.2', CERTAIN],
    ['11.0', '11.0', undefined, LIKELY],
    ['11.0', '13.3', '15.2', LIKELY],
    ['10.13', '10.13', '15.2', LIKELY],
    ['11.0', '15.0', '12.7.6', LIKELY],
    ['11.0', '15.0', 'unreadable', LIKELY],
  ])(
    'a missing library is certain or likely, given minimum OS %s, SDK %s and macOS %s',
    (os, sdk, macos, verdict) => {
      pretendCpu('x64');
      const files = { '/b/t': machO({ needs: [ICU], arch: 'x86_64', os, sdk }) };
      if (macos)
        files['/System/Library/CoreServices/SystemVersion.plist'] =
          `<dict>\n\t<key>ProductVersion</key>\n\t<string>${macos}</string>\n</dict>\n`;
      expect(explain(files)).toMatchObject(verdict);
    },
  );

  test.each([
    ['11.0', '15.0', CERTAIN],
    ['15.0', '11.0', LIKELY],
  ])(
    "a library's own SDK decides on fallbacks (program SDK %s, library SDK %s)",
    (programSdk, sdk, verdict) => {
      const files = {
        '/b/t': machO({ needs: ['/l/a.dylib'], os: '11.0', sdk: programSdk }),
        '/l/a.dylib': machO({ name: '/l/a.dylib', needs: [ICU], os: '11.0', sdk }),
      };
      expect(explain(files)).toMatchObject(verdict);
    },
  );

  test.each([
    [ICU, '/usr/local/lib/libicui18n.73.dylib'],
    ['/gone/A.framework/Versions/B/A', '/Library/Frameworks/A.framework/Versions/B/A'],
    ['/gone/Tk.framework/Tk', '/System/Library/Frameworks/Tk.framework/Resources/Info.plist'],
  ])('with an old SDK, %s is found through %s', (name, fallback) => {
    const files = { '/b/t': machO({ needs: [name], os: '11.0' }), [fallback]: machO({ name }) };
    expect(explain(files)).toMatchObject({ broken: false, findings: [] });
  });

  describe('Apple silicon', () => {
    const UNSIGNED = { arch: 'arm64', flags: ['-no_adhoc_codesign'] };
    const ROSETTA = { '/Library/Apple/usr/libexec/oah/libRosettaRuntime': '' };
    const STARTS = { found: true, broken: false, findings: [] };
    beforeEach(() => pretendCpu('arm64'));

    test('kills an unsigned program, even if a DYLD_ variable is set', () => {
      vi.stubEnv('RUNNER_ENVIRONMENT', '');
      vi.stubEnv('DYLD_LIBRARY_PATH', '/l');
      expect(explain({ '/b/t': machO({ arch: 'arm64' }) })).toMatchObject(STARTS);
      for (const t of [machO(UNSIGNED), readFileSync(universal(UNSIGNED, { arch: 'x86_64' }))]) {
        const { broken, findings } = explain({ '/b/t': t, ...ROSETTA });
        expect(broken).toBe(true);
        expect(findings).toEqual([
          { code: 'missing-signature', path: '/b/t', message: expect.stringMatching(/not signed/) },
        ]);
      }
    });

    test("may run an unsigned program on GitHub's runners", () => {
      vi.stubEnv('RUNNER_ENVIRONMENT', 'github-hosted');
      expect(explain({ '/b/t': machO(UNSIGNED) })).toMatchObject({
        broken: false,
        findings: [{ code: 'missing-signature', message: expect.stringContaining('probably') }],
      });
    });

    test('refuses an unsigned library', () => {
      const t = machO({ arch: 'arm64', needs: [ICU] });
      expect(explain({ '/b/t': t, [ICU]: machO({ ...UNSIGNED, name: ICU }) })).toMatchObject({
        broken: true,
        findings: [{ message: expect.stringContaining(`${ICU} is not signed`) }],
      });
    });

    test('may pick the Intel slice of a universal program under Rosetta', () => {
      pretendCpu('x64');
      const t = readFileSync(universal(UNSIGNED, { arch: 'x86_64' }));
      expect(explain({ '/b/t': t, ...ROSETTA })).toMatchObject(STARTS);
    });

    test('needs Rosetta for an Intel program, but no signature', () => {
      const files = { '/b/t': machO({ arch: 'x86_64' }) };
      expect(explain({ ...files, ...ROSETTA })).toMatchObject(STARTS);
      expect(explain(files)).toMatchObject({
        broken: true,
        findings: [{ code: 'wrong-architecture', fix: 'softwareupdate --install-rosetta' }],
      });
    });
  });

  test('Rosetta is not suggested on an Intel Mac', () => {
    pretendCpu('x64');
    expect(explain({ '/b/t': machO({ arch: 'arm64' }) }).findings).toEqual([
      { code: 'wrong-architecture', path: '/b/t', message: expect.not.stringContaining('Rosetta') },
    ]);
  });
});
