import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../../src/core/definitions/decode-text';
import { fishQuote, shQuote } from '../../../src/extras/quote';
import { commandsOf, essence, expectToReadBack, printedBy, read } from '../../support/printed';
import { lines, PROGRAM, shell, success, which } from '../../support/run';
import {
  FISH_ALIASES,
  FISH_BODIES,
  SH_ALIASES,
  SH_BODIES,
  TCSH_ALIASES,
} from '../../support/samples';
import { lacks, locate } from '../../support/tools';
import { command, tree } from '../../support/tree';

const shAlias = (name, value) => `alias ${name}=${shQuote(value)}`;
describe.each([
  ...['bash', 'zsh', 'ksh', 'mksh', 'dash', 'busybox', 'yash'].map((n) => [n, SH_ALIASES, shAlias]),
  ['fish', FISH_ALIASES, (name, value) => `alias ${name} ${fishQuote(value)}`],
  ['tcsh', TCSH_ALIASES, (name, value) => `alias ${name} ${value}`],
])('aliases printed by %s', (name, samples, define) => {
  test.skipIf(lacks(name)).each(['C.UTF-8', 'C'])('are parsed in the locale %s', (LANG) => {
    // yash cannot store a character that is invalid in the current locale. The `alias` of fish 4
    // leaves out an alias that contains a single quote.
    const unlisted = { yash: 'é', fish: process.env.NEWER_TOOLS && "'" }[name];
    const usable = samples.filter(([value]) => !(unlisted && value.includes(unlisted)));
    const code = lines(...usable.map(([value], i) => define(`n${i}`, value)), 'alias');
    const dump = printedBy(name, code, { LANG });
    const { aliases } = read(dump);

    expect(usable.map((_, i) => commandsOf(aliases.get(`n${i}`)?.[0]))).toEqual(
      usable.map((s) => s[1]),
    );
    expect(lines(...[...aliases.values()].map(([{ text }]) => text))).toBe(dump);
  });

  test.skipIf(lacks(name))('`alias | which -i ll` works', () => {
    const PATH = tree({ a: command });
    const code = lines(define('ll', 'a -l'), `alias | ${PROGRAM} --path ${PATH} -i ll`);
    expect(printedBy(name, code)).toMatch(new RegExp(`^(alias )?ll.*a -l.\n\t${PATH}/a\n$`));
  });
});

test.for(['bash', 'zsh', 'ksh', 'mksh', 'fish'])(
  'functions printed by %s are parsed to their end, and no line in them is read as an alias',
  (name, { skip }) => {
    skip(lacks(name));
    expectToReadBack(name, name === 'fish' ? FISH_BODIES : SH_BODIES);
  },
);

test.skipIf(lacks('bash', 'bash-completion'))(
  'every function of bash-completion is parsed in full',
  () => {
    const [dump, ...each] = shell(
      'bash',
      `. ${locate('bash-completion')}; declare -f
    for name in $(compgen -A function); do printf '\\0'; declare -f $name; done`,
    ).stdout.split('\0');
    expect(each.length).toBeGreaterThan(50);
    expect([...read(dump).functions.values()]).toEqual(each.map(essence));
  },
);

test.skipIf(lacks('ksh'))('functions that ksh prints with no separator are all found', () => {
  const code =
    "eval 'a() { x; }'; b() { x; } && :; eval 'function c { x; }'; d() ( x ); typeset -f";
  expect([...read(printedBy('ksh', code)).functions.keys()]).toEqual(['a', 'b', 'c', 'd']);
});

test.for([
  ['bash', "alias -- -='cd -'; alias", '-'],
  ['zsh', "alias -- -='cd -'; alias", '-'],
  ['zsh', "alias -g 'a b=cd'; alias -L", 'a b'],
  ['zsh', 'alias é=cd; LC_ALL=C; alias', 'é'],
])('an unusual alias name is parsed in %s: %s', ([name, code, alias], { skip }) => {
  skip(lacks(name));
  expect(read(printedBy(name, code)).aliases.get(alias).map(commandsOf)).toEqual([['cd']]);
});

