import { expect } from 'vitest';
import { bare, PROGRAM } from './run';
import { terminal } from './terminal';
import { command, directory, script, tree } from './tree';

export const root = tree({
  'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"`),
  'mark.cjs': script("require('fs').writeFileSync('node-ran', '')"),
  tool: command,
  'gizmo-one': command,
});

export const LOAD = {
  bash: 'eval "$(which-ts --init bash)"',
  zsh: 'eval "$(which-ts --init zsh)"',
  fish: 'which-ts --init fish | source',
  tcsh: 'eval "`which-ts --init tcsh`"',
};

/** An interactive shell with the function loaded. `ask` types a line and gives what it printed. */
export async function session(name, before = 'true') {
  const cwd = tree({ first: directory(), second: directory() });
  const env = {
    PATH: `${cwd}/first:${cwd}/second:${root}:/usr/bin:/bin`,
    NODE_OPTIONS: `--require ${root}/mark.cjs`,
  };
  const screen = terminal([...bare(name), ...(name === 'bash' ? ['--norc'] : [])], { cwd, env });
  let count = 0;
  async function ask(line) {
    count++;
    screen.type(`echo 'BEGIN'${count}; ${line}; echo 'END'${count}\n`);
    const text = await screen.shows(new RegExp(`^END${count}\n.`, 'm'));
    return text.split(`BEGIN${count}\n`)[1].split(`END${count}`)[0];
  }
  await screen.shows(/\S/);
  await ask(before);
  expect(await ask(LOAD[name])).toBe('');
  return { ...screen, ask, cwd };
}
