// Checks which shell the CLI takes for its caller on Windows, if one shell has started another.
import { Volume } from 'memfs';
import { expect, test } from 'vitest';
import { detectCaller } from '../../../src/core/resolver/callers';
import { createWindowsView } from '../../../src/library/windows-view';
import { memorySystem } from '../../support/memory';

const MACHINE_MODULES =
  'C:\\Program Files\\WindowsPowerShell\\Modules;C:\\Windows\\system32\\WindowsPowerShell\\v1.0\\Modules';
const POWERSHELL = {
  PSModulePath: `C:\\h\\Dokumente\\WindowsPowerShell\\Modules;${MACHINE_MODULES}`,
};
const BASH = { MSYSTEM: 'MINGW64', SHLVL: '1', PATH: 'C:\\Git\\usr\\bin', _: 'C:/npm/which' };

test.each([
  ['no shell', {}, 'cmd'],
  ['PowerShell', POWERSHELL, 'powershell'],
  [
    'PowerShell with Documents on a server',
    { PSModulePath: '\\\\s\\me\\PowerShell\\Modules' },
    'powershell',
  ],
  ['cmd from PowerShell', { ...POWERSHELL, PROMPT: '$P$G' }, 'cmd'],
  [
    'the function, in PowerShell from cmd',
    { PROMPT: '$P$G', WHICH_TS_SHELL: 'pwsh' },
    'powershell',
  ],
  ['Git Bash from PowerShell', { ...POWERSHELL, ...BASH }, 'git-bash'],
  ['PowerShell from Git Bash', { ...POWERSHELL, ...BASH, _: 'C:/ps/pwsh' }, 'powershell'],
])('%s', (_, variables, expected) => {
  const files = createWindowsView(Volume.fromJSON({ '/C:/Git/usr/bin/msys-2.0.dll': '' }));
  const env = (name) => ({ PSModulePath: MACHINE_MODULES, ...variables })[name];
  expect(detectCaller(memorySystem([], { os: 'win32', cwd: () => 'C:\\', files, env }))).toBe(
    expected,
  );
});
