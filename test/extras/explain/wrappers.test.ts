// Tests wrapper scripts whose only command is `exec`. Most tests also run the wrapper, to compare.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSearch } from '../../../src/core/resolver/search';
import { createContext } from '../../../src/extras/explain/common/context';
import { readExecWrapper } from '../../../src/extras/explain/start/launchers/exec-wrapper';
import { readHead } from '../../../src/extras/file-queries/file-queries';
import { hostSystem } from '../../../src/host/node';
import { build } from '../../support/linkers';
import { run, which } from '../../support/run';
import { lacks } from '../../support/tools';
import { command, directory, file, link, plant, script, tree } from '../../support/tree';

/** Creates the wrapper `bin/t`, runs it and explains it. `ROOT` stands for the test directory. */
function runAndExplain(text, entries = {}, variables = {}) {
  const root = tree(entries);
  plant(root, { 'bin/t': script(text.replaceAll('ROOT', root)) });
  const options = { env: { PATH: `${root}/bin:/usr/bin:/bin`, HOME: root, ...variables } };
  const ran = run('/bin/sh', ['-c', 't'], options).status === 0;
  const [{ broken, findings }] = JSON.parse(which(['-e', '--json', 't'], options).stdout).results;
  return { ran, broken, findings };
}

const STARTS = { ran: true, broken: false, findings: [] };
const fails = (code, pattern) => ({
  ran: false,
  broken: true,
  findings: [
    { code, path: expect.stringMatching(/bin\/t$/), message: expect.stringMatching(pattern) },
  ],
});

describe.skipIf(lacks('bash', 'zsh'))('a wrapper starts only if its target exists', () => {
  test.each([
    '#!/bin/sh\nexec ROOT/app/run "$@"\n',
    '#!/bin/sh -e\n# A comment; with `text`.\n\nexec "ROOT/app/run" --flag "$@" # why',
    '#!/usr/bin/env bash\nset -euo pipefail\nexec \'ROOT/app/run\' \\\n  -x "${@}" 2>&1\n',
    '#!/bin/bash\nexport A="$HOME/x" B\nC=1; unset D\nE=${E:-1} exec -a "$0" ROOT/app/run "$@"\n',
    '#!/usr/bin/env zsh\nexec ROOT/app/run "$@"\n',
  ])('%j', (text) => {
    expect(runAndExplain(text, { 'app/run': command })).toEqual(STARTS);
    expect(runAndExplain(text)).toEqual(fails('dead-shim', /app\/run, which does not exist$/));
  });
});

test.each([
  ['has no execute bit', file('#!/bin/sh\n'), 'dead-shim', /not an executable file/],
  ['is a directory', directory(), 'dead-shim', /not an executable file/],
  ['is a broken symlink', link('gone'), 'dead-shim', /links to .*gone, which does not exist/],
  [
    'has a missing interpreter',
    script('#!/none\n'),
    'missing-interpreter',
    /run, whose interpreter/,
  ],
  [
    'is another broken wrapper',
    script('#!/bin/sh\nexec /none\n'),
    'dead-shim',
    /run, which is a wrapper/,
  ],
])('a wrapper whose target %s will not start', (_, target, code, pattern) => {
  const result = runAndExplain('#!/bin/sh\nexec ROOT/run "$@"\n', { run: target });
  expect(result).toEqual(fails(code, pattern));
});

test.each([
  ['a condition', '[ -x /none ] || exit 0\nexec /none'],
  ['an earlier exec', 'exec /bin/sh -c :\nexec /none'],
  ['a command that creates the target', 'cp /bin/true ROOT/true\nexec ROOT/true'],
  ['a command substitution', 'X=$(cp /bin/true ROOT/true)\nexec ROOT/true'],
  ['a command substitution in an argument', 'exec ROOT/true "`cp /bin/true ROOT/true`"'],
  ['a pipe', 'exec /none | true'],
  ['a background job', 'exec /none &'],
  ['a here-document', ': <<exec\nexec /none\nexec'],
  ['a comment', '# exec /none'],
  ['a variable in the path', 'X=bin\nexec /$X/sh -c :'],
  ['a wildcard in the path', 'exec /bi*/sh -c :'],
  ['set -n', 'set -n\nexec /none'],
])('a script with %s is not treated as a wrapper', (_, body) => {
  expect(runAndExplain(`#!/bin/sh\n${body}\n`)).toEqual(STARTS);
});

