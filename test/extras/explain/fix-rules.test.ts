// Tests each safety rule for fixes. Every row starts from a fix that is offered, changes one thing,
// and expects the fix to be withheld. The files are in memory, so no second user is needed.
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { expect, test } from 'vitest';
import { selectPlatform } from '../../../src/core/resolver/callers';
import { createSearch } from '../../../src/core/resolver/search';
import { createContext } from '../../../src/extras/explain/common/context';
import { offerFix } from '../../../src/extras/explain/fixes/offer';
import { createResolver } from '../../../src/library/create-resolver';
import { createSystem } from '../../../src/library/overrides';
import { withOwnPath } from '../../support/own-path';

const [ROOT, ME, STRANGER] = [0, 1000, 2000];
const FILES = ['/opt/t/bin/t', '/opt/other/t', '/work/app/bin/t', '/usr/bin/t', '/mnt/c/bin/t'];

/** Returns the command for a fix, on a machine that the `change` functions have altered. */
function offer(fix, changes = [], shell = 'bash') {
  const fs = new Volume();
  for (const path of FILES) {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    fs.writeFileSync(path, '#!/bin/sh\r\n', { mode: 0o644 });
  }
  const machine = { fs, owners: {}, readOnly: [], env: { HOME: '/home/me', PATH: '/bin' } };
  for (const change of [changes].flat()) change(machine);

  const base = createSystem({ fs, cwd: '/', platform: machine.os ?? 'linux' });
  const { stat, realPath } = base.files;
  const files = {
    ...base.files,
    stat(path) {
      const status = stat(path);
      if (typeof status === 'string') return status;
      return Object.assign(status, { uid: machine.owners[realPath(path)] ?? ME });
    },
    canAccess: (path) => !machine.readOnly.includes(path),
  };
  const userId = () => (machine.os ? undefined : ME);
  const system = { ...base, files, userId, env: (name) => machine.env[name] };
  const search = createSearch(system, { path: machine.path }, selectPlatform(system));
  return offerFix(fix, createContext({ search }, 'explain'), machine.os ? '' : shell);
}

const ownedBy = (owner, path) => (machine) => Object.assign(machine.owners, { [path]: owner });
const openToAll = (path) => (machine) => machine.fs.chmodSync(path, 0o777);
const readOnly = (path) => (machine) => machine.readOnly.push(path);
const variable = (name, value) => (machine) => Object.assign(machine.env, { [name]: value });
const pathOption = (machine) => Object.assign(machine, { path: '/sbin' });
const onWindows = (machine) => Object.assign(machine, { os: 'win32' });
const holding = (path, content) => (machine) => {
  machine.fs.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
  machine.fs.writeFileSync(path, content, { mode: 0o755 });
};
const linkTo = (target, path) => (machine) => {
  machine.fs.rmSync(path, { force: true });
  machine.fs.symlinkSync(target, path);
};

const path = '/opt/t/bin/t';
const IN_PROJECT = { path: '/work/app/bin/t', project: '/work/app' };
const ADD = { kind: 'add-to-path', path, addAtEnd: true };
const SOURCE = { kind: 'source', path };
const CHMOD = { kind: 'chmod', mode: '+x', path };
const CHMOD_DIRECTORY = { kind: 'chmod', mode: 'o-w', path: '/opt/t/bin' };
const EDIT = { kind: 'edit', path, removals: { carriageReturns: true }, followsLink: true };
const UNLINK = { kind: 'unlink', path };
const SET_PATH = { kind: 'set-path', entries: ['/bin'] };
const MANAGER = {
  kind: 'manager',
  lines: ['{program} use {version}'],
  values: { program: path, version: '1' },
};
const ACTIVATE = { ...SOURCE, ...IN_PROJECT, replacesCommand: 'python' };

test.each([
  ...[ADD, SOURCE, MANAGER, SET_PATH].map((fix) => [`${fix.kind} with --path`, fix, pathOption]),
  ['adding a world-writable directory', ADD, openToAll('/opt/t/bin')],
  [
    'moving a toolset to the front',
    { ...ADD, replacesCommand: 't' },
    holding('/opt/t/bin/find', ''),
  ],
  ...[SOURCE, MANAGER, CHMOD, EDIT].flatMap((fix) => [
    [`${fix.kind} of a stranger's file`, fix, ownedBy(STRANGER, path)],
    [`${fix.kind} below a stranger's directory`, fix, ownedBy(STRANGER, '/opt/t')],
  ]),
  ["removing from a stranger's directory", UNLINK, ownedBy(STRANGER, '/opt/t/bin')],
  ["chmod of a directory in a stranger's", CHMOD_DIRECTORY, ownedBy(STRANGER, '/opt/t')],
  ["chmod through a link to a system package's file", CHMOD, linkTo('/usr/bin/t', path)],
  ['removing from a read-only directory', UNLINK, readOnly('/opt/t/bin')],
  ['editing in a read-only directory', EDIT, readOnly('/opt/t/bin')],
  [
    'editing a version file through a link',
    { ...EDIT, followsLink: false },
    linkTo('/opt/other/t', path),
  ],
  ['editing a large file', EDIT, holding(path, 'x\r\n'.repeat(2 ** 17))],
  ['editing a file with a control character', EDIT, holding(path, '#!\r\n\0')],
  ['editing a file that is not UTF-8', EDIT, holding(path, Buffer.from([35, 255, 13, 10]))],
  ["a project's file that root owns", ACTIVATE, ownedBy(ROOT, IN_PROJECT.path)],
  ["a project's world-writable directory", ACTIVATE, openToAll('/work/app/bin')],
  ["a project below a stranger's directory", { ...ADD, ...IN_PROJECT }, ownedBy(STRANGER, '/work')],
])('there is no fix for %s', (_, fix, change) => {
  expect(offer(fix)).toBeDefined();
  expect(offer(fix, change)).toBeUndefined();
});

