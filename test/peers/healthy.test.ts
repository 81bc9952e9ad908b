// Builds machines on which every command works, and checks that --check and --explain stay quiet.
import { linkSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { BASE, CONDA_NEEDS, inCondaShell, installConda } from '../support/conda';
import { linkPe, MAC_TOOLS, MINGW, machO } from '../support/linkers';
import { printOnMac } from '../support/mac';
import { readNpmLaunchers } from '../support/npm-launchers';
import { run, shell, success, which } from '../support/run';
import { lacks, locate } from '../support/tools';
import { directory, file, link, plant, script, tree } from '../support/tree';
import { batch, NODE_FILE, startWine, toWindows, WHICH, WINE_ENV } from '../support/wine';

/** The only lines that may follow the headline of a working command. */
const QUIET_DETAILS = [
  /^it links to /,
  /^(its target is )?an? \w+ program; ((its|the) .* (was|were) found|it needs only system libraries)/,
  /^(its target is )?a script(; its contents were not checked| for .*, which is installed)/,
  /^(an npm-style shim|Node's launcher|a wrapper script|Apple's .* stub) for /,
];

/** Checks that the output of --explain has a headline and only quiet details for each name. */
function expectQuiet(screen, names) {
  const blocks = screen
    .replace(/\n {4}/g, ' ')
    .trimEnd()
    .split('\n\n');
  expect(blocks.map((block) => block.split(' ')[0])).toEqual(names);
  for (const block of blocks) {
    const [headline, ...details] = block.split('\n  ');
    expect(headline).toMatch(/^\S+ is /);
    expect(block).not.toMatch(/not start|shadows|copy|fix:|spawn|association|not counting/);
    expect(details.filter((line) => !QUIET_DETAILS.some((quiet) => quiet.test(line)))).toEqual([]);
  }
}

describe.skipIf(lacks('wine', 'Windows Node', MINGW, 'npm 10'))('a healthy Windows machine', () => {
  const NAMES = 'node npm npx tsc esbuild yarn git ssh find'.split(' ');
  const NODEJS = 'Program Files/nodejs';
  const GIT = 'Program Files/Git';
  const NPM = 'me/AppData/Roaming/npm';
  const root = tree({ work: directory() });
  const at = (path) => toWindows(`${root}/${path}`);

  beforeAll(async () => {
    startWine();
    const program = file(linkPe('t.exe'));
    const programsIn = (folder, names) =>
      Object.fromEntries(names.split(' ').map((name) => [`${folder}/${name}.exe`, program]));
    const nodeScript = file('#!/usr/bin/env node\n');
    plant(root, {
      ...programsIn(`${GIT}/cmd`, 'git'),
      ...programsIn(`${GIT}/bin`, 'git bash sh'),
      ...programsIn(`${GIT}/mingw64/bin`, 'git'),
      ...programsIn(`${GIT}/usr/bin`, 'bash sh ssh find'),
      [`${GIT}/usr/bin/msys-2.0.dll`]: file(),
      [`${NODEJS}/node.exe`]: (path) => linkSync(NODE_FILE, path),
      [`${NPM}/node_modules/typescript/bin/tsc`]: nodeScript,
      [`${NPM}/node_modules/esbuild/esbuild.exe`]: program,
      'Program Files (x86)/Yarn/bin/yarn': file('#!/bin/sh\nexec node "$0.js" "$@"\n'),
      'Program Files (x86)/Yarn/bin/yarn.cmd': file('@echo off\r\nnode "%~dp0\\yarn.js" %*\r\n'),
      'Program Files (x86)/Yarn/bin/yarn.js': nodeScript,
    });
    // Wine has its own `find`, but no OpenSSH.
    plant(`${WINE_ENV.WINEPREFIX}/drive_c/windows`, programsIn('system32/OpenSSH', 'ssh'));
    for (const [name, text] of Object.entries(readNpmLaunchers('npm 10'))) {
      plant(root, { [`${NODEJS}/node_modules/npm/bin/${name}`]: file(text) });
      if (!name.endsWith('.js')) plant(root, { [`${NODEJS}/${name}`]: file(text) });
    }
    const writeShims = createRequire(import.meta.url)('cmd-shim');
    await writeShims(`${root}/${NPM}/node_modules/typescript/bin/tsc`, `${root}/${NPM}/tsc`);
    await writeShims(`${root}/${NPM}/node_modules/esbuild/esbuild.exe`, `${root}/${NPM}/esbuild`);
  });

  const WINDOWS_PATH = [
    ...['C:\\Windows\\System32', 'C:\\Windows\\System32\\OpenSSH'],
    ...[NODEJS, `${GIT}/cmd`, 'Program Files (x86)/Yarn/bin', NPM].map(at),
  ];
  const GIT_TOOLS = [`${GIT}/mingw64/bin`, `${GIT}/usr/bin`].map(at);

  test.each([
    ['cmd', 'its usual PATH', WINDOWS_PATH],
    ['cmd', "Git's tools at the end of PATH", [...WINDOWS_PATH, ...GIT_TOOLS]],
    ['powershell', 'its usual PATH', WINDOWS_PATH],
    ['git-bash', 'its usual PATH', [...GIT_TOOLS, ...WINDOWS_PATH]],
  ])('is quiet for %s with %s', (caller, _, entries) => {
    const settings = [
      `set PATH=${entries.join(';')}`,
      'set PATHEXT=.COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC',
      `set ProgramFiles=${at('Program Files')}`,
      `set APPDATA=${at('me/AppData/Roaming')}`,
      `set HOME=${at('me')}`,
    ];
    const ask = (option) => `${WHICH} ${option} --caller ${caller} ${NAMES.join(' ')}`;
    const commands = [ask('--check'), 'echo %errorlevel%', ask('--explain')];
    const output = batch(`${root}/work`, ...settings, ...commands);
    expect(output).toMatch(/^0\n/);
    expectQuiet(output.slice('0\n'.length), NAMES);
    const npm = /^npm is .*?\n\n/ms.exec(output)[0].replace(/\s+/g, ' ');
    expect(npm.endsWith('the command runs through a shell ')).toBe(caller !== 'git-bash');
  });
});

test.skipIf(lacks('bash', 'python3'))('a healthy Linux machine is quiet', () => {
  const NVM = '.nvm/versions/node';
  const HOME = tree({
    [`${NVM}/v20.1.0/bin/zig-node`]: link('/bin/true'),
    [`${NVM}/v20.1.0/lib/node_modules/kit/cli.js`]: script('#!/usr/bin/env zig-node\n'),
    [`${NVM}/v20.1.0/bin/kit`]: link('../lib/node_modules/kit/cli.js'),
    [`${NVM}/v18.2.0/bin/zig-node`]: link('/bin/false'),
    '.local/bin/unbuffered': script('#!/usr/bin/env -S python3 -u\n'),
    '.rubies/ruby-3.3.0/bin/zig-ruby': script('#!/bin/sh\n'),
    '.bashrc': file('PATH=~/.local/bin:$PATH\n'),
  });
  const wrapper = `#!/bin/sh\nexport A=1\nexec ${HOME}/.rubies/ruby-3.3.0/bin/zig-ruby "$@"\n`;
  plant(HOME, { '.local/bin/zig-ruby': script(wrapper) });
  run(locate('python3'), ['-m', 'venv', '--without-pip', `${HOME}/venv`]);
  plant(HOME, { 'venv/bin/tool': script(`#!${HOME}/venv/bin/python\n`) });
  plant(HOME, { '.local/bin/tool': link('../../venv/bin/tool') });

  const names = 'true cat sh zig-node kit unbuffered zig-ruby tool'.split(' ');
  const PATH = `${HOME}/${NVM}/v20.1.0/bin:${HOME}/.local/bin:/usr/bin:/bin`;
  const options = { cwd: HOME, env: { HOME, PATH } };
  expect(shell('bash', names.join(' && '), options)).toEqual(success());
  expect(which(['--check', ...names], options)).toEqual(success());
  expectQuiet(which(['--explain', ...names], options).stdout, names);
});

describe.skipIf(lacks(...CONDA_NEEDS))('a healthy machine with conda', () => {
  beforeAll(installConda);

  test.each([
    ['web', `${BASE}/envs/web/bin`],
    ['base', `${BASE}/bin`],
  ])('passes every command of the active environment %s, and offers nothing', (name, bin) => {
    const ask = (code) => inCondaShell(`conda activate ${name}; ${code}`);
    const isExecutable = (one) => statSync(`${bin}/${one}`).mode & 0o100;
    const names = ['conda', ...readdirSync(bin).filter(isExecutable)];
    expect(names.length).toBeGreaterThan(30);
    expect(ask('python -V && pip -V && conda -V && openssl version').status).toBe(0);
    expect(ask(`which-ts --check ${names.join(' ')}`)).toEqual(success());
    const { stdout } = ask(`which-ts --explain ${names.join(' ')}`);
    expect(stdout.replace(/\n {4}/g, ' ')).not.toMatch(
      /fix:|instead:|not start|(copy|shadows).* ~\/miniforge3/,
    );
  });
});

test.skipIf(lacks(...MAC_TOOLS))('a healthy simulated Mac is quiet', async () => {
  const SYSTEM = '/usr/lib/libSystem.B.dylib';
  const ICU = '/opt/homebrew/opt/icu4c/lib/libicuuc.74.dylib';
  const JAVA_LAUNCHING = '/System/Library/PrivateFrameworks/JavaLaunching.framework/JavaLaunching';
  const JDK = '/opt/homebrew/Cellar/openjdk/21.0.2';
  const program = machO({ needs: [SYSTEM] });
  const files = {
    '/bin/ls': program,
    '/usr/bin/env': program,
    '/usr/bin/git': machO({ needs: ['/usr/lib/libxcselect.dylib', SYSTEM] }),
    '/Library/Developer/CommandLineTools/usr/lib/libxcrun.dylib': '',
    '/usr/bin/java': machO({ needs: [JAVA_LAUNCHING, SYSTEM] }),
    [`${JDK}/libexec/openjdk.jdk/Contents/Home/bin/java`]: program,
    [`${JDK}/bin/java`]: { link: '../libexec/openjdk.jdk/Contents/Home/bin/java' },
    '/opt/homebrew/opt/openjdk': { link: JDK },
    '/Library/Java/JavaVirtualMachines/openjdk.jdk': { link: `${JDK}/libexec/openjdk.jdk` },
    [ICU]: machO({ name: ICU, needs: [SYSTEM] }),
    '/opt/homebrew/Cellar/node/22.1.0/bin/node': machO({ needs: [ICU, SYSTEM] }),
    '/opt/homebrew/opt/node': { link: '../Cellar/node/22.1.0' },
    '/opt/homebrew/bin/node': { link: '../Cellar/node/22.1.0/bin/node' },
    '/opt/homebrew/lib/node_modules/npm/bin/npm-cli.js': '#!/usr/bin/env node\n',
    '/opt/homebrew/bin/npm': { link: '../lib/node_modules/npm/bin/npm-cli.js' },
  };
  const names = ['ls', 'git', 'java', 'node', 'npm'];
  const env = { HOME: '/Users/me', PATH: '/opt/homebrew/bin:/usr/bin:/bin', SHELL: '/bin/zsh' };
  expect(await printOnMac(files, ['--check', ...names], env)).toEqual({ text: '', status: 0 });
  expectQuiet((await printOnMac(files, ['--explain', ...names], env)).text, names);
});
