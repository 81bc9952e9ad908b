import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern } from '../../../src/core/lookup/fnmatch';
import { lines, shell } from '../../support/run';
import { runs } from '../../support/seeded';
import { lacks } from '../../support/tools';

test.skipIf(lacks('bash'))("a pattern matches the same names as in bash's case statement", () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
  const plain = ['a', 'b', 'B', '1', '-', ']', '!', '.', 'é', '😀'];
  const member = text(
    ...plain.slice(0, -2),
    'a-b',
    '0-9',
    '\\]',
    '[:upper:]',
    '[:digit:]',
    '^',
    '*',
  );
  const piece = fc.oneof(
    fc.constantFrom(...plain, '\\*', '\\a', '\\\\', '['),
    fc.constantFrom('*', '*', '?'),
    member.map((members) => `[${members}]`),
  );
  const pattern = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const pairs = fc
    .sample(fc.tuple(pattern, text(...plain, '*', '[', '\\')), runs(10_000))
    // POSIX does not define a range that ends in a class or is cut off by the end of the pattern.
    .filter(([pattern]) => !/-\[[:.]|\[\.|\[.*-$/.test(pattern));

  const judge = `while IFS= read -r pattern && IFS= read -r name; do
      case $name in $pattern) echo true;; *) echo false;; esac; done`;
  const input = pairs.map((pair) => lines(...pair)).join('');
  const verdicts = shell('bash', judge, { input }).stdout.split('\n');
  const wrong = pairs.filter(([p, name], i) => `${compilePattern(p)(name)}` !== verdicts[i]);
  expect(wrong).toEqual([]);
  const matches = verdicts.filter((verdict) => verdict === 'true');
  expect(matches.length / pairs.length).toBeGreaterThan(0.05);
});

test('any text is a valid pattern, and escaped text matches itself', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[]\\*?!^-:a\n\udcff', '😀', '[:alpha:]') });
  fc.assert(
    fc.property(text, (pattern) => {
      expect(compilePattern(pattern)(pattern)).toBeTypeOf('boolean');
      expect(compilePattern(pattern.replace(/[[\\*?]/g, '\\$&'))(pattern)).toBe(true);
    }),
    runs(2000),
  );
});
