import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PUBLIC_OPTIONS } from '../../src/cli/args/option-table';
import { run, success, which } from '../support/run';
import { lacks, locate } from '../support/tools';

const flags = PUBLIC_OPTIONS.flatMap(({ long, letters = '' }) => [
  `--${long}`,
  ...[...letters].map((letter) => `-${letter}`),
]).sort();

test('--help lists the option table, within 80 columns', () => {
  const { stdout } = which(['--help']);
  const terms = stdout.match(/^ {2,6}(-\w, )*--[\w-]+/gm).join(' ');
  expect(terms.match(/-[\w-]+/g).sort()).toEqual(flags);
  // The manual's path cannot be wrapped, so that line may be longer than 80 columns.
  expect(stdout.replace(/man '.*'/, '')).not.toMatch(/.{81}/);
});

test('--help has three examples, and then the common options', () => {
  expect(which(['--help']).stdout).toMatch(
    /(\n {2}which.*){3}\n\nOptions:\n {2}-a, .*\n {2}-s, .*\n {2}-e, /,
  );
});

test('the manual has an entry for each option, and for no other', () => {
  const entries = readFileSync('man/which.1', 'utf8').match(/^\.It Fl .*/gm);
  const listed = [...entries.join(' ').matchAll(/Fl (\S+)/g)].map(([, name]) => `-${name}`);
  expect(listed.sort()).toEqual(flags);
});

test.skipIf(lacks('mandoc'))('mandoc finds no problems in the manual', () => {
  expect(run(locate('mandoc'), ['-Tlint', 'man/which.1'], { cwd: '.' })).toEqual(success());
});
