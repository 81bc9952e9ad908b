// Tests which rules the CLI applies if PowerShell calls it, on a simulated Windows.
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { createWindowsView } from '../../src/library/windows-view';
import { memorySystem, volumeOf } from '../support/memory';

const variables = { PATH: 'C:\\a', WHICH_TS_SHELL: 'pwsh' };
const system = memorySystem([], {
  os: 'win32',
  files: createWindowsView(volumeOf(['/C:/a/only.ps1', '/C:/a/é工.cmd'])),
  env: (name) => variables[name],
  cwd: () => 'C:\\',
});

test.each([
  ['--all', 1],
  ['-s', 0],
  ['--check', 0],
  ['-e', 0],
])(
  'with %s and --json, a script that only PowerShell finds gives status %d',
  async (flag, status) => {
    expect((await run([flag, '--json', 'only'], system)).status).toBe(status);
  },
);

test('JSON is pure ASCII', async () => {
  const [{ text }] = (await run(['--json', 'é工'], system)).output;
  expect(text).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(text).results[0].matches[0].path).toBe('C:\\a\\é工.cmd');
});
