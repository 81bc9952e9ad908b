// Compares which-ts with the real bash of MSYS2. Under Wine, that bash cannot fork. It can run its
// builtins, and it can end with one `exec`.
import { closeSync, cpSync, openSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BIN, lines, run } from '../support/run';
import { runs } from '../support/seeded';
import { lacks, locate } from '../support/tools';
import { directory, file, tree } from '../support/tree';
import { NODE_FILE, startWine, toWindows, WINE_ENV } from '../support/wine';

const msys = tree({ tmp: directory() });
const inBash = (path) => `/z${path}`;
const EXEC_WHICH = `exec ${inBash(NODE_FILE)} Z:${BIN}`;

/** Runs code in MSYS2's bash with the directories on PATH, and returns stdout and stderr. */
function bash(directories, code, stdin = '') {
  const path = [...directories.map(inBash), '/usr/bin'].join(':');
  const cwd = tree({
    code: file(`export MSYSTEM=MSYS PATH='${path}'\necho START\n${code}\n`),
    stdin: file(stdin),
  });
  const [input, output] = [openSync(`${cwd}/stdin`), openSync(`${cwd}/output`, 'w')];
  const args = [toWindows(`${msys}/usr/bin/bash.exe`), inBash(`${cwd}/code`)];
  run(locate('wine'), args, { cwd, env: WINE_ENV, stdio: [input, output, output] });
  for (const descriptor of [input, output]) closeSync(descriptor);
  // Before the code starts, MSYS2 warns that it does not know this version of Windows.
  return readFileSync(`${cwd}/output`, 'utf8').split('START\n')[1].replaceAll('\r', '');
}

describe.skipIf(lacks('wine', 'Windows Node', 'MSYS2'))("MSYS2's bash", () => {
  beforeAll(() => {
    startWine();
    cpSync(locate('MSYS2'), msys, { recursive: true });
  });

  test('`which -a` lists the files that `type -aP` lists', () => {
    const contents = [
      ...['#!/bin/sh\n', 'MZ', ':\n', 'text', ''].map((text) => file(text)),
      directory(),
    ];
    const entry = fc.tuple(
      fc.constantFrom('a', 'b c'),
      fc.constantFrom('', '', '.exe', '.exe', '.cmd', '.com', '.ps1'),
      fc.constantFrom(...contents),
    );
    const selector = ([folder, extension]) => folder + extension;
    const layouts = fc.sample(fc.uniqueArray(entry, { maxLength: 5, selector }), runs(60));
    const files = layouts.flatMap((layout, i) =>
      layout.map(([folder, extension, make]) => [`${folder}/t${i}${extension}`, make]),
    );
    const root = tree(Object.fromEntries(files));
    const names = layouts.flatMap((_, i) => [`t${i}`, `T${i}`, `t${i}.exe`, `t${i}.cmd`]).join(' ');
    const code = `type -aP ${names}; echo ---; ${EXEC_WHICH} -a ${names} 2>errors`;
    const [theirs, ours] = bash([`${root}/a`, `${root}/b c`], code).split('---\n');
    expect(ours).toBe(theirs);
    expect(theirs.split('\n').length).toBeGreaterThan(layouts.length / 2);
  });

  test.each(['npm.cmd', 'mvn.bat'])('it runs %s, which only --explain finds', (name) => {
    const root = tree({ [name]: file('@echo ran\r\n'), 'npm.ps1': file(), 'mvn.ps1': file() });
    expect(bash([root], `exec ${name}`)).toBe('ran\n');
    expect(bash([root], `${EXEC_WHICH} ${name}`)).toMatch(`which: no ${name} in (`);
    expect(bash([root], `${EXEC_WHICH} --check ${name}`)).toBe('');
    expect(bash([root], `${EXEC_WHICH} -e ${name}`)).toBe(
      lines(
        `${name} is ${inBash(root)}/${name}`,
        '  a script; its contents were not checked; the command runs through a shell',
      ),
    );
  });

  test('the function leaves a name with a backslash to the Node CLI', () => {
    const root = tree({ 'x.exe': file() });
    const init = bash([root], `${EXEC_WHICH} --init bash`);
    // The function starts the CLI in a subshell, which needs a fork. The replacement uses `exec`.
    const code = `${init}\n_which_run_cli() { ${EXEC_WHICH} "$@"; }\nwhich x; which '${toWindows(root)}\\x'`;
    expect(bash([root], code)).toBe(lines(`${inBash(root)}/x`, `${inBash(root)}/x`));
  });

  test('a cached path is judged only if we know where it leads', () => {
    const root = tree({ 'a.exe': file(), 'b.exe': file(), 'c.exe': file() });
    const cached = { a: '/tmp/a', b: `${inBash(root)}/gone/b`, c: '/usr/bin/c' };
    const hash = Object.entries(cached).map(([name, path]) => `builtin hash -p ${path} ${name}\n`);
    const code = `${EXEC_WHICH} --live-shell=0 --shell -e --json a b c`;
    const { results } = JSON.parse(bash([root], code, `\0shell\nbash\n\0hash\n${hash.join('')}`));
    const isStale = ({ findings }) => findings.some(({ code }) => code === 'stale-hash');
    expect(results.map(isStale)).toEqual([false, true, true]);
  });
});
