import { isUtf8 } from 'node:buffer';
import { existsSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../../src/core/bytes';
import { posix } from '../../../src/core/resolver/posix';
import { createSearch, find } from '../../../src/core/resolver/search';
import { cmd } from '../../../src/core/resolver/windows';
import { hostSystem } from '../../../src/host/node';
import { isLinux } from '../../support/portable.mts';
import { runs } from '../../support/seeded';
import { command, link, tree } from '../../support/tree';

const pick = fc.constantFrom;
const textOf = (chars) => fc.string({ unit: pick(...chars), maxLength: 5 });

test('splitting a POSIX PATH keeps every entry, but counts two empty entries in a row as one', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(pick(''), textOf('a/;" ~\n')), { minLength: 2 }), (entries) => {
      const marked = (list) => list.map((entry) => `<${entry}>`).join('');
      expect(marked(posix.splitPathList(entries.join(':')))).toBe(
        marked(entries).replaceAll('<><>', '<>'),
      );
    }),
    runs(1000),
  );
});

test('splitting a Windows PATH keeps every entry, however it is quoted', () => {
  const piece = fc
    .tuple(textOf('aC:\\; '), fc.boolean())
    .map(([text, isQuoted]) => [text, isQuoted || text.includes(';') ? `"${text}"` : text]);
  fc.assert(
    fc.property(fc.array(fc.array(piece, { maxLength: 3 })), (entries) => {
      const [expected, written] = [0, 1].map((i) =>
        entries.map((pieces) => pieces.map((p) => p[i]).join('')),
      );
      expect(cmd.splitPathList(written.join(';'))).toEqual(expected.filter(Boolean));
    }),
    runs(1000),
  );
});

test.skipIf(!isLinux)(
  'the printed path is absolute and normalized, and leads to the file found',
  () => {
    const root = tree({
      ...Object.fromEntries(
        ['t', 'a/t', 'b/t', 'a/a/t', 'a/b/t', 'b/a/t', 'a/a/a/t'].map((p) => [p, command]),
      ),
      ...{ l: link('a/a'), 'a/l': link('../b/a'), 'b/l': link('..'), 'a/a/l': link('.') },
    });
    const entry = fc
      .tuple(
        pick('', '/', '//', '/..'),
        fc.array(pick('a', 'a', 'b', 'l', 'l', '..', '..', '.', '')),
      )
      .map(([start, steps]) => [start + root, ...steps].join('/'))
      .filter((path) => existsSync(`${path}/t`));
    fc.assert(
      fc.property(entry, (path) => {
        const [hit] = find(createSearch(hostSystem, { path }), 't');
        expect(hit.path).toMatch(/^\/?(\/[^/.][^/]*)+$/);
        expect(statSync(hit.path).ino).toBe(statSync(`${path}/t`).ino);
      }),
      runs(1000),
    );
  },
);

test('decoding and encoding preserves any bytes, and valid UTF-8 decodes as usual', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: 'binary', maxLength: 2 }).map((text) => Buffer.from(text)),
    pick('efbfbd', 'edb280', 'c080', 'f4908080', 'f09f92', 'f09f9280').map((hex) =>
      Buffer.from(hex, 'hex'),
    ),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(pieces);
      expect(encode(decode(bytes))).toEqual(bytes);
      if (isUtf8(bytes)) expect(decode(bytes)).toBe(bytes.toString());
    }),
    runs(2000),
  );
});
