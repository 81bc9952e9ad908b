import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PACKAGE, run, success } from './support/run';
import { file, link, tree } from './support/tree';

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
