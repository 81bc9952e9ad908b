// The first stage and the general lookup are two ways to one answer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../support/run';
import { runs } from '../support/seeded';
import { command, directory, fifo, file, link, tree } from '../support/tree';

const pick = fc.constantFrom;
const root = tree({
  'a/t': command,
  'a/u': file(),
  'a/é': command,
  'a/p': fifo,
  'b/t': link('../a/t'),
  'b/u': command,
  'b/d': directory(),
  'b/l': link('l'),
});

test('a plain call gets what the general lookup gives', () => {
  const entry = pick('/a', '/a', '/b', '/b/', '/none', '/a/t', '/a/.', '//a', '/b/..').map(
    (one) => root + one,
  );
  const call = fc.tuple(
    fc.array(entry, { minLength: 1, maxLength: 4 }),
    pick([], [], ['-a'], ['-s'], ['-sa'], ['--all', '-a']),
    fc.array(pick('t', 'u', 'é', 'p', 'd', 'l', '', '.', '..', 'a:b'), {
      minLength: 1,
      maxLength: 3,
    }),
  );
  fc.assert(
    fc.property(call, ([entries, flags, names]) => {
      const options = { env: { PATH: entries.join(':') } };
      expect(which([...flags, ...names], options)).toEqual(
        which([...flags, '--', ...names], options),
      );
    }),
    runs(60),
  );
});
