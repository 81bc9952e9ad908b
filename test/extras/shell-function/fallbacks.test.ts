// Saved --init code must keep working after the Node or the package that generated it is deleted.
import { cpSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bare, lines, PROGRAM, run, success } from '../../support/run';
import {
  awkwardInstallation,
  loader,
  SH_FAMILY,
  saveInit,
  withFunction,
} from '../../support/shells';
import { onTerminal } from '../../support/terminal';
import { lacks, locate } from '../../support/tools';
import { command, file, link, script, tree } from '../../support/tree';

const root = tree({ t: command, 'a/t': command, 'noisy.js': file("console.log('noise')") });
const T = `${root}/t`;
const CALLERS = [...SH_FAMILY, 'fish', 'tcsh', 'launcher'];

/**
 * Saves the --init code of a new installation, and then deletes its `node` or its whole `root`.
 * Returns the line that loads the code in each shell, and the path of the launcher.
 */
function savedWithout(part) {
  const installation = awkwardInstallation();
  const line = (name) =>
    name === 'launcher' ? saveInit(name, installation) : loader(name, installation);
  const saved = Object.fromEntries(CALLERS.map((name) => [name, line(name)]));
  rmSync(installation[part], { recursive: true });
  return saved;
}
const [nodeGone, allGone] = ['node', 'root'].map(savedWithout);

const goodNode = tree({ node: link(process.execPath) });
const deadShim = tree({
  node: script('#!/bin/sh\necho No version is set; exit 126'),
  'which-ts': script('#!/bin/sh\necho No version is set; exit 126'),
});

