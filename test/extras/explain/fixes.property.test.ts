// Creates fixes for files in directories whose names contain shell syntax, and pastes the fixes
// into real shells. peers/wine.test.ts runs the same kind of test for cmd.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileName, snapshot } from '../../support/hostile';
import { bare, lines, run, which } from '../../support/run';
import { runs } from '../../support/seeded';
import { SH_FAMILY } from '../../support/shells';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

const PIECES = [...` '"\\!$*?[]{}()~#%=&|<>,-\t\n\r\x1bé’\u202e`, "\\'", '!!', '$HOME', '{a,b}'];
const ATTACKS = [
  ';>ran;',
  "';>ran;'",
  "';echo hi>ran;#",
  '$(>ran)',
  '`>ran`',
  '(echo>ran)',
  '";>ran;"',
];
const SAVED = "x';echo hi>ran;#\t";

function layOut(name) {
  const base = tree({ home: directory(), github: file() });
  const root = plant(`${base}/${name}`, {
    'bin/plain': file('#!/bin/sh\n'),
    'bin/dead': link('gone'),
    'bin/crlf': script('#!/bin/sh\r\n'),
    'go/bin/off': command,
    'w/.venv/bin/inside': command,
    'w/.venv/pyvenv.cfg': file(),
  });
  for (const ending of ['', '.fish', '.csh'])
    plant(root, { [`w/.venv/bin/activate${ending}`]: file('echo activated\n') });
  const env = {
    HOME: `${base}/home`,
    GOPATH: `${root}/go`,
    GITHUB_PATH: `${base}/github`,
    LANG: 'C.UTF-8',
    PATH: `${root}/bin:/none:/usr/bin`,
  };
  return { base, root, options: { cwd: `${root}/w`, env } };
}

test.for([...SH_FAMILY, 'fish', 'tcsh'])(
  'in %s, pasted fixes make only the intended changes and run nothing from a file name',
  (shell, { skip }) => {
    skip(lacks(shell));
    const { seed, numRuns } = runs(14);
    const names = fc.sample(hostileName(PIECES, ATTACKS), { seed: seed + shell.length, numRuns });
    let pasted = 0;
    for (const name of [SAVED, ...names]) {
      const { base, root, options } = layOut(name);
      options.env.SHELL = locate(shell);
      const fixesFor = (...args) =>
        which(['--explain', ...args], options).stdout.match(/(?<=^ {2}fix: ).*/gm) ?? [];
      const fixes = [...fixesFor(), ...fixesFor('plain', 'dead', 'crlf', 'off', 'inside')];
      const isQuotable =
        !/[\p{Cc}\p{Cf}]/u.test(name) && !(shell === 'tcsh' && name.includes('\\'));
      // Old activation scripts evaluate these characters in the path of their environment.
      const activates = !/["$`\\!]/.test(name);
      expect(fixes, name).toHaveLength(isQuotable ? 5 + Number(activates) : 0);
      if (!isQuotable) continue;

      const added = [`${root}/go/bin`, ...(activates ? [`${root}/w/.venv/bin`] : [])];
      const expected = snapshot(base);
      expected[name].bin = { plain: '*#!/bin/sh\n', crlf: '*#!/bin/sh\n' };
      expected.github = Buffer.from(lines(...added)).toString('latin1');
      // bash, zsh and tcsh get the fixes at an interactive prompt, so that `!` history expansion is
      // on.
      const [program, ...flags] = bare(shell);
      const input = lines(...fixes, '/usr/bin/printenv PATH', 'exit');
      const typed = `${tree({ typed: file(input) })}/typed`;
      const prompt = { bash: ['--norc', '-i'], zsh: ['-i'], tcsh: ['-i'] }[shell] ?? [typed];
      const env = { ...options.env, HOME: tree() };
      const { stdout } = run(program, [...flags, ...prompt], { ...options, env, input });
      expect(snapshot(base), input).toEqual(expected);
      expect(stdout.includes('activated\n'), input).toBe(activates);
      expect(stdout, input).toContain(`${root}/go/bin:${root}/bin:/usr/bin\n`);
      pasted++;
    }
    expect(pasted).toBeGreaterThan(numRuns / 4);
  },
);
