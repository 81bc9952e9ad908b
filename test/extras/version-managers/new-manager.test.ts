// Adds an invented manager to MANAGERS for the length of a test, to show that a description is all
// that a new version manager needs.
import { expect, onTestFinished, test } from 'vitest';
import { MANAGERS } from '../../../src/extras/version-managers/list';
import {
  defineLayout,
  defineMember,
} from '../../../src/extras/version-managers/rbenv-family/member';
import { readFirstWord } from '../../../src/extras/version-managers/rbenv-family/rules';
import { createResolver } from '../../../src/library/create-resolver';
import { withOwnPath } from '../../support/own-path';
import { command, directory, file, plant, script, tree } from '../../support/tree';

const ZIGENV_RULES = {
  name: 'zigenv',
  tool: 'zig',
  versionFile: '.zig-version',
  parseVersionFile: readFirstWord,
  optionalPrefix: /^zig-/,
  splitsVariableAtColons: false,
  stopsAtEmptyFile: false,
  fallsBackToSystem: false,
  completeVersion: undefined,
  skipsUninstalled: undefined,
  looksBesideScript: undefined,
  mayRunFromElsewhere: undefined,
};

function addManager(manager) {
  MANAGERS.push(manager);
  onTestFinished(() => {
    MANAGERS.splice(MANAGERS.indexOf(manager), 1);
  });
}

/** Installs three versions of zig, and returns the findings for `zig` with the given PATH entries. */
function explainZig(files, pathEntries = ['.zigenv/shims', 'bin']) {
  const home = tree({
    app: directory(),
    'bin/zigenv': command,
    '.zigenv/version': file('0.12.0\n'),
    '.zigenv/versions/0.11.0/bin/zig': command,
    '.zigenv/versions/0.12.0/bin/zig': command,
    '.zigenv/versions/0.13.0/bin/zig': command,
  });
  const shim = script(`#!/bin/sh\nexec "${home}/bin/zigenv" exec zig\n`);
  if (pathEntries.includes('.zigenv/shims')) plant(home, { '.zigenv/shims/zig': shim });
  plant(home, files);
  const path = pathEntries.map((entry) => `${home}/${entry}`).join(':');
  const resolver = createResolver({ home, cwd: `${home}/app` });
  return withOwnPath(path, () => resolver.explain('zig').findings);
}

test.each([
  [undefined, 'shim', /runs ~\/.zigenv\/versions\/0\.12\.0\/bin\/zig .*~\/.zigenv\/version\b/],
  ['zig-0.11.0\n', 'shim', /runs ~\/.zigenv\/versions\/0\.11\.0\/bin\/zig .*\.zig-version/],
  ['0.9.0\n', 'dead-shim', /zigenv selects 0\.9\.0 .*not installed/],
])('with %j pinned, the shim of a new rbenv-like manager gives a %s finding', (pin, code, text) => {
  addManager(defineMember(ZIGENV_RULES));
  const files = pin ? { 'app/.zig-version': file(pin) } : {};
  expect(explainZig(files)).toMatchObject([{ code, message: expect.stringMatching(text) }]);
});

test('the fix for a new rbenv-like manager that is not on PATH selects the pinned version', () => {
  addManager(defineMember(ZIGENV_RULES));
  expect(explainZig({ 'app/.zig-version': file('0.11.0\n') }, ['bin'])).toMatchObject([
    { code: 'not-on-path', fix: 'eval "$(zigenv init -)"; zigenv shell 0.11.0' },
  ]);
});

test('a manager that has only a name changes no finding', () => {
  addManager({ name: 'zigenv' });
  expect(explainZig({})).toEqual([]);
});

test('a manager keeps its versions if an earlier manager has the same roots', () => {
  addManager(defineLayout('zigenv'));
  addManager(defineMember(ZIGENV_RULES));
  expect(explainZig({}, ['bin'])).toMatchObject([
    { code: 'not-on-path', fix: expect.stringContaining('zigenv shell 0.12.0') },
  ]);
});
