// Checks which shell the CLI takes for its caller on Windows, if one shell has started another.
// test/peers/wine-powershell.test.ts checks that the real shells behave like the steps below.
import { Volume } from 'memfs';
import { expect, test } from 'vitest';
import { detectCaller } from '../../../src/core/resolver/callers';
import { createWindowsView } from '../../../src/library/windows-view';
import { memorySystem } from '../../support/memory';

const MACHINE_MODULES =
  'C:\\Program Files\\WindowsPowerShell\\Modules;C:\\Windows\\system32\\WindowsPowerShell\\v1.0\\Modules';
const AT_LOGIN = { PATH: 'C:\\nodejs\\', PATHEXT: '.COM;.EXE', PSModulePath: MACHINE_MODULES };
const BASH = { MSYSTEM: 'MINGW64', SHLVL: '1', PATH: 'C:\\Git\\usr\\bin;C:\\nodejs' };
const NODE = 'C:\\nodejs\\node.exe';

/** The variables that each step of a chain sets. `argv0` is the name that the step gives Node. */
const STEPS = {
  cmd: { PROMPT: '$P$G', '=C:': 'C:\\work', argv0: 'node' },
  pwsh: {
    PATHEXT: '.COM;.EXE;.CPL',
    PSModulePath: `C:\\h\\Dokumente\\PowerShell\\Modules;${MACHINE_MODULES}`,
    argv0: NODE,
  },
  '5.1 without user modules': { PATHEXT: '.COM;.EXE;.CPL', argv0: NODE },
  'pwsh with its own PATHEXT': { PSModulePath: '\\\\s\\me\\PowerShell\\Modules', argv0: NODE },
  bash: { ...BASH, argv0: NODE },
  // A Node program, such as an editor, does not pass on hidden variables.
  editor: { '=C:': undefined },
  'python running node': { argv0: 'node' },
  'our alias': { WHICH_TS_SHELL: 'pwsh' },
  'which.cmd beside node.exe': { argv0: 'C:\\nodejs\\\\node.exe' },
  'a PATH entry with slashes': { argv0: 'C:/nodejs/node.exe' },
  'a Node off PATH': { argv0: 'D:\\node\\node.exe' },
};
/** bash sets `_` to the next step of the chain, or else to the shim of which-ts. */
const PROGRAMS = { xargs: 'C:/Git/usr/bin/xargs', node: 'C:/nodejs/node', exec: undefined };

test.each([
  ['python running node', 'cmd'],
  ['cmd', 'cmd'],
  ['cmd > a Node off PATH', 'cmd'],
  ['pwsh', 'powershell'],
  ['pwsh > a Node off PATH', 'powershell'],
  ['5.1 without user modules', 'powershell'],
  ['pwsh with its own PATHEXT', 'powershell'],
  ['bash', 'git-bash'],
  ['bash > python running node', 'git-bash'],
  ['cmd > pwsh', 'powershell'],
  ['cmd > pwsh > a PATH entry with slashes', 'powershell'],
  ['cmd > editor > pwsh', 'powershell'],
  ['cmd > editor > pwsh > a Node off PATH', 'powershell'],
  ['cmd > editor > 5.1 without user modules', 'powershell'],
  ['cmd > pwsh > a Node off PATH > our alias', 'powershell'],
  ['cmd > bash', 'git-bash'],
  ['cmd > editor > bash', 'git-bash'],
  ['pwsh > cmd', 'cmd'],
  ['pwsh > cmd > which.cmd beside node.exe', 'cmd'],
  ['pwsh > cmd > a Node off PATH', 'cmd'],
  ['pwsh > cmd > editor > pwsh', 'powershell'],
  ['pwsh > cmd > editor > cmd', 'cmd'],
  ['pwsh > python running node', 'cmd'],
  ['pwsh > bash', 'git-bash'],
  ['pwsh > bash > node', 'git-bash'],
  ['pwsh > bash > exec', 'git-bash'],
  ['pwsh > bash > xargs', 'git-bash'],
  ['pwsh > bash > cmd', 'cmd'],
  ['bash > pwsh', 'powershell'],
  ['bash > editor > pwsh', 'powershell'],
  ['bash > editor > 5.1 without user modules', 'powershell'],
  ['bash > editor > pwsh > bash', 'git-bash'],
  ['bash > editor > cmd', 'cmd'],
  ['bash > cmd > a Node off PATH', 'cmd'],
  ['cmd > bash > editor > pwsh', 'powershell'],
])('%s: %s', (chain, expected) => {
  const steps = chain.split(' > ');
  const state = { ...AT_LOGIN };
  for (const [index, step] of steps.entries()) {
    Object.assign(state, STEPS[step]);
    const next = steps[index + 1] ?? 'which';
    if (step === 'bash') state._ = next in PROGRAMS ? PROGRAMS[next] : `C:/programs/${next}`;
  }
  const files = createWindowsView(Volume.fromJSON({ '/C:/Git/usr/bin/msys-2.0.dll': '' }));
  const env = (name) => state[name];
  const system = memorySystem([], { os: 'win32', cwd: () => 'C:\\work', files, env });
  expect(detectCaller(system, state.argv0)).toBe(expected);
});
