// Tests Apple's stubs, such as /usr/bin/git, on a simulated Mac.
// Each test stub is a real Mach-O file that links the same libraries as Apple's stub.
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { MAC_TOOLS, machO } from '../support/linkers';
import { explainOnMac } from '../support/mac';
import { lacks } from '../support/tools';

const SYSTEM = '/usr/lib/libSystem.B.dylib';
const STARTS = { found: true, broken: false, findings: [] };

beforeEach(() => {
  vi.stubEnv('DEVELOPER_DIR', undefined);
  vi.stubEnv('JAVA_HOME', undefined);
});
afterEach(() => void vi.unstubAllEnvs());

function expectFault(result, pattern, fix, code = 'not-a-program') {
  expect(result.broken).toBe(true);
  expect(result.findings).toEqual([
    { code, path: expect.any(String), message: expect.stringMatching(pattern), fix },
  ]);
}

describe.skipIf(lacks(...MAC_TOOLS))('the stubs for the developer tools', () => {
  const TOOLS = '/Library/Developer/CommandLineTools';
  const INSTALL = 'xcode-select --install';
  const EMPTIED = { [`${TOOLS}/usr/share/man/whatis`]: '' };
  const toolsIn = (directory) => ({ [`${directory}/usr/lib/libxcrun.dylib`]: '' });
  const mac = {};
  beforeAll(() => {
    const stub = machO({ needs: ['/usr/lib/libxcselect.dylib', SYSTEM] });
    const names = ['git', 'python3', 'xcode-select', 'man'];
    Object.assign(mac, { '/bin/sh': machO({}), '/usr/bin/env': machO({}) });
    for (const name of names) mac[`/usr/bin/${name}`] = stub;
  });
  const explain = (files, name = 'git') => explainOnMac({ ...mac, ...files }, name);

  test.each([
    ['were never installed', {}],
    ['were emptied by an upgrade', EMPTIED],
    ['are selected but emptied', { ...EMPTIED, '/var/db/xcode_select_link': { link: TOOLS } }],
    ['were selected and then deleted', { '/var/select/developer_dir': { link: TOOLS } }],
  ])('do not start if the tools %s', (_, files) => {
    expectFault(explain(files), /the developer tools are not/, INSTALL);
    expectFault(explain({ ...files, '/b/t': '#!/usr/bin/git\n' }, 't'), /usr.bin.git/, INSTALL);
    for (const name of ['xcode-select', 'man']) expect(explain(files, name)).toMatchObject(STARTS);
  });

  test.each([
    ['the Command Line Tools', toolsIn(TOOLS)],
    ['a directory that has only xcrun', { [`${TOOLS}/usr/bin/xcrun`]: '' }],
    ['Xcode', toolsIn('/Applications/Xcode.app/Contents/Developer')],
    ["Xcode's beta", toolsIn('/Applications/Xcode-beta.app/Contents/Developer')],
    [
      'the newer xcode-select symlink',
      { ...toolsIn('/x'), '/var/select/developer_dir': { link: '/x' } },
    ],
    [
      'the older xcode-select symlink',
      { ...toolsIn('/x'), '/var/db/xcode_select_link': { link: '/x' } },
    ],
  ])('start through %s', (_, files) => {
    expect(explain({ ...EMPTIED, ...files })).toMatchObject(STARTS);
  });

  test.each(['/X.app', '/X.app/', '/X.app/Contents/Developer', 'X.app'])(
    'start with DEVELOPER_DIR=%s',
    (value) => {
      vi.stubEnv('DEVELOPER_DIR', value);
      expect(explain(toolsIn('/X.app/Contents/Developer'))).toMatchObject(STARTS);
    },
  );

  test('look nowhere else if DEVELOPER_DIR is wrong, so installing is not suggested', () => {
    vi.stubEnv('DEVELOPER_DIR', '/gone');
    expectFault(explain(toolsIn(TOOLS)), /not in \/gone, which DEVELOPER_DIR selects/, undefined);
  });

  test.each([
    [{ ...toolsIn(TOOLS), '/x/empty': '', '/var/select/developer_dir': { link: '/x' } }],
    [{ '/usr/libexec/DeveloperTools/git': '' }],
  ])('get a finding that is not fatal if they may find the tools elsewhere: %j', (files) => {
    expect(explain(files)).toMatchObject({
      broken: false,
      findings: [{ message: expect.stringContaining('probably') }],
    });
  });

  describe.each(['/var/select/developer_dir', '/var/db/xcode_select_link'])('with %s', (link) => {
    const DELETED = '/Applications/Xcode_14.app/Contents/Developer';

    test.each([
      ['other tools', toolsIn(TOOLS)],
      ['no other tools', {}],
    ])('pointing to a deleted Xcode and %s, probably need a reset', (_, files) => {
      expect(explain({ ...files, [link]: { link: DELETED } })).toMatchObject({
        broken: false,
        findings: [
          {
            message: expect.stringMatching(`not in ${DELETED}, .*probably`),
            fix: 'sudo xcode-select --reset',
          },
        ],
      });
    });
  });

  test('start if one xcode-select symlink is stale and the other leads to the tools', () => {
    const links = {
      '/var/select/developer_dir': { link: '/x' },
      '/var/db/xcode_select_link': { link: '/gone' },
    };
    expect(explain({ ...toolsIn('/x'), ...links })).toMatchObject(STARTS);
  });

  test('are not checked behind a wrapper that sets DEVELOPER_DIR', () => {
    const wrap = (name) => ({ '/b/t': `#!/bin/sh\nexport ${name}=/x\nexec /usr/bin/git "$@"\n` });
    expect(explain(wrap('DEVELOPER_DIR'), 't')).toMatchObject(STARTS);
    expectFault(explain(wrap('OTHER'), 't'), /not installed/, INSTALL);
  });

  test.each([`${TOOLS}/usr/bin/python3`, '/h/venv/bin/python3'])(
    'a script for %s gets the fix to install the tools, not the advice to use the stub',
    (python) => {
      const files = {
        ...EMPTIED,
        '/h/venv/bin/python3': { link: `${TOOLS}/usr/bin/python3` },
        '/b/t': `#!${python}\n`,
      };
      expectFault(explain(files, 't'), /does not exist$/, INSTALL, 'missing-interpreter');
    },
  );

  test.each(['/gone/python3', '/usr/bin/env python'])(
    'for a script that needs %s, the stub is suggested only if the stub starts',
    (line) => {
      const script = { '/b/t': `#!${line}\n` };
      const code = 'missing-interpreter';
      expectFault(explain(script, 't'), /(not exist|not found)$/, undefined, code);
      const installed = explain({ ...script, ...toolsIn(TOOLS) }, 't');
      expectFault(installed, /but \S*python3 is installed$/, undefined, code);
    },
  );

  test('a broken interpreter is not suggested if a later one on PATH starts', () => {
    const files = {
      ...toolsIn(TOOLS),
      '/b/t': '#!/gone/python3\n',
      '/b/python3': '#!/gone/python3\n',
    };
    expectFault(
      explain(files, 't'),
      /but \/usr\/bin\/python3 is installed$/,
      undefined,
      'missing-interpreter',
    );
  });
});

