// Checks that calling `which` does not change the shell's variables, options or hash table.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bare, lines } from '../../support/run';
import { loader, SH_FAMILY } from '../../support/shells';
import { terminal } from '../../support/terminal';
import { lacks } from '../../support/tools';
import { command, script, tree } from '../../support/tree';

const bin = tree({ t: command, ran: command, unused: command });
const CALLS = [
  ...[
    'unused',
    'ran',
    'none',
    '-a t',
    '-s t none',
    'cd',
    'll',
    'fn',
    './t',
    "'a b'",
    'a=b',
    '-z t',
  ],
  ...['--canonical t', '--shell ll', '--explain ll', "--glob 'f*'", '-i t </dev/null', '--help'],
];
const ZSH_CALLS = ['-p unused', "-m 'un*'", '-w t'];
/** Matches the variables that a shell changes by itself, such as RANDOM and SECONDS. */
const VOLATILE =
  /^(_|_AST_FEATURES|RANDOM|SECONDS|LINENO|EPOCH\w+|BASH_\w+|BASHPID|PIPESTATUS\S*|'\?'|pipestatus|status\w*|TTYIDLE|ERRNO|fish_kill_signal|\.sh\..*)[= \t].*\n/gm;

const IN_SH = {
  setUp: "alias ll='t -l'; fn() { :; }; ran; set -- x y",
  state: (to) => `{ set; set -o; echo "$-" "$@"; alias; hash; } >${to}`,
};
const DIALECTS = {
  fish: {
    setUp: "alias ll 't -l'; function fn; end; ran",
    state: (to) => `begin; set; status features; abbr --show; end >${to}`,
  },
  tcsh: {
    setUp: "alias ll 't -l'; ran",
    state: (to) => `set >${to}; setenv >>${to}; alias >>${to}`,
  },
};

test.for([...SH_FAMILY, 'fish', 'tcsh'])(
  'the state of %s is unchanged after each kind of call',
  async (name, { skip }) => {
    skip(lacks(name, 'tmux'));
    const { setUp, state } = DIALECTS[name] ?? IN_SH;
    const calls = [...CALLS, ...(name === 'zsh' ? ZSH_CALLS : [])]
      .filter((call) => name !== 'tcsh' || !call.includes('<'))
      .flatMap((call) => [`which ${call}`, `which ${call} >/dev/null`]);
    const steps = calls.flatMap((call, i) => [call, state(`after${i}`)]);
    const code = lines(
      loader(name),
      setUp,
      state('before'),
      state('before'),
      ...steps,
      'echo THE END',
      '/bin/cat',
    );
    const cwd = tree({ code: script(code) });
    await terminal([...bare(name), 'code'], { cwd, env: { PATH: bin } }).shows('THE END');

    const read = (file) => readFileSync(`${cwd}/${file}`, 'utf8').replace(VOLATILE, '');
    expect(read('before')).toContain(name in DIALECTS ? bin : `${bin}/ran`);
    for (const [i, call] of calls.entries()) expect(read(`after${i}`), call).toBe(read('before'));
  },
);
