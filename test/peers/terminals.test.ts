import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bare, PROGRAM } from '../support/run';
import { terminal } from '../support/terminal';
import { lacks } from '../support/tools';
import { command, script, tree } from '../support/tree';

const root = tree({
  'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"`),
  'mark.cjs': script("require('fs').writeFileSync('node-ran', '')"),
  tool: command,
  'gizmo-one': command,
});

const LOAD = {
  bash: 'eval "$(which-ts --init bash)"',
  zsh: 'eval "$(which-ts --init zsh)"',
  fish: 'which-ts --init fish | source',
  tcsh: 'eval "`which-ts --init tcsh`"',
};

/** An interactive shell with the function loaded. `ask` types a line and gives what it printed. */
async function session(name, before = 'true') {
  const cwd = tree();
  const env = { PATH: `${root}:/usr/bin:/bin`, NODE_OPTIONS: `--require ${root}/mark.cjs` };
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

describe.each(Object.keys(LOAD))('at a terminal, in %s', (name) => {
  const it = test.skipIf(lacks(name, 'tmux'));
  const alias = (word, value) => `alias ${word}${/fish|tcsh/.test(name) ? ' ' : '='}'${value}'`;

  it('an alias shows with the path under it, but not in a substitution', async () => {
    const { ask } = await session(name, `${alias('ll', 'ls -l')}; ${alias('tool', 'tool -x')}`);
    expect(await ask('which ll')).toMatch(/^(alias )?ll.*ls -l.?\n\s+\/usr\/bin\/ls\n$/);
    const substitution = name === 'tcsh' ? '`which tool`' : '$(which tool)';
    expect(await ask(`echo ${substitution}`)).toBe(`${root}/tool\n`);
    expect(await ask('which tool | cat')).toBe(`${root}/tool\n`);
  });

  if (name === 'tcsh') return;

  it('functions and builtins show', async () => {
    const { ask } = await session(
      name,
      name === 'fish' ? 'function myfn; tool x; end' : 'myfn() { tool x; }',
    );
    expect(await ask('which myfn')).toMatch(/^(function )?myfn.*tool x/s);
    expect(await ask('which cd')).toBe('cd: shell builtin\n');
    expect(await ask('echo a=tool | which -i a cd')).toMatch(
      /^a=tool\n.*tool\ncd: shell builtin\n$/,
    );
  });

  it('a plain name on PATH starts no Node', async () => {
    const { ask, cwd } = await session(name);
    expect(await ask('rm node-ran; which tool echo')).toBe(`${root}/tool\necho: shell builtin\n`);
    expect(existsSync(`${cwd}/node-ran`)).toBe(false);
  });
});

test.for([
  ['bash', 'true'],
  ['zsh', 'true'],
  ['zsh', 'autoload -U compinit; compinit -u -D'],
  ['fish', 'true'],
])('Tab completes options and commands in %s, after `%s`', async ([name, before], { skip }) => {
  skip(lacks(name, 'tmux'));
  const screen = await session(name, before);
  const hasValues = name !== 'zsh' || before !== 'true';
  for (const [typed, completed] of [
    ['--sk', '--skip-'],
    ['--canon', '--canonical'],
    ['-a giz', '-a gizmo-one'],
    ...(hasValues ? [['--cwd-mode ne', '--cwd-mode never']] : []),
  ]) {
    screen.type(`which ${typed}\t`);
    expect(await screen.shows(`which ${completed}`)).not.toContain('rror');
    screen.press('C-e', 'C-u');
  }
});
