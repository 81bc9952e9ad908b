import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../../src/core/definitions/decode-text';
import { fishQuote, shQuote } from '../../../src/extras/quote';
import { commandsOf, expectToReadBack, printedBy, read } from '../../support/printed';
import { lines } from '../../support/run';
import { runs } from '../../support/seeded';
import { lacks } from '../../support/tools';

const pick = fc.constantFrom;
/** Builds a string generator from a template literal whose placeholders are generators. */
const text = (parts, ...holes) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
const several = (item, separator) =>
  fc
    .tuple(fc.array(fc.tuple(item, separator), { maxLength: 2 }), item)
    .map((all) => all.flat(2).join(''));
const nested = (simple, ...deeper) =>
  fc.oneof({ maxDepth: 3, depthIdentifier: 'all' }, simple, ...deeper);

const TRICKY = [...'{}()|&;#<>\'"`$\\ \n', '\n}\n', '\nend\n', '<<E', 'esac', '\na=b\n', 'é'];
const tricky = fc.string({ unit: pick(...TRICKY), maxLength: 4 });
const NAME = pick('a', 'b', 'c-d');

const shLiteral = fc.oneof(
  tricky.map(shQuote),
  tricky.map((value) => `"${value.replace(/["`$\\]/g, '\\$&')}"`),
  pick('x', 'a#b', '$#', '\\}', "\\'", "$'\\'}'", 'done', 'esac', 'if', '{a,b}', '2>&1', '>x'),
);
const { shList } = fc.letrec((tie) => ({
  word: nested(
    shLiteral,
    pick('${x#\\}}', '"${x:-"}"}"', '$((1 << 2))', '`a \\`b\\``', "${x:-'}'}", '${#x}'),
    text`$( ${tie('inner')} )`,
    text`"$( ${tie('inner')} )"`,
  ),
  simple: text`${NAME} ${several(tie('word'), pick(' '))}`,
  command: nested(
    tie('simple'),
    text`{ ${tie('inner')}; }`,
    text`( ${tie('inner')} )`,
    text`if ${tie('inner')}; then ${tie('inner')}; fi`,
    text`for x in a do; do ${tie('inner')}; done`,
    text`case $x in ${pick('a', '(a', 'b|"}"', '*')}) ${tie('inner')};; esac`,
    pick('[[ $x == "}" || ( a < b ) ]]', '(( x = 1 << 2 ))', 'x=(a ")" if)'),
  ),
  inner: several(tie('command'), pick('; ', ' | ', ' && ', '\n')),
  shList: several(
    fc.oneof(tie('inner'), text`a <<'E'\n${tricky}\nE`, pick("# it's }\na", 'g() { a; }')),
    pick('\n'),
  ),
}));

const { fishList } = fc.letrec((tie) => ({
  word: nested(
    fc.oneof(tricky.map(fishQuote), pick('end', 'a#b', '\\)', '2>&1')),
    text`(${tie('fishList')})`,
  ),
  command: nested(
    text`${pick('', 'not ')}${NAME} ${several(tie('word'), pick(' '))}`,
    text`begin; ${tie('fishList')}; end`,
    text`if a; ${tie('fishList')}; else if b; else; ${tie('fishList')}; end`,
    text`while begin; a; end; ${tie('fishList')}; end`,
    text`switch x; case end; ${tie('fishList')}; end`,
  ),
  fishList: several(tie('command'), pick('; ', ' | ', '; and ', " # it's the end\n")),
}));

test.for(['bash', 'zsh', 'ksh', 'mksh', 'fish'])(
  'random functions printed by %s are parsed exactly as printed',
  (name, { skip }) => {
    skip(lacks(name));
    expectToReadBack(name, fc.sample(name === 'fish' ? fishList : text`{ ${shList}\n}`, runs(150)));
  },
);

test.for(['bash', 'zsh', 'ksh', 'mksh', 'dash', 'busybox'])(
  'the commands in random aliases printed by %s are found',
  (name, { skip }) => {
    skip(lacks(name));
    const step = fc.tuple(
      pick('', '\\', 'X=1 ', "X='a b' ", '2>x '),
      NAME,
      text` ${several(shLiteral, pick(' '))}`,
      pick(' | ', ' || ', '&&', ' & ', ';', '\n', ' |& '),
    );
    const values = fc.sample(fc.array(step, { maxLength: 4 }), runs(150));
    const code = values.map((steps, i) => `alias n${i}=${shQuote(steps.flat().join(''))}`);
    const { aliases } = read(printedBy(name, lines(...code, 'alias')));
    for (const [i, steps] of values.entries()) {
      expect(commandsOf(aliases.get(`n${i}`)?.[0]), code[i]).toEqual(
        steps.map(([, command]) => command),
      );
    }
  },
);

test('parsing any input finishes, and returns only text that occurs in the input', () => {
  const words = [
    'alias ',
    'function ',
    'f() ',
    'a=',
    'a\t',
    'case ',
    ' in ',
    'if ',
    'fi',
    '[[',
    ']]',
    '$(',
    '${',
  ];
  const escapes = [
    "$'",
    '\\x',
    '\\u[',
    '\\U99999999',
    '\\M-',
    '\\C-',
    '\\7',
    '\r',
    '\0',
    '<<-',
    ';;',
    '\t',
  ];
  const input = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.string({
        unit: pick(...TRICKY, ...words, ...escapes),
        maxLength: 40,
        size: 'max',
      }),
    },
    fc.uint8Array().map((bytes) => decodeText(Buffer.from(bytes))),
  );
  fc.assert(
    fc.property(pick('', 'f() ', "a='", 'function f\n', 'a\t'), input, (start, rest) => {
      const dump = start + rest;
      const { aliases, functions } = read(dump);
      for (const { text } of [...aliases.values()].flat()) expect(dump).toContain(text);
      for (const text of functions.values())
        expect(dump.replace(/ +\n/g, '\n')).toContain(text.replace(/ +(\n)| +$/g, '$1'));
    }),
    runs(10_000),
  );
});
