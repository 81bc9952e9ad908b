// Tests the first and last lines of an explanation, and the wording for an empty PATH entry.
import { describe, expect, test } from 'vitest';
import { createScope } from '../../../src/cli/create-scope';
import { NO_COLORS } from '../../../src/cli/output/color';
import { formatExplanation } from '../../../src/cli/output/explanation';
import { queryName } from '../../../src/core/lookup/lookup';
import { explainAll } from '../../../src/extras/explain/explain';
import { createWindowsView } from '../../../src/library/windows-view';
import { memorySystem, volumeOf } from '../../support/memory';
import { lines, which } from '../../support/run';
import { command, directory, file, link, script, tree } from '../../support/tree';

const HOME = tree({
  notes: file('text\n'),
  src: directory(),
  dead: link('gone'),
  loop: link('loop'),
  'bin/plain': file('#!/bin/sh\n'),
  'bin/folder': directory(),
  'bin/good': command,
  'bin/broken': script('#!/gone/python\n'),
  '.local/bin/elsewhere': file('#!/bin/sh\n'),
  '.local/share/mise/shims/shimmed': command,
  'bin/uses-shim': script('#!/usr/bin/env shimmed\n'),
});
const PATH = `${HOME}/bin:${HOME}/.local/share/mise/shims:/usr/bin`;
const options = { cwd: HOME, env: { HOME, PATH } };
const explain = (name) => which(['-e', name], options).stdout;
const headline = (name) => explain(name).split('\n')[0];

describe('a file that cannot be run', () => {
  test.each(['./notes', './src', 'src/', './dead', './loop', 'plain'])(
    '%s is reported as existing',
    (name) => {
      expect(headline(name)).toBe(`${name} exists, but cannot be run`);
      expect(which(['--check', name], options)).toEqual({
        stdout: '',
        stderr: explain(name),
        status: 1,
      });
      const [result] = JSON.parse(which(['-e', '--json', name], options).stdout).results;
      expect(result.found).toBe(false);
    },
  );

  test.each(['./gone', './dead/x', './notes/x', 'folder', 'elsewhere'])(
    '%s is not found',
    (name) => {
      expect(headline(name)).toBe(`${name} was not found`);
    },
  );

  test('is described in the same way behind an alias', () => {
    const { stdout } = which(['-e', '-i', 'p'], { ...options, input: 'p=plain\n' });
    expect(stdout).toContain('it runs plain, which exists, but cannot be run');
  });
});

describe('a name that is a full path', () => {
  test.each([
    ['/usr/bin/env', '/usr/bin/env is executable'],
    ['/usr//bin/env', '/usr/bin/env is executable'],
    ['~/bin/good', '~/bin/good is executable'],
    ['~/bin/broken', '~/bin/broken is executable, but it will not start'],
    ['bin/good', 'bin/good is ~/bin/good'],
  ])('%s has the headline %s', (name, expected) => {
    expect(headline(name)).toBe(expected);
    expect(headline(name.replace('~', HOME))).toBe(expected);
  });

  test.each([
    ['C:\\tools\\t.cmd', 'C:\\tools\\t.cmd is executable'],
    ['c:/tools/t.cmd', /^c:\\tools\\t\.cmd is executable\n/i],
    ['C:\\tools\\t', 'C:\\tools\\t is C:\\tools\\t.cmd'],
  ])('%s on Windows has the headline %s', async (name, expected) => {
    const system = memorySystem([], { os: 'win32', cwd: () => 'C:\\' });
    const files = createWindowsView(volumeOf(['/C:/tools/t.cmd']));
    const scope = await createScope({ names: [name], explain: true }, { ...system, files });
    const explained = explainAll(queryName(name, scope).lookups, scope, 'explain');
    expect(formatExplanation(explained, scope.search, NO_COLORS, 1)).toMatch(expected);
  });
});

describe('the last line for a working command', () => {
  test('names the interpreter of a script', () => {
    expect(explain('good')).toBe(
      lines('good is ~/bin/good', '  a script for /bin/sh, which is installed'),
    );
  });

  test('does not call an interpreter installed if it is a shim that was not followed', () => {
    expect(explain('uses-shim')).toMatch(/shims\/shimmed, which exists\n$/);
    expect(explain('shimmed')).toMatch(/\n {2}a shim that chooses its program when it runs\n$/);
  });

  test("describes a launcher's target on a line of its own", () => {
    const bin = tree({ wrapper: script(`#!/bin/sh\nexec ${HOME}/bin/good "$@"\n`) });
    expect(which(['-e', 'wrapper'], { env: { HOME, PATH: bin } }).stdout).toContain(
      lines(
        '  a wrapper script for ~/bin/good',
        '  its target is a script for /bin/sh, which is installed',
      ),
    );
  });
});

test.each([
  ['/usr/bin:.:', 'an empty entry means the working directory, which is already listed'],
  ['/usr/bin:', 'an empty entry means the working directory, so what runs depends on'],
  [':/usr/bin', 'an empty entry means the working directory, so what runs depends on'],
  ['/usr/bin::.', '. is listed again, because an empty entry also means the working directory'],
])('the audit of PATH=%s explains the empty entry', (PATH, expected) => {
  const { stdout } = which(['-e'], { env: { HOME, PATH } });
  expect(stdout).toContain(expected);
  expect(stdout).toContain('fix: export PATH=/usr/bin\n');
});
