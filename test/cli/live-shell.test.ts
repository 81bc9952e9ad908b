// Tests how the Node CLI uses the report of a shell function, without starting that shell.
import { expect, test } from 'vitest';
import { lines, which } from '../support/run';
import { command, tree } from '../support/tree';

const root = tree({ 'a/t': command, 'a/echo': command, 'old/t': command, t: command });

/** Sends `report` as a shell function does, followed by the input that the user has piped. */
function ask(args, report, piped = '') {
  const options = { cwd: root, env: { PATH: `${root}/a` }, input: `${report}\0stdin\n${piped}` };
  return which(['--live-shell=0', '--shell', ...args], options).stdout.replaceAll(`${root}/`, '');
}

test.each([
  [[], 'old/t'],
  [['--cwd-mode=always'], 't'],
  [['--skip-dot'], 'a/t'],
  [['--path', `${root}/a`], 'a/t'],
])("the shell's cached path counts only for the shell's own search: %j", (args, path) => {
  expect(ask([...args, 't'], `\0shell\nzsh\n\0hash\nt=${root}/old/t\n`)).toBe(lines(path));
});

test.each([
  ['bash', 'echo: shell builtin'],
  ['zsh', 'a/echo'],
  ['fish', 'a/echo'],
])('in %s, `command echo` runs %s', (name, expected) => {
  const report = `e='command echo'\n\0shell\n${name}\n\0builtins\ncommand\necho\n`;
  expect(ask(['e'], report).endsWith(`\t${expected}\n`)).toBe(true);
});

test("a function on stdin wins over the shell's own", () => {
  const piped = 'f() { piped; }\n';
  expect(ask(['--read-functions', 'f'], 'f() { own; }\n\0shell\nbash\n', piped)).toBe(piped);
});

test.each([
  [20, true],
  [21, false],
])('on the screen, the body of a function of %d lines is shown: %s', (count, isShown) => {
  const report = `f() {\n${'body\n'.repeat(count - 2)}}\n\0shell\nbash\n\0screen\n`;
  expect(ask(['f'], report).includes('body')).toBe(isShown);
});
