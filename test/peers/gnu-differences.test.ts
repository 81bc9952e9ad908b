// Covers the cases that GNU which gets wrong. The tests check the result of which-ts, and that the
// result of GNU which really differs.
import { openSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createSearch, find } from '../../src/core/resolver/search';
import { memorySystem } from '../support/memory';
import { BOTH_PATHS, gnu, lines, success, unprivileged, which } from '../support/run';
import { lacks } from '../support/tools';
import { command, fifo, link, tree } from '../support/tree';

function differs(args, options, expected) {
  const ours = which(args, options);
  expect(ours).toEqual(expected);
  if (!lacks('which.gnu')) expect(gnu(args, options)).not.toEqual(ours);
}
const miss = (name, list) => ({
  stdout: '',
  stderr: `which: no ${name} in (${list})\n`,
  status: 1,
});

describe.each(BOTH_PATHS)('in %s, only a regular file is a match', (_, end) => {
  test('a FIFO is not found', () => {
    const PATH = tree({ t: fifo });
    differs([...end, 't'], { env: { PATH } }, miss('t', PATH));
  });

  test('a socket is not found', async () => {
    const PATH = tree();
    const server = createServer();
    onTestFinished(() => void server.close());
    await new Promise((resolve) => server.listen(`${PATH}/t`, resolve));
    differs([...end, 't'], { env: { PATH } }, miss('t', PATH));
  });
});

test('a PATH entry with `link/..` resolves to the file that would run', () => {
  const root = tree({
    'bin/t': command,
    'far/bin/t': command,
    'far/x/y': command,
    link: link('far/x'),
  });
  differs(['t'], { env: { PATH: `${root}/link/../bin` } }, success(`${root}/far/bin/t`));
});

test('`..` above the root is removed from the printed path', () => {
  const root = tree({ t: command });
  differs(['t'], { env: { PATH: `/..${root}` } }, success(`${root}/t`));
});

test.each([256, 257, 512])('the exit status is 255 if %i names are not found', (count) => {
  const stderr = 'which: no t in (/none)\n'.repeat(count);
  differs(Array(count).fill('t'), { env: { PATH: '/none' } }, { stdout: '', stderr, status: 255 });
});

describe('a name with a slash is checked without searching PATH', () => {
  test.each([{}, { PATH: '' }])('./t is found with the environment %j', (env) => {
    const cwd = tree({ t: command });
    differs(['./t'], { cwd, env }, success(`${cwd}/t`));
  });

  test('a file directly under / is found', () => {
    const search = createSearch(memorySystem(['/init']), { path: '/bin' });
    expect(find(search, '/init')).toMatchObject([{ path: '/init' }]);
  });
});

test('an unset PATH is treated as empty', () => differs(['t'], {}, miss('t', '')));

describe.each([
  ['HOME is a symlink', 'link', 'home/bin'],
  ['the PATH entry goes through a symlink', 'home', 'link/bin'],
  ['HOME and the PATH entry both go through symlinks', 'link', 'other/bin'],
  ['the PATH entry links to a directory under HOME', 'home', 'shortcut'],
])('a match counts as under the home directory if %s', (_, home, entry) => {
  const setUp = () => {
    const links = { link: link('home'), other: link('home'), shortcut: link('home/bin') };
    const root = tree({ 'home/bin/t': command, ...links });
    return { ...unprivileged, env: { HOME: `${root}/${home}`, PATH: `${root}/${entry}` } };
  };

  test.skipIf(lacks('a second user') && process.getuid() === 0)(
    '--show-tilde prints the match with ~',
    () => differs(['--show-tilde', 't'], setUp(), success('~/bin/t')),
  );

  test('--skip-tilde skips the match', () => {
    const { env } = setUp();
    differs(['--skip-tilde', 't'], { env }, miss('t', env.PATH));
  });
});

test.skipIf(lacks('/dev/full')).each(BOTH_PATHS)(
  'in %s, a full disk is a write error',
  (_, end) => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    differs(
      [...end, 'sh'],
      { stdio, env: { PATH: realpathSync('/bin') } },
      {
        stdout: '',
        stderr: 'which: write error: no space left on device\n',
        status: 255,
      },
    );
  },
);

test('an alias that is looked up twice is found twice', () => {
  const input = lines("alias ll='ls -l'");
  differs(
    ['-i', 'll', 'll'],
    { input, env: { PATH: '/none' } },
    { ...success(), stdout: input + input },
  );
});

test('an alias is parsed as the shell would parse it', () => {
  const PATH = tree({ t: command });
  const alias = "alias a='X=1 \\t 2>&1'";
  differs(['-i', 'a'], { input: lines(alias), env: { PATH } }, success(alias, `\t${PATH}/t`));
});