describe.skipIf(lacks(...MAC_TOOLS))('the stubs for Java', () => {
  const FRAMEWORK =
    '/System/Library/PrivateFrameworks/JavaLaunching.framework/Versions/A/JavaLaunching';
  const jdkIn = (home) => ({ [`${home}/bin/java`]: '' });
  const mac = {};
  beforeAll(() => {
    const stub = machO({ needs: [FRAMEWORK, SYSTEM] });
    Object.assign(mac, { '/bin/sh': machO({}), '/usr/libexec/java_home': stub });
    for (const name of ['java', 'apt']) mac[`/usr/bin/${name}`] = stub;
  });
  const explain = (files, name = 'java') => explainOnMac({ ...mac, ...files }, name);

  test.each([undefined, '/gone', '/usr'])('do not start with no JDK and JAVA_HOME=%s', (value) => {
    vi.stubEnv('JAVA_HOME', value);
    const leftover = { '/Library/Java/JavaVirtualMachines/old.jdk/Contents/Info.plist': '' };
    expectFault(explain(leftover), /stub for Java, and there is no JDK/, undefined);
    expect(explain(leftover, '/usr/libexec/java_home')).toMatchObject(STARTS);
  });

  test.each([
    '/Library/Java/JavaVirtualMachines/temurin-21.jdk',
    '/h/Library/Java/JavaVirtualMachines/corretto-17',
    '/Library/Internet Plug-Ins/JavaAppletPlugin.plugin',
  ])('start with %s, even if JAVA_HOME is wrong', (bundle) => {
    vi.stubEnv('JAVA_HOME', '/gone');
    expect(explain(jdkIn(`${bundle}/Contents/Home`))).toMatchObject(STARTS);
  });

  test.each([
    '/opt/homebrew/opt/openjdk',
    '/usr/local/opt/openjdk',
    '/opt/homebrew/opt/openjdk@17',
  ])("do not find Homebrew's %s until it is selected or linked", (keg) => {
    const bundle = `${keg}/libexec/openjdk.jdk`;
    const home = `${bundle}/Contents/Home`;
    const files = jdkIn(home);
    expectFault(explain(files), `Homebrew has a JDK in ${keg}`, `export JAVA_HOME=${home}`);
    expectFault(explain(files, 'apt'), /no JDK/, undefined);
    const linked = { '/Library/Java/JavaVirtualMachines/openjdk.jdk': { link: bundle } };
    expect(explain({ ...files, ...linked })).toMatchObject(STARTS);
    vi.stubEnv('JAVA_HOME', home);
    // The JDK's own `java` is not another copy, because the stub starts that file.
    expect(explain(files)).toMatchObject(STARTS);
  });

  test('are not checked behind a wrapper that sets JAVA_HOME', () => {
    const wrap = (name) => ({ '/b/t': `#!/bin/sh\nexport ${name}=/x\nexec /usr/bin/java "$@"\n` });
    expect(explain(wrap('JAVA_HOME'), 't')).toMatchObject(STARTS);
    expectFault(explain(wrap('OTHER'), 't'), /no JDK/, undefined);
  });
});
