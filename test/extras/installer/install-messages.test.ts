// Tests the messages that --install prints about PATH and about an existing installation.
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { BIN, bare, lines, PACKAGE, run, success } from '../../support/run';
import { SH_FAMILY } from '../../support/shells';
import { lacks, locate } from '../../support/tools';
import { directory, file, plant, tree } from '../../support/tree';

const SUBJECT = 'which-ts in ~/.local/share/which-ts';

function createHome(SHELL = '/bin/bash') {
  const HOME = `${tree({ "it's $me": directory() })}/it's $me`;
  const env = { HOME, SHELL, PATH: '/usr/bin:/bin' };
  const install = ({ bin = BIN, node = process.execPath } = {}) =>
    run(node, [bin, '--install'], { env }).stdout;
  const headline = (source) => install(source).split('\n\n')[0].replaceAll('\n', ' ');
  return { HOME, env, install, headline };
}

function copyPackage(newVersion = version) {
  const copy = tree();
  cpSync(PACKAGE, copy, { recursive: true });
  const manifest = readFileSync(`${copy}/package.json`, 'utf8');
  writeFileSync(`${copy}/package.json`, manifest.replace(`"${version}"`, `"${newVersion}"`));
  return { bin: `${copy}/bin/which` };
}

test.for([...SH_FAMILY, 'fish', 'tcsh'])(
  'the suggested PATH line works in %s',
  (name, { skip }) => {
    skip(lacks(name));
    const { HOME, env, install } = createHome(name === 'busybox' ? '/bin/ash' : locate(name));
    const [, startupFile, line] = /add\sthis\sline\sto\s~\/(\S+):\n\n {2}(.*)/.exec(install());
    const [program, ...flags] = bare(name);
    const code = tree({ code: file(lines(line, 'which-ts --version', 'basename /kept')) });
    expect(run(program, [...flags, `${code}/code`], { env })).toEqual(
      success(`which-ts ${version}`, 'kept'),
    );

    plant(HOME, { [startupFile]: file(lines(line)) });
    const again = install();
    expect(again).not.toContain(line);
    expect(again.replaceAll('\n', ' ')).toContain(`~/${startupFile} adds it for new terminals`);
  },
);

test('an unknown shell gets no line to paste', () => {
  const stdout = createHome('/usr/bin/nu').install();
  expect(stdout).toContain('~/.local/bin is not on PATH. Add it');
  expect(stdout).not.toContain('$PATH');
});

describe('a second --install', () => {
  test('reports identical files as up to date, even if they come from another directory', () => {
    const { headline } = createHome();
    expect(headline()).toBe(`Installed ${SUBJECT}`);
    expect(headline()).toBe(`${SUBJECT} is already up to date`);
    expect(headline(copyPackage())).toBe(`${SUBJECT} is already up to date`);
  });

  test('reports different files with the same version as another build', () => {
    const { headline } = createHome();
    const other = copyPackage();
    appendFileSync(other.bin, '// Another build.\n');
    headline();
    expect(headline(other)).toBe(`Replaced ${SUBJECT} with another build`);
  });

  test.each([
    ['Upgraded', '1.9.0', '1.10.0'],
    ['Downgraded', '2.0.0', '1.10.3'],
    ['Changed', '1.0.0-rc.1', '1.0.0'],
  ])('says %s from %s to %s', (verb, from, to) => {
    const { headline } = createHome();
    headline(copyPackage(from));
    expect(headline(copyPackage(to))).toBe(`${verb} ${SUBJECT} from ${from} to ${to}`);
  });

  test('names the new Node if it is run with a different Node', () => {
    const { headline } = createHome();
    const node = `${tree({ node: (path) => cpSync(process.execPath, String(path)) })}/node`;
    headline();
    expect(headline({ node })).toBe(`Refreshed ${SUBJECT} to use the Node at ${node}`);
  });

  test('restores a file that was removed', () => {
    const { HOME, headline } = createHome();
    headline();
    rmSync(`${HOME}/.local/bin/which-ts`);
    expect(headline()).toBe(`Refreshed the shell code, launcher and manual of ${SUBJECT}`);
  });
});
