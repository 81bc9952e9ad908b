import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gnu, unprivileged, which } from '../support/run';
import { lacks, locate, OLD_NODES } from '../support/tools';
import { command, directory, file, link, tree } from '../support/tree';

const pick = fc.constantFrom;
const COMMANDS = ['t', 'u', 'v w', 'é', '-'];
const DIRECTORIES = ['a', 'b c', 'home', 'home/bin', 'homer', 'w', 'w/sub', 'w/.hid', 'locked'];

const kind = pick(
  ...[command, command, command, file(), directory()],
  ...[0o700, 0o710, 0o701, 0o111, 0o610].map((mode) => file('', mode)),
  ...['/bin/sh', 'nowhere', 't', '../a/u', '/tmp'].map(link),
);
const files = fc.dictionary(
  fc.tuple(pick(...DIRECTORIES), pick(...COMMANDS)).map((parts) => parts.join('/')),
  kind,
  { minKeys: 25, maxKeys: 35 },
);

// `@` stands for the root of the tree.
const entry = pick(
  ...DIRECTORIES.map((name) => `@/${name}`),
  ...['', '', '', '.', './', '..', 'sub', './sub', '.hid', '../a', '../w/sub', './../w', 'bin'],
  ...['~', '~/', '~/bin', '~root', '~nobody/x', '~no-such-user', '~/../a'],
  ...['@/a/', '@//a', '/@/a', '//@/a', '@/./a/.', '@/w/../a', '/@/home/bin', '@/linked'],
  ...['@/missing', '@/missing/../a', '@/a/t', '@/loop', `@/${'x'.repeat(300)}`, '"@/a"'],
);
const name = fc.oneof(
  { weight: 4, arbitrary: pick(...COMMANDS, 'missing', 'll', 'fn') },
  pick('', '.', '..', './t', 'sub/t', 'sub//u', '../a/u', '.hid/t', '@/a/t', '~/t', 'sub/', '/no'),
);
const flag = fc.oneof(
  {
    weight: 5,
    arbitrary: pick(
      ...['-a', '-a', '--all', '-i', '-ai', '--read-alias', '--read-functions', '--read-f'],
      ...['--skip-dot', '--skip-tilde', '--show-dot', '--show-tilde', '--show-t', '--tty-only'],
    ),
  },
  pick('--skip-alias', '--skip-functions', '--a', '--skip-d', '--t', '--'),
  pick('-z', '-azi', '-a-', '-é', '--nope', '--nope=1', '--s', '--sk=1', '--a=1', '--=', '--si'),
);

// These aliases use only the forms that GNU which parses correctly. test/core/definitions has the
// rest.
const words = pick('t', 'u -x', 'fn', 'll', 'missing', './t', '~/t', 'é');
const aliasValue = fc
  .tuple(words, fc.array(fc.tuple(pick(' | ', ' & ', ' && ', ' || '), words), { maxLength: 2 }))
  .map((parts) => parts.flat(2).join(''));
const alias = fc.tuple(pick('ll', 't', 'u'), aliasValue, pick('alias ', ''));
const fn = fc.tuple(pick('fn', 't', 'll'), pick('    u\n', 't\n\nu\n'));
const header = pick(' () \n{ \n', ' () {\n');
const dump = fc
  .tuple(fc.array(alias, { maxLength: 4 }), fc.array(fn, { maxLength: 2 }), header)
  .map(([aliases, functions, header]) => ({
    aliasNames: aliases.map(([name]) => name),
    aliases: aliases.map(([name, value, prefix]) => `${prefix}${name}='${value}'\n`).join(''),
    functions: functions.map(([name, body]) => `${name}${header}${body}}\n`).join(''),
  }));

const READS = /^-\w*i|^--read-a/;
const lookup = fc
  .record({
    files,
    path: fc.array(entry, { minLength: 1, maxLength: 7 }).map((entries) => entries.join(':')),
    args: fc
      .tuple(fc.array(flag, { maxLength: 5 }), fc.array(name, { minLength: 1, maxLength: 4 }))
      .map((both) => both.flat())
      .chain((args) => fc.shuffledSubarray(args, { minLength: args.length })),
    cwd: pick('w', 'w', 'home', 'a'),
    home: pick('@/home', '@/home', '@/home/', '@//home', '/', '', undefined),
    posixlyCorrect: pick(undefined, undefined, undefined, '1', ''),
    dump,
  })
  // Leaves out the differences that gnu-differences.test.ts covers.
  .filter(({ path, args }) => path !== '' || !args.some((arg) => arg.includes('/')))
  // If HOME is empty, GNU which 2.25 takes `~` for the working directory. We follow 2.21 there.
  .filter(({ home }) => home !== '' || !process.env.NEWER_TOOLS)
  // Below an alias, GNU which prints a stray tab for a match that --skip-tilde drops.
  .filter(({ args }) => !args.includes('--skip-tilde') || !args.some((arg) => READS.test(arg)))
  .filter(({ args, dump }) =>
    dump.aliasNames.every((name) => args.indexOf(name) === args.lastIndexOf(name)),
  );

function compare(example, { node, ...user }) {
  const root = tree({
    ...Object.fromEntries(DIRECTORIES.map((name) => [name, directory()])),
    ...example.files,
    locked: directory(0o700),
    linked: link('a'),
    loop: link('loop'),
  });
  const rooted = (text) => text?.replaceAll('@', root);
  const args = example.args.map(rooted);
  const readsFunctions =
    args.some((arg) => arg.startsWith('--read-f')) &&
    !args.some((arg) => arg === '--skip-functions' || arg === '--') &&
    example.posixlyCorrect === undefined;
  const options = {
    ...user,
    cwd: `${root}/${example.cwd}`,
    // Without --read-functions, GNU which mistakes the lines of a function for aliases.
    input: example.dump.aliases + (readsFunctions ? example.dump.functions : ''),
    env: {
      PATH: rooted(example.path),
      HOME: rooted(example.home),
      POSIXLY_CORRECT: example.posixlyCorrect,
    },
  };
  const expected = gnu(args, options);
  expect(which(args, { ...options, node }), JSON.stringify({ args, ...options })).toEqual(expected);
  return expected;
}

describe.skipIf(lacks('which.gnu'))(
  'stdout, stderr and the exit status are the same as with GNU which',
  () => {
    const check = (user) => (seed) => {
      const results = fc.sample(lookup, { seed, numRuns: 75 }).map((one) => compare(one, user));
      // The comparison would prove little if hardly any name were found.
      expect(results.filter(({ stdout }) => stdout).length).toBeGreaterThan(20);
    };
    test.each([1, 2, 3, 4])('as the current user, with seed %i', check({}));
    test.skipIf(lacks('a second user')).each([5, 6, 7, 8])(
      'as `nobody`, with seed %i',
      check(unprivileged),
    );
    test.for(OLD_NODES)('on %s', (name, { skip }) => {
      skip(lacks(name));
      check({ node: locate(name) })(OLD_NODES.indexOf(name) + 1);
    });
  },
);
