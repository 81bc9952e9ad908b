// Tests which path of Node --init writes into the shell code.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resolveInstallation } from '../../../src/extras/shell-function/installation';
import { hostSystem } from '../../../src/host/node';
import { BIN, run } from '../../support/run';
import { link, tree } from '../../support/tree';

test.each([
  ['bin/node', '../Cellar/node/20.0.0/bin/node', 'bin/node'],
  ['opt/node', '../Cellar/node/20.0.0', 'opt/node/bin/node'],
  ['bin/node', '/bin/sh', 'Cellar/node/20.0.0/bin/node'],
])("with Homebrew's %s linked to %s, --init saves %s", (name, target, saved) => {
  const node = 'Cellar/node/20.0.0/bin/node';
  const prefix = tree({
    [node]: (path) => cpSync(process.execPath, String(path)),
    [name]: link(target),
  });
  expect(run(`${prefix}/${node}`, [BIN, '--init', 'sh']).stdout).toContain(`'${prefix}/${saved}'`);
});

test('--init refuses to generate code under Deno', () => {
  const running = { node: '/bin/deno', script: BIN, isDeno: true };
  expect(() => resolveInstallation(running, hostSystem)).toThrow(
    'cannot generate shell code under Deno',
  );
});