describe.each(CALLERS)('%s', (name) => {
  const it = test.skipIf(name !== 'launcher' && lacks(name));
  function ask(saved, args, PATH, env = {}) {
    const options = { cwd: root, env: { PATH, HOME: root, ...env } };
    if (name === 'launcher')
      return run(saved?.launcher ?? saveInit(name), args.split(' '), options);
    return withFunction(name, lines(saved?.[name] ?? '', `which ${args}`), options);
  }

  it('ignores NODE_OPTIONS and similar variables', () => {
    for (const preload of ['./gone.js', './noisy.js']) {
      const env = {
        NODE_OPTIONS: `--require ${preload}`,
        NODE_EXTRA_CA_CERTS: '/gone',
        NODE_DEBUG: 'module',
      };
      expect(ask(undefined, '--canonical t', root, env)).toEqual(success(T));
    }
  });

  it.skipIf(lacks('Node 10'))('uses the first Node on PATH that can run the Node CLI', () => {
    const tooOld = tree({ node: link(locate('Node 10')) });
    const PATH = `${deadShim}:${tooOld}:${goodNode}:${root}`;
    expect(ask(nodeGone, '--canonical t', PATH)).toEqual(success(T));
  });

  it("searches the caller's PATH even if the replacement Node is a shim that changes PATH", () => {
    const shims = tree({
      node: script(`#!/bin/sh\nPATH=${root}/a:$PATH exec ${goodNode}/node "$@"`),
    });
    expect(ask(nodeGone, '--canonical t', `${shims}:${root}`)).toEqual(success(T));
  });

  it.each([
    ['.nvm/versions/node/v20.1.0/bin', {}],
    ['my nvm/versions/node/v20.1.0/bin', { NVM_DIR: '~/my nvm' }],
    ['Library/Application Support/fnm/node-versions/v20.1.0/installation/bin', {}],
    ['.asdf/installs/nodejs/20.1.0/bin', {}],
    ['.local/share/mise/installs/node/20.1.0/bin', {}],
    ['.volta/tools/image/node/20.1.0/bin', {}],
  ])("uses a version manager's Node from ~/%s", (place, variables) => {
    const HOME = tree({
      '.nvm/versions/node/v10.0.0/bin/node': script('#!/bin/sh\necho false'),
      [`${place}/node`]: link(process.execPath),
    });
    const env = {
      HOME,
      ...(variables.NVM_DIR && { NVM_DIR: variables.NVM_DIR.replace('~', HOME) }),
    };
    expect(ask(nodeGone, '--canonical t', `${deadShim}:${root}`, env)).toEqual(success(T));
  });

  it('uses the which-ts on PATH if the package has been deleted', () => {
    const bin = tree({ 'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"`) });
    expect(ask(allGone, '--canonical t', `${bin}:${root}`)).toEqual(success(T));
  });

  it.each([
    ['Node 12', nodeGone],
    ['the which-ts package', allGone],
  ])(
    'answers names, -a and -s without %s, and rejects other options with a one-line error',
    (needs, saved) => {
      const PATH = `${deadShim}:~/a:a:${root}/`;
      expect(ask(saved, 't -a', PATH)).toEqual(success(`${root}/a/t`, `${root}/a/t`, T));
      expect(ask(saved, '-s t a/t x a/x', PATH)).toEqual({ stdout: '', stderr: '', status: 2 });
      expect(ask(saved, `-- a/t ${root}/x`, PATH)).toEqual({
        stdout: lines(`${root}/a/t`),
        stderr: `which: no x in (${root})\n`,
        status: 1,
      });
      expect(ask(saved, '--json t', PATH)).toEqual({
        stdout: '',
        stderr: expect.stringMatching(
          new RegExp(`^which: this call needs ${needs}.*; install .*\n$`),
        ),
        status: 255,
      });
    },
  );

  if (name === 'tcsh' || name === 'launcher') return;
  it.skipIf(lacks('tmux'))('answers in a terminal without Node or the package', async () => {
    const define = name === 'fish' ? 'alias ll t; function f; end' : 'alias ll=t; f() { :; }';
    const strict =
      { bash: 'set -uo pipefail; shopt -s expand_aliases', zsh: 'set -uo pipefail' }[name] ?? '';
    const calls = ['which ll f cd && which -a t && which x'];
    const cwd = tree({ code: file(lines(allGone[name], strict, define, ...calls)) });
    const screen = await onTerminal(`${bare(name).join(' ')} code`, {
      cwd,
      env: { PATH: `${root}:${root}/a` },
    });
    const [alias, ...rest] = screen.trimEnd().split('\n');
    expect(alias).toMatch(name === 'fish' ? /^ll: shell function$/ : /ll='?t/);
    expect(rest).toEqual([
      'f: shell function',
      'cd: shell builtin',
      T,
      `${root}/a/t`,
      `which: no x in (${root}:${root}/a)`,
    ]);
  });
});

test.skipIf(lacks('bash'))("a version manager's Node is found under bash's failglob", () => {
  const HOME = tree({ '.nodenv/versions/20.1.0/bin/node': link(process.execPath) });
  const code = lines(nodeGone.bash, 'shopt -s failglob; set -euf', 'which --canonical t');
  expect(withFunction('bash', code, { env: { HOME, PATH: root } })).toEqual(success(T));
});

describe('the launcher', () => {
  test('never calls itself, whether it is named which or which-ts', () => {
    const PATH = tree({ which: link(allGone.launcher), 'which-ts': link(allGone.launcher) });
    expect(run(`${PATH}/which`, ['--help'], { env: { PATH } })).toEqual({
      stdout: '',
      stderr:
        'which: this call needs the which-ts package, which is missing; install which-ts again\n',
      status: 255,
    });
  });

  test.each([
    ['the saved Node present', () => saveInit('launcher')],
    ['the wrapper as the only node', () => nodeGone.launcher],
  ])('answers a node wrapper that runs `which -a node`, with %s', (_, launcher) => {
    const bin = tree({
      which: (path) => cpSync(launcher(), String(path)),
      node: script('#!/bin/sh\nwhich -a node\n'),
    });
    // A PATH entry that starts with ~ makes the launcher try to start the Node CLI.
    expect(run(`${bin}/node`, [], { env: { PATH: `${bin}:~/x` } })).toEqual(success(`${bin}/node`));
  });
});