test('a target without a #! line starts, because the shell reads it', () => {
  expect(runAndExplain('#!/bin/sh\nexec ROOT/run\n', { run: script(':\n') })).toEqual(STARTS);
});

test('a wrapper that sets PATH may supply the interpreter of its target', () => {
  const entries = { run: script('#!/usr/bin/env zig\n'), 'a/b/c/d/zig': command };
  const withVariable = (name) => `#!/bin/sh\nexport ${name}=ROOT/a/b/c/d\nexec ROOT/run\n`;
  expect(runAndExplain(withVariable('PATH'), entries)).toEqual(STARTS);
  expect(runAndExplain(withVariable('APP'), entries)).toEqual(fails('missing-interpreter', /zig/));
});

test.skipIf(lacks('gcc', 'bash', 'zsh'))(
  'a variable from the wrapper or a startup file may supply a library of the target',
  () => {
    const cwd = tree({ 'f.c': file('void f(){}'), 'm.c': file('void f(); int main(){f();}') });
    build(cwd, 'gcc', '-shared', 'f.c', '-o', 'libown.so');
    build(cwd, 'gcc', 'm.c', '-L.', '-lown', '-o', 'run');
    const exec = `exec ${cwd}/run "$@"\n`;
    const setPath = `export LD_LIBRARY_PATH=${cwd}\n`;
    const startup = { '.zshenv': file(setPath) };
    const BASH_ENV = `${tree(startup)}/.zshenv`;

    expect(runAndExplain(`#!/bin/sh\n${exec}`)).toEqual(fails('missing-library', /libown\.so/));
    expect(runAndExplain(`#!/bin/sh\nA=1 ${exec}`)).toEqual(fails('missing-library', /libown\.so/));
    expect(runAndExplain(`#!/bin/sh\n${setPath}${exec}`)).toEqual(STARTS);
    expect(runAndExplain(`#!/usr/bin/env zsh\n${exec}`, startup)).toEqual(STARTS);
    expect(runAndExplain(`#!/bin/bash\n${exec}`, {}, { BASH_ENV })).toEqual(STARTS);
  },
);

test('--explain names the target, and does not report it as shadowed', () => {
  const HOME = tree({ 'later/t': command });
  plant(HOME, { 'bin/t': script(`#!/bin/sh\nexec ${HOME}/later/t "$@"\n`) });
  const { stdout } = which(['-e', 't'], { env: { HOME, PATH: `${HOME}/bin:${HOME}/later` } });
  expect(stdout).toMatch(/^t is ~\/bin\/t\n {2}a wrapper script for ~\/later\/t/);
});

test('a wrapper that starts itself does not hang --check', () => {
  const root = tree();
  plant(root, { t: script(`#!/bin/sh\nexec ${root}/t "$@"\n`) });
  expect(which(['--check', `${root}/t`]).status).toBe(1);
});

test.skipIf(lacks('bash'))(
  "bash starts the same target as we report, for each of this system's wrappers",
  () => {
    const context = createContext({ search: createSearch(hostSystem) }, {});
    // A minimal system has no wrappers, so the test creates one.
    const own = tree({ t: script('#!/bin/sh\nexec /usr/bin/env "$@"\n') });
    const directories = [own, '/usr/bin', '/usr/sbin', '/usr/local/bin'].filter(existsSync);
    const paths = directories.flatMap((parent) =>
      readdirSync(parent).map((name) => `${parent}/${name}`),
    );
    const wrappers = paths.flatMap((path) => {
      const launcher = readExecWrapper({ path, head: readHead(path, hostSystem.files) }, context);
      return launcher ? { path, target: launcher.targets[0].candidates[0] } : [];
    });
    expect(wrappers.length).toBeGreaterThan(0);

    // A function named exec prints the target, so no program of this system is really started.
    const printTarget = 'exec() { [ "$1" != -a ] || shift 2; printf %s "$1" >&3; }; . "$0" 3>&1';
    for (const { path, target } of wrappers) {
      const label = readFileSync(path, 'utf8');
      expect(run('/bin/bash', ['-c', printTarget, path]).stdout, label).toBe(target);
      const exists = statSync(target, { throwIfNoEntry: false }) !== undefined;
      if (!exists) expect(which(['--check', path]).status, label).toBe(1);
    }
  },
);
