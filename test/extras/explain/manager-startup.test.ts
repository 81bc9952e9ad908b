// Tests version managers that are set up in Debian's ~/.bashrc, after the lines that make a
// non-interactive shell return early.
import { expect, test } from 'vitest';
import { run, which } from '../../support/run';
import { lacks, locate } from '../../support/tools';
import { command, directory, file, plant, tree } from '../../support/tree';

const GUARD = 'case $- in\n    *i*) ;;\n      *) return;;\nesac\n';
const NAMES_LINE = /line 5 of ~\/\.bashrc .*, and only interactive shells reach that line$/;
const RBENV = 'eval "$(rbenv init -)"';

function createHome(line, entries) {
  return tree({ '.bashrc': file(`${GUARD}${line}\n`), ...entries });
}

function firstMessage(HOME, PATH = '/usr/bin:/bin') {
  const env = { HOME, PATH, SHELL: '/bin/bash' };
  const { stdout } = which(['-e', '--json', 'unheard-of'], { env, cwd: HOME });
  return JSON.parse(stdout).results[0].findings[0].message;
}

test.each([
  [RBENV, '.rbenv/shims'],
  [RBENV, '.rbenv/versions/3.3.0/bin'],
  ['eval "$(~/.rbenv/bin/rbenv init - --no-rehash bash)"', '.rbenv/shims'],
  ['eval "$("$HOME/.rbenv/bin/rbenv" init - bash)"', '.rbenv/bin'],
  ['eval "$(pyenv init --path)"', '.pyenv/shims'],
  ['command -v pyenv >/dev/null && eval "$(pyenv init - bash)"', '.pyenv/versions/3.12.1/bin'],
  ['eval "$(nodenv init -)"', '.nodenv/versions/20.1.0/bin'],
  ['eval "$(goenv init -)"', '.goenv/shims'],
  ['eval "$(jenv init -)"', '.jenv/shims'],
  ['. "$HOME/.asdf/asdf.sh"', '.asdf/shims'],
  ['source /opt/asdf-vm/asdf.sh', '.asdf/installs/nodejs/20.1.0/bin'],
  ['eval "$(mise activate bash)"', '.local/share/mise/shims'],
  ['eval "$(mise activate bash)"', '.local/share/mise/installs/node/20.1.0/bin'],
  ['eval "$(proto activate bash)"', '.proto/shims'],
  ['source "$HOME/.sdkman/bin/sdkman-init.sh"', '.sdkman/candidates/java/21/bin'],
  ['[[ -s ~/.rvm/scripts/rvm ]] && source ~/.rvm/scripts/rvm', '.rvm/gems/ruby-3.2.2/bin'],
  ['eval $(opam env)', '.opam/default/bin'],
  ['. ~/.opam/opam-init/init.sh > /dev/null 2> /dev/null || true', '.opam/default/bin'],
  ['eval "$(conda shell.bash hook)"', 'miniconda3/envs/work/bin'],
  ['. ~/miniconda3/etc/profile.d/conda.sh', 'miniconda3/bin'],
])('%s is reported for a command in ~/%s', (line, installDirectory) => {
  const HOME = createHome(line, {
    [`${installDirectory}/unheard-of`]: command,
    '.opam/default/.opam-switch': directory(),
  });
  expect(firstMessage(HOME)).toMatch(NAMES_LINE);
});

test("the user's line is reported, not the line in the manager's script that changes PATH", () => {
  const HOME = createHome('. ~/.asdf/asdf.sh', {
    '.asdf/asdf.sh': file('PATH="$HOME/.asdf/shims:$PATH"\n'),
    '.asdf/shims/unheard-of': command,
  });
  expect(firstMessage(HOME)).toMatch(NAMES_LINE);
});

test.each([`# ${RBENV}`, `alias ruby-on='${RBENV}'`, 'eval "$(pyenv init -)"'])(
  '%s does not set up rbenv',
  (line) => {
    const HOME = createHome(line, { '.rbenv/shims/unheard-of': command });
    expect(firstMessage(HOME)).toBe('it is in ~/.rbenv/shims, which is not on PATH');
  },
);

test('the line is not reported if the manager is active', () => {
  const HOME = createHome(RBENV, {
    '.rbenv/shims': directory(),
    '.rbenv/versions/3.3.0/bin/unheard-of': command,
  });
  expect(firstMessage(HOME, `${HOME}/.rbenv/shims:/usr/bin`)).toMatch(/version is not active$/);
});

test.skipIf(lacks('bash', 'rbenv'))('only an interactive bash gets the real rbenv', () => {
  const HOME = createHome(RBENV, { '.rbenv/versions/3.3.0/bin/unheard-of': command });
  plant(HOME, { '.rbenv/version': file('3.3.0\n') });
  const options = { env: { HOME, PATH: '/usr/bin:/bin' }, cwd: HOME, detached: true };
  expect(run(locate('bash'), ['-ic', 'unheard-of'], options).status).toBe(0);
  expect(run(locate('bash'), ['-c', '. ~/.bashrc; unheard-of'], options).status).toBe(127);
  expect(firstMessage(HOME)).toMatch(/^it is in ~\/\.rbenv\/shims/);
  expect(firstMessage(HOME)).toMatch(NAMES_LINE);
});
