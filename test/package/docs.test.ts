import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PACKAGE, run, success, which } from '../support/run';
import { command, file, link, plant, script, tree } from '../support/tree';

function examples(page, language) {
  const fenced = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  const found = Array.from(readFileSync(page, 'utf8').matchAll(fenced), ([, code]) => code);
  if (found.length === 0) throw new Error(`${page} has no ${language} examples`);
  return found;
}

test.each(examples('docs/library.md', 'js'))('library example %$ gives what it says', (code) => {
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
  expect(checked).not.toBe(code);
  const cwd = tree({
    'example.mjs': file(`import assert from 'node:assert';\n${checked}`),
    'node_modules/which-ts': link(PACKAGE),
    'node_modules/memfs': link(`${process.cwd()}/node_modules/memfs`),
  });
  expect(run(process.execPath, ['example.mjs'], { cwd })).toEqual(success());
});

test("the README's session is what the command prints", () => {
  const [session] = examples('README.md', 'console');
  const NODE = '.nvm/versions/node/v22.11.0/bin';
  const HOME = tree({ [`${NODE}/node`]: command, '.pyenv/bin/pyenv': command });
  plant(HOME, {
    '.pyenv/shims/black': script(`#!/bin/sh\nexec "${HOME}/.pyenv/bin/pyenv" exec black\n`),
    '.pyenv/versions/3.11.7/bin/black': command,
    '.pyenv/versions/3.12.1/bin/python': command,
    '.python-version': file('3.12.1\n'),
  });
  const options = { env: { HOME, PATH: `${HOME}/${NODE}:${HOME}/.pyenv/shims` }, cwd: HOME };
  const replayed = Array.from(
    session.matchAll(/^\$ which (.*)\n/gm),
    ([line, args]) => line + which(args.split(' '), options).stdout,
  );
  expect(replayed.join('').replaceAll(HOME, '/home/me')).toBe(session);
});
