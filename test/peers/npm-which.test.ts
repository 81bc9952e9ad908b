import fs from 'node:fs';
import fc from 'fast-check';
import npmWhich from 'npm-which';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { library } from '../support/library';
import outcomes from '../support/outcomes.cjs';
import { PACKAGE, run, success } from '../support/run';
import { command, directory, fifo, file, link, tree } from '../support/tree';

const pick = fc.constantFrom;
const start = process.cwd();
afterEach(() => {
  process.chdir(start);
  vi.unstubAllEnvs();
});

test("results and errors equal those of npm's which", async () => {
  const root = tree({
    ...Object.fromEntries(
      ['a/t', 'b/t', 'b/u', 'b/.t', 'c d/t', 'w/t', 'w/sub/t', 'w/~/t', 'w/"/t', 'w/.\\t'].map(
        (name) => [name, command],
      ),
    ),
    'a/u': file(),
    'c d/u': directory(),
    'w/u': fifo,
    'w/sub/u': link('t'),
    'w/sub/v': link('nowhere'),
    link: link('w/sub'),
  });
  process.chdir(`${root}/w`);
  const entry = pick(
    ...['@/a', '@/b/', '/@//c d', '@/none', '@/none/../a', '@/link/..', '@/./b', '@/a/t', '"@/a"'],
    ...['', '.', './', 'sub', './sub', '../a', '~', '"', '""', '"sub', '"@/a:@/b"', '/'],
  );
  const call = fc.record({
    name: fc.oneof(
      pick('t', 'u'),
      pick('v', '.t', '.', '..', './t', './/t', 'sub/t', './sub/../t', '../a/t', '@/b/u', 't/'),
      pick('t', '.\\t', '~/t', 'a\0'),
    ),
    entries: fc.oneof(
      fc.array(entry, { maxLength: 2 }),
      fc.array(entry, { maxLength: 40, size: 'max' }),
    ),
    inEnvironment: fc.boolean(),
    options: fc.record(
      { all: fc.boolean(), nothrow: fc.boolean(), delimiter: pick(';', '::'), pathExt: pick('.X') },
      { requiredKeys: [] },
    ),
  });

  let hits = 0;
  for (const example of fc.sample(call, { seed: 1, numRuns: 2000 })) {
    const name = example.name.replace('@', root);
    const path = example.entries.join(example.options.delimiter ?? ':').replaceAll('@', root);
    vi.stubEnv('PATH', example.inEnvironment ? path || undefined : '/none');
    const options = example.inEnvironment ? example.options : { ...example.options, path };
    const expected = await outcomes(npmWhich, name, options);
    expect(await outcomes(library, name, options), JSON.stringify(example)).toEqual(expected);
    if (expected.sync && !expected.sync.code) hits++;
  }
  expect(hits).toBeGreaterThan(800);
});

test('an empty name is a miss, even where an entry is a file', async () => {
  const options = { path: `${tree({ t: command })}/t`, nothrow: true };
  expect(await outcomes(library, '', options)).toEqual({ sync: null, promised: null });
});

test('a name that is no string is a TypeError, thrown or rejected', async () => {
  const error = { name: 'TypeError' };
  expect(await outcomes(library, undefined)).toMatchObject({ sync: error, promised: error });
});

test('the async form makes no blocking call', async () => {
  const path = tree({ t: command });
  const spies = ['statSync', 'accessSync', 'readdirSync'].map((name) => vi.spyOn(fs, name));
  onTestFinished(() => void vi.restoreAllMocks());
  const calls = () => spies.flatMap((spy) => spy.mock.calls).length;

  expect(await library('t', { path: `/none:${path}` })).toBe(`${path}/t`);
  expect(calls()).toBe(0);
  library.sync('t', { path });
  expect(calls()).toBeGreaterThan(0);
});

test('importing the library loads one file, and neither prints nor exits', () => {
  const code = `require('${PACKAGE}'); console.log(Object.keys(require.cache).join())`;
  expect(run(process.execPath, ['-e', code])).toEqual(success(`${PACKAGE}/dist/index.js`));
  expect(fs.readFileSync(`${PACKAGE}/dist/index.js`, 'utf8')).not.toMatch(/src\/cli|commander/);
});
