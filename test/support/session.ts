// Starts interactive shells in a real terminal, with the shell function loaded.
import { expect } from 'vitest';
import { shQuote } from '../../src/extras/quote';
import { BIN, bare } from './run';
import { terminal } from './terminal';
import { command, directory, script, tree } from './tree';

/** A wrapper of the Node CLI that creates `node-ran` in the working directory when Node starts. */
const marking = tree({
  'bin/which': script(`require('fs').writeFileSync('node-ran', ''); require('${BIN}')`),
});

export const root = tree({
  'which-ts': script(`#!/bin/sh\nexec ${shQuote(process.execPath)} ${marking}/bin/which "$@"`),
  tool: command,
  'gizmo-one': command,
});

export const LOAD = {
  bash: 'eval "$(which-ts --init bash)"',
  zsh: 'eval "$(which-ts --init zsh)"',
  fish: 'which-ts --init fish | source',
  tcsh: 'eval "`which-ts --init tcsh`"',
};

/** Starts a shell and loads the shell function. `ask` types a line and returns its output. */
export async function session(name, before = 'true') {
  const cwd = tree({ first: directory(), second: directory() });
  const env = {
    PATH: `${cwd}/first:${cwd}/second:${root}:/usr/bin:/bin`,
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
