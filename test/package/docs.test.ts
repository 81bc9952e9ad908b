import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { FINDING_CODES } from '../../src/extras/explain/common/finding';
import { examples } from '../support/examples';
import { PACKAGE, run, success, which } from '../support/run';
import { command, file, link, script, tree } from '../support/tree';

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

test('the screens that open explain.md are what the command prints', () => {
  const typescript = (prefix, version) => ({
    [`${prefix}/lib/node_modules/typescript/package.json`]: file(JSON.stringify({ version })),
    [`${prefix}/lib/node_modules/typescript/bin/tsc`]: script('#!/usr/bin/env node\n'),
    [`${prefix}/bin/tsc`]: link('../lib/node_modules/typescript/bin/tsc'),
  });
  const HOME = tree({
    '.nvm/nvm.sh': file(),
    '.nvm/versions/node/v20.11.0/bin/tsx': command,
    '.local/bin/black': script('#!/opt/python3.9/bin/python3.9\n'),
    '.local/bin/node': command,
    ...typescript('.local', '4.9.5'),
    ...typescript('.npm-global', '5.6.3'),
  });
  const options = { env: { HOME, PATH: `${HOME}/.local/bin:${HOME}/.npm-global/bin` }, cwd: HOME };
  const screens = examples('docs/explain.md', 'console');
  expect(screens).toHaveLength(3);
  for (const screen of screens) {
    const [line, args] = /^\$ which (.*)\n/.exec(screen);
    // This machine may have one of these commands in a directory of its own.
    const printed = which(args.split(' '), options).stdout.replace(
      /^ {2}(another copy|it) is in \/.*\n( {2}(fix|to use that copy).*\n)?/gm,
      '',
    );
    expect(line + printed).toBe(screen);
  }
});

test('explain.md has a row for every finding code, and for no other code', () => {
  const listed = readFileSync('docs/explain.md', 'utf8').match(/(?<=\| `)[a-z-]+(?=` \|$)/gm);
  expect(new Set(listed)).toEqual(new Set(FINDING_CODES));
});

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];

test.each(PAGES)('the links and source paths in %s lead somewhere', (page) => {
  const text = readFileSync(page, 'utf8');
  const anchorsIn = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const [, name, anchor] of text.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = name ? `${dirname(page)}/${name}` : page;
    expect(existsSync(target), target).toBe(true);
    if (anchor) expect(anchorsIn(target)).toContain(anchor);
  }
  const sourcePaths = text.match(/(?<=`)(src|test|scripts|bench)\/[\w./-]+(?=`)/g) ?? [];
  expect(sourcePaths.filter((path) => !existsSync(path))).toEqual([]);
});
