// Tests explanations that list several copies of a command. Each copy is shown with its version,
// if the version can be found without running the command.
import { expect, test } from 'vitest';
import { lines, which } from '../../support/run';
import { command, file, link, tree } from '../../support/tree';

function explain(name, entries, ...directories) {
  const HOME = tree(entries);
  const PATH = directories.map((directory) => `${HOME}/${directory}`).join(':');
  return which(['-e', name], { env: { HOME, PATH } }).stdout;
}
const npmInstall = (prefix, version) => ({
  [`${prefix}/lib/node_modules/@s/t/package.json`]: file(JSON.stringify({ version })),
  [`${prefix}/lib/node_modules/@s/t/cli`]: command,
  [`${prefix}/bin/t`]: link('../lib/node_modules/@s/t/cli'),
});

test('commands from npm show the version of their package, not the version of Node', () => {
  const entries = { ...npmInstall('node/20.1.0', '1.0.15'), ...npmInstall('b', '1.0.34') };
  expect(explain('t', entries, 'node/20.1.0/bin', 'b/bin')).toBe(
    lines(
      't is ~/node/20.1.0/bin/t (1.0.15)',
      '  it shadows ~/b/bin/t (1.0.34)',
      '  it links to ~/node/20.1.0/lib/node_modules/@s/t/cli',
      '  a script for /bin/sh, which is installed',
    ),
  );
});

test.each([
  ['php', 'Cellar/php@8.2/8.2.1_1/bin', ' (8.2.1)'],
  ['julia', 'julia-1.10.4/bin', ' (1.10.4)'],
  ['python3', '.pyenv/versions/3.11.7/bin', ' (3.11.7)'],
  ['black', '.pyenv/versions/3.11.7/bin', ''],
  ['npm', '.nvm/versions/node/v20.1.0/bin', ''],
])('%s in %s is shown with the version "%s"', (name, directory, version) => {
  const entries = { [`a/${name}`]: command, [`${directory}/${name}`]: command };
  expect(explain(name, entries, 'a', directory).split('\n')[1]).toMatch(
    new RegExp(`^ {2}it shadows \\S+/${name}${version.replace(/[()]/g, '\\$&')}$`),
  );
});

test('a command that a snap installs under a longer name is suggested', () => {
  const entries = { 'snap/bin/dotnet-sdk.unheard-of': command, 'bin/setup.unheard-of': command };
  expect(explain('unheard-of', entries, 'bin', 'snap/bin')).toBe(
    lines(
      'unheard-of was not found',
      '  it is installed under a longer name: run dotnet-sdk.unheard-of',
    ),
  );
});

test("a shadowed shim is reported once, and not also as its manager's versions", () => {
  const entries = {
    'venv/bin/zig': command,
    '.pyenv/shims/zig': command,
    '.pyenv/version': file('3.12.1\n'),
    '.pyenv/versions/3.12.1/bin/zig': command,
  };
  expect(explain('zig', entries, 'venv/bin', '.pyenv/shims')).toBe(
    lines(
      'zig is ~/venv/bin/zig',
      '  it shadows ~/.pyenv/shims/zig',
      '  a script for /bin/sh, which is installed',
    ),
  );
});