test.each([
  ['that any user could have planted', openToAll('/opt/t/bin')],
  ["in a stranger's directory", ownedBy(STRANGER, '/opt/t/bin')],
  ["into a stranger's directory", ownedBy(STRANGER, '/opt/other')],
])('there is no fix through a link %s', (_, change) => {
  const link = linkTo('/opt/other/t', path);
  expect(offer(CHMOD, link)).toBeDefined();
  expect(offer(CHMOD, [link, change])).toBeUndefined();
});

test.each([
  ['an empty PATH', SET_PATH, { entries: [] }],
  ['an entry with a colon', SET_PATH, { entries: ['/a:b'] }],
  ['an entry with a control character', SET_PATH, { entries: ['/a\nb'] }],
  ['a version with shell syntax', MANAGER, { values: { program: path, version: '1;x' } }],
  ["chmod of a system package's file", CHMOD, { path: '/usr/bin/t' }],
  ["chmod of a system package's directory", CHMOD_DIRECTORY, { path: '/usr/bin' }],
  ['editing on a Windows disk', EDIT, { path: '/mnt/c/bin/t' }],
  ["a project's directory at the front", { ...ADD, ...IN_PROJECT }, { addAtEnd: false }],
  ["a project's file in place of git", ACTIVATE, { replacesCommand: 'git' }],
  [
    "a project's python without activation",
    { ...ADD, ...IN_PROJECT },
    { replacesCommand: 'python' },
  ],
  [
    'a control character below the home directory',
    UNLINK,
    { path: '/opt/t/bin/\n' },
    variable('HOME', '/opt'),
  ],
  ['a backslash in tcsh', SET_PATH, { entries: ['/a\\b'] }, [], 'tcsh'],
  ['quotes in nushell', UNLINK, { path: '/opt/t/bin/a b' }, [], 'nu'],
])('there is no fix with %s', (_, fix, difference, change = [], shell = 'bash') => {
  expect(offer(fix, change, shell)).toBeDefined();
  expect(offer({ ...fix, ...difference }, change, shell)).toBeUndefined();
});

test('an edit names the real file, because sed would replace a link', () => {
  expect(offer(EDIT, linkTo('/opt/other/t', path))).toMatch(/ \/opt\/other\/t$/);
});

test('an empty PATH is not kept, because an empty entry means the working directory', () => {
  expect(offer(ADD, variable('PATH', ''))).toBe('export PATH=/opt/t/bin');
});

test('GITHUB_PATH gets only a directory that may go in front, and that can be quoted', () => {
  const inActions = variable('GITHUB_PATH', '/github');
  expect(offer({ ...ADD, addAtEnd: false }, inActions)).toContain('GITHUB_PATH');
  expect(offer(ADD, inActions)).not.toContain('GITHUB_PATH');

  const project = '/h\nme';
  const oddHome = [variable('HOME', project), holding(`${project}/bin/activate`, '')];
  const fix = { kind: 'source', path: `${project}/bin/activate`, project };
  expect(offer(fix, oddHome)).toBe('. ~/bin/activate');
  expect(offer(fix, [...oddHome, inActions])).toBeUndefined();
});

test("on Windows, a project's file must be in the user's home, and cmd's PATH must have no quote", () => {
  const fix = { ...ADD, path: 'C:\\me\\app\\bin\\t.cmd', project: 'C:\\me\\app' };
  const atHome = [onWindows, variable('HOME', 'C:\\me')];
  expect(offer(fix, atHome)).toBeDefined();
  expect(offer(fix, [onWindows, variable('HOME', 'C:\\you')])).toBeUndefined();
  expect(offer(fix, [...atHome, variable('PATH', '"C:\\a"')])).toBeUndefined();
});

/** Returns the first finding for the command `t`, in a project with these files. */
function explainInProject(cwd, files, prepare = () => {}) {
  const fs = Volume.fromJSON(files, cwd);
  fs.chmodSync(`${cwd}/${Object.keys(files)[0]}`, 0o755);
  for (const folder of [cwd, `${cwd}/.venv`, `${cwd}/.venv/bin`, `${cwd}/.venv/bin/activate`])
    if (fs.existsSync(folder)) fs.chmodSync(folder, 0o755);
  prepare(fs);
  return withOwnPath(
    '/bin',
    () => createResolver({ fs, cwd, home: '/me' }).explain('t').findings[0],
  );
}

test.each([
  ['a usual environment', '/app', '/app', true],
  ['a path that an old activate script would evaluate', '/$(x)', '/$(x)', false],
  ['a moved environment', '/app', '/old', false],
])('activation is offered or withheld for %s', (_, project, createdIn, isOffered) => {
  const { fix } = explainInProject(project, {
    '.venv/bin/t': 'true',
    '.venv/bin/activate': `VIRTUAL_ENV="${createdIn}/.venv"`,
    '.venv/pyvenv.cfg': '',
  });
  expect(fix).toBe(isOffered ? '. /app/.venv/bin/activate' : undefined);
});

test("a stranger's file in the working directory is reported, but running it is not suggested", () => {
  expect(explainInProject('/app', { t: 'true' }).message).toMatch(/run \.\/t$/);
  const giveAway = (fs) => fs.chownSync('/app/t', process.getuid() + 1, 0);
  expect(explainInProject('/app', { t: 'true' }, giveAway).message).toMatch(/not on PATH$/);
});
