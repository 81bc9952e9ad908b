// Shell frameworks and plugins call `which`. The shell function must not change their results.
import { describe, expect, test } from 'vitest';
import { lines, shell, which } from '../support/run';
import { loader } from '../support/shells';
import { lacks } from '../support/tools';
import { command, tree } from '../support/tree';

const bin = tree({ tool: command, tooth: command });

function expectNoChange(name, definitions, code, PATH = bin) {
  const outcome = (line) => {
    const { stdout, status } = shell(name, lines(line, definitions, code), {
      env: { PATH, HOME: bin },
    });
    return { stdout, status };
  };
  expect(outcome(loader(name))).toEqual(outcome(''));
}

describe.skipIf(lacks('zsh'))('in zsh, the shell function behaves like the builtin `which`', () => {
  const definitions =
    "fn() { tool; }; alias al='tool -x'; alias -s txt=tool; autoload -U lazy; hash z=/bin/sh";

  test.each([
    // oh-my-zsh uses guards like these to load a missing command, or to stop if it is missing.
    'which fn &>/dev/null && echo loaded already',
    'guard() { which none &>/dev/null || return; echo went on }; guard',
    'if which none &> /dev/null; then echo 1; elif which tool &>/dev/null; then echo 2; fi',
    'editor=tool; if ! which $editor &>/dev/null; then echo gone; fi',
    'which none > /dev/null || alias none &> /dev/null || echo neither',
    'builtin which -a fn tool',
    'eval "other$(which fn)"; which otherfn',
    'echo $(which tool)',
    ...['fn', 'al', 'cd', 'if', 'a.txt', 'lazy', 'z', 'fn tool al', '-a cd fn', '-- fn'].map(
      (args) => `which ${args}`,
    ),
    ...[
      '-p tool',
      '-p fn',
      '-w fn tool none',
      "-m 'too*'",
      '-S tool',
      '-x2 fn',
      '-x 2 fn',
      '-ap tool',
    ].map((args) => `which ${args}`),
  ])('%s', (code) => expectNoChange('zsh', definitions, code));

  test.each(['-help', '-version', '-path tool', '-max tool', '-p -z tool', '-w --skip-dot tool'])(
    'which %s, which the builtin rejects, gets the answer of the Node CLI',
    (args) => {
      const env = { PATH: bin, HOME: bin };
      const answer = shell('zsh', `${loader('zsh')}\nwhich ${args}`, { env });
      expect(answer).toEqual(which(args.split(' '), { env }));
    },
  );

  test('the result is the same if PATH needs the Node CLI and unusual shell options are set', () => {
    expectNoChange(
      'zsh',
      `${definitions}; setopt ksh_arrays err_exit no_unset`,
      'which fn',
      `~/x:${bin}`,
    );
  });

  test('-s still means silent, and the exit status still counts the names not found', () => {
    const code = lines(
      loader('zsh'),
      definitions,
      'which -s fn; echo $?; which -s no fn none; echo $?; which -c al',
    );
    expect(shell('zsh', code, { env: { PATH: bin } }).stdout).toBe(
      lines(0, 2, 'al: aliased to tool -x'),
    );
  });
});

// Bash-it uses conditions like these in its prompts and completions.
test
  .skipIf(lacks('bash', 'which.gnu'))
  .each([
    '[ -z "$(which none)" ] && echo skip',
    '[[ -e $(which tool 2> /dev/null) ]] && echo there',
    '[ -x "$(which none 2>/dev/null)" ] || echo fall back',
    'if which fn &> /dev/null; then echo file; else echo no file; fi',
    'set -eu; trap "echo trapped" ERR; which tool; which none || echo missed',
  ])("in bash, the shell function behaves like the system's `which`: %s", (code) => {
  expectNoChange('bash', 'fn() { :; }', code, `${bin}:/usr/bin`);
});
