import fc from 'fast-check';
import { expect, test } from 'vitest';
import { getopt } from '../../src/cli/args/getopt';
import { GNU_OPTIONS, OPTIONS } from '../../src/cli/args/option-table';
import { parse } from '../../src/cli/args/parse';
import { shQuote } from '../../src/extras/quote';
import { run } from '../support/run';
import { runs } from '../support/seeded';
import { lacks, locate } from '../support/tools';

const pick = fc.constantFrom;
const argumentFrom = (options) =>
  fc.oneof(
    fc
      .tuple(pick(...options), fc.nat(20), pick('', '', '', '=', '=auto', '=x=y', 'x'))
      .map(([{ long }, length, rest]) => `--${long.slice(0, length)}${rest}`),
    fc.string({ unit: pick(...'aaiivVsz-=é'), maxLength: 4 }).map((letters) => `-${letters}`),
    pick('name', 'a b', '', '--', 'auto'),
  );

test.skipIf(lacks('getopt'))('the GNU options are parsed as getopt_long parses them', () => {
  const specification = [
    '-n',
    'which',
    '-o',
    'aivVs',
    '-l',
    GNU_OPTIONS.map(({ long }) => long).join(),
  ];
  const longFor = (flag) =>
    flag.startsWith('--')
      ? flag
      : `--${OPTIONS.find(({ letters }) => letters?.includes(flag[1])).long}`;
  fc.assert(
    fc.property(
      fc.array(argumentFrom(GNU_OPTIONS), { maxLength: 6 }),
      fc.boolean(),
      (args, isStrict) => {
        const env = { POSIXLY_CORRECT: isStrict ? '1' : undefined };
        const { stdout, stderr } = run(locate('getopt'), [...specification, '--', ...args], {
          env,
        });
        const [, flags, names] = /^(.*?) --( '.*|)\n$/.exec(stdout);

        const tokens = [...getopt(args, isStrict)];
        const of = (kind) => tokens.filter((token) => token.kind === kind);
        expect(of('option').map(({ option }) => `--${option.long}`)).toEqual(
          flags.split(' ').slice(1).map(longFor),
        );
        expect(
          of('name')
            .map(({ name }) => ` ${shQuote(name)}`)
            .join(''),
        ).toBe(names);
        expect(
          of('error')
            .map(({ text }) => `which: ${text}\n`)
            .join(''),
        ).toBe(stderr);
      },
    ),
    runs(300),
  );
});

test('parsing never throws, and every error message starts with `which:`', () => {
  const args = fc.array(fc.oneof({ weight: 5, arbitrary: argumentFrom(OPTIONS) }, fc.string()));
  fc.assert(
    fc.property(args, fc.boolean(), (args, isTerminal) => {
      const parsed = parse(args, {
        posixlyCorrect: false,
        stdoutIsTerminal: () => isTerminal,
        stderrIsTerminal: () => isTerminal,
        manualPath: () => '',
      });
      if ('status' in parsed) expect([0, 255]).toContain(parsed.status);
      else expect(args).toEqual(expect.arrayContaining(parsed.request.names));
      for (const { stream, text } of parsed.output) {
        if (stream === 'stderr') expect(text).toMatch(/^which: /);
      }
    }),
    runs(1000),
  );
});
