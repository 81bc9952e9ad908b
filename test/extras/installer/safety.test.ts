// Checks that --install and --uninstall change nothing that somebody else has created or edited.
import { appendFileSync, existsSync, readlinkSync, renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createFile } from '../../../src/host/install/disk';
import { snapshot } from '../../support/hostile';
import { run, which } from '../../support/run';
import { lacks, NOBODY } from '../../support/tools';
import { directory, link, plant, tree } from '../../support/tree';

const DATA = '.local/share/which-ts';
const LAUNCHER = '.local/bin/which-ts';

const start = (flag, HOME, env = {}) => which([flag], { cwd: HOME, env: { HOME, ...env } });

function createInstalledHome() {
  const HOME = tree();
  expect(start('--install', HOME).status).toBe(0);
  return HOME;
}

/** Moves a path to a new directory, leaves a symlink in its place, and returns that directory. */
function replaceWithLink(path) {
  const elsewhere = tree();
  renameSync(path, `${elsewhere}/moved`);
  link(`${elsewhere}/moved`)(path);
  return elsewhere;
}

/** Checks that --install refuses to run, and leaves the home directory as it was. */
function expectRefusal(HOME) {
  const before = snapshot(HOME);
  expect(start('--install', HOME).stderr).toContain('is in the way');
  expect(snapshot(HOME)).toEqual(before);
}

test('a file that was edited above its checksum is not replaced', () => {
  const HOME = createInstalledHome();
  run('/bin/sed', ['-i', '1i # mine', `${HOME}/${DATA}/init.sh`]);
  expectRefusal(HOME);
});

test("a user's symlink is not replaced, even if it leads to one of our files", () => {
  const HOME = createInstalledHome();
  replaceWithLink(`${HOME}/${DATA}/init.sh`);
  expectRefusal(HOME);
});

test('a `package` link that the user has pointed at a clone is not replaced', () => {
  const HOME = createInstalledHome();
  rmSync(`${HOME}/${DATA}/package`);
  plant(HOME, { [`${DATA}/package`]: link(tree()) });
  expectRefusal(HOME);
});

test.each([
  ['the install directory', () => DATA],
  ['the copy of the package', (HOME) => `${DATA}/${readlinkSync(`${HOME}/${DATA}/package`)}`],
])('--uninstall removes nothing behind a symlink that has replaced %s', (_, locate) => {
  const HOME = createInstalledHome();
  const elsewhere = replaceWithLink(`${HOME}/${locate(HOME)}`);
  const before = snapshot(elsewhere);
  start('--uninstall', HOME);
  expect(snapshot(elsewhere)).toEqual(before);
});

test('the `which` link stays if the launcher stays', () => {
  const HOME = plant(createInstalledHome(), { '.local/bin/which': link('which-ts') });
  appendFileSync(`${HOME}/${LAUNCHER}`, '# mine\n');
  start('--uninstall', HOME);
  expect(existsSync(`${HOME}/.local/bin/which`)).toBe(true);
});

test("a link to another user's launcher does not lead --uninstall to that user's files", () => {
  const other = createInstalledHome();
  const before = snapshot(other);
  start('--uninstall', tree({ [LAUNCHER]: link(`${other}/${LAUNCHER}`) }));
  expect(snapshot(other)).toEqual(before);
});

test('a relative XDG_DATA_HOME is ignored', () => {
  const HOME = tree();
  start('--install', HOME, { XDG_DATA_HOME: 'data' });
  expect(Object.keys(snapshot(HOME))).toEqual(['.local']);
});

test('a new file is never written through a symlink', () => {
  const root = tree({ planted: link('target') });
  expect(() => createFile(`${root}/planted`, 'text')).toThrow('file already exists');
  expect(existsSync(`${root}/target`)).toBe(false);
});

test.skipIf(lacks('a second user'))(
  "root writes no launcher into another user's home, even if the data directory is root's",
  () => {
    const HOME = tree({ '.local': directory() });
    run('/bin/chown', ['-R', `${NOBODY}`, HOME]);
    expect(start('--install', HOME, { XDG_DATA_HOME: tree() }).status).toBe(255);
    expect(snapshot(HOME)).toEqual({ '.local': {} });
  },
);