test.for(['bash', 'zsh', 'ksh', 'mksh'])(
  'piping both aliases and functions to which works in %s',
  (name, { skip }) => {
    skip(lacks(name));
    const flags = '--tty-only --read-alias --read-functions --show-tilde --show-dot';
    const PATH = tree({ a: command });
    const code = `alias both='fn | a'\nfn() { b; }
    (alias; typeset -f) | ${PROGRAM} ${flags} --path ${PATH} both`;
    const shape = `^(alias )?both='fn \\| a'\n\tfn ?\\(\\).*\n(\t.*\n)*\t${PATH}/a\n$`;
    expect(printedBy(name, code)).toMatch(new RegExp(shape));
  },
);

describe('shell output that was saved to a file', () => {
  const dump = lines("alias é='a", "b'", 'f () ', '{ ', '    a <<E', '}', 'E', '}', 'g\t(a -l)');
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const meaning = (bytes) => {
    const { aliases, functions } = read(decodeText(Buffer.from(bytes)));
    return [...[...aliases].map(([name, [a]]) => [name, a.text, commandsOf(a)]), ...functions];
  };

  test.each(
    Object.entries({
      'as printed': dump,
      'with CRLF': dump.replaceAll('\n', '\r\n'),
      'with a UTF-8 byte order mark': `\ufeff${dump}`,
      'in UTF-16 LE with CRLF': utf16(dump.replaceAll('\n', '\r\n')),
      'in UTF-16 BE': utf16(dump).swap16(),
      'with blank lines and comments': `\n# it's f() {\n${dump.replace('f ()', '\n  # x=y\nf ()')}\n#\n`,
      'with lines that are not definitions': `don't panic\n{ (\n${dump}the "end\n`,
      'without a final newline': dump.trimEnd(),
    }),
  )('is parsed %s', (_, saved) => {
    expect(meaning(saved)).toEqual([
      ['é', "alias é='a\nb'", ['a', 'b']],
      ['g', 'g\t(a -l)', ['a']],
      ['f', 'f ()\n{ \n    a <<E\n}\nE\n}'],
    ]);
  });
});

test('an unterminated definition is ignored, and so is everything inside it', () => {
  const nothing = { aliases: new Map(), functions: new Map() };
  for (const dump of ["a='b\nc=d\n", 'f() {\na=b\n', 'function f\nalias a b\n', 'f()']) {
    expect(read(dump)).toEqual(nothing);
  }
});

test('commands in the input are never run', () => {
  const cwd = tree();
  const alias = 'a="$(touch ran)`touch ran`"';
  const env = { PATH: '/usr/bin:/bin' };
  expect(which(['-i', 'a'], { cwd, env, input: `touch ran\n${alias}` })).toEqual(success(alias));
  expect(readdirSync(cwd)).toEqual([]);
});

// These samples follow the manuals of bash 5.3 and fish 4.1, because the installed shells are too
// old to print this syntax.
test.each([
  'c ()\n{ \n    x=${ { echo a; }; echo b; };\n    echo tail\n}',
  "c ()\n{ \n    x=${ cat <<E\nit's }\nE\n };\n    echo tail\n}",
  'c ()\n{ \n    echo "a${| REPLY=${ case x in x) echo "}";; esac; }; }b" ${ if a; then b; fi; }\n}',
  'function c\n    { if true; echo q; end }\n    echo tail\nend',
  'function c\n    {if true; echo {a,b}; end}; and { begin; end; } | a\n    echo tail\nend',
])('the brace syntax of bash 5.3 and fish 4.1 does not end a function early: %j', (text) => {
  const { functions } = read(`${text}\nlater () { :; }\n`);
  expect(Object.fromEntries(functions)).toEqual({ c: text, later: 'later () { :; }' });
});
