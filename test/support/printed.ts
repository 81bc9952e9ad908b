// Helpers for parsing the aliases and functions that real shells print.
import { expect } from 'vitest';
import { readDefinitions } from '../../src/core/definitions/read';
import { shell } from './run';
import { file, tree } from './tree';

export const read = (dump) => readDefinitions(dump, { aliases: true, functions: true });

export const commandsOf = (alias) => alias?.commands().map(({ name }) => name);

/** Sources the code from a file in a real shell, and returns the shell's output. */
export function printedBy(name, code, env = {}) {
  const source = /fish|tcsh/.test(name) ? 'source' : '.';
  const { stdout, stderr } = shell(name, `${source} ${tree({ code: file(code) })}/code`, { env });
  expect(stderr).toBe('');
  return stdout;
}

/** Strips fish's `# Defined` line, the space after `name ()` and final newlines from a function. */
export const essence = (printed) =>
  printed
    .replace(/^# Defined.*\n/, '')
    .replace(/^(\S+ \(\)) \n/, '$1\n')
    .replace(/\n+$/, '');

/** Checks that the parser splits a shell's listing of these functions correctly. */
export function expectToReadBack(name, bodies) {
  const isFish = name === 'fish';
  const names = bodies.map((_, i) => `f${String(i).padStart(6, '0')}`);
  const code = [
    ...bodies.map((body, i) =>
      isFish ? `function ${names[i]}\n${body}\nend` : `${names[i]}() ${body}`,
    ),
    ...names.map((fn) => `${isFish ? 'functions' : 'typeset -f'} ${fn}; echo @@@`),
  ];
  const each = printedBy(name, `${code.join('\n')}\n`)
    .split('@@@\n')
    .slice(0, -1);
  const { functions, aliases } = read(each.join(''));
  for (const [i, fn] of names.entries())
    expect(functions.get(fn), bodies[i]).toBe(essence(each[i]));
  expect([functions.size, aliases.size]).toEqual([bodies.length, 0]);
}
