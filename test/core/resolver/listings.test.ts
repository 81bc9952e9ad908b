import { Volume } from 'memfs';
import { expect, test, vi } from 'vitest';
import { withListings } from '../../../src/core/resolver/listings';
import { createSearch, find } from '../../../src/core/resolver/search';
import { createFiles } from '../../../src/host/files';
import { memorySystem } from '../../support/memory';
import { gnu, unprivileged, which } from '../../support/run';
import { lacks } from '../../support/tools';
import { command, directory, file, link, tree } from '../../support/tree';

test.skipIf(lacks('which.gnu', 'a second user'))(
  'a search for many names matches GNU which, even if a directory cannot be listed',
  () => {
    const names = Array.from({ length: 300 }, (_, i) => `${['t', 'T', 'é', 'a b'][i % 4]}${i}`);
    const kinds = [command, command, file(), link('/bin/sh'), directory()];
    const root = tree({
      ...Object.fromEntries(
        names.slice(20).map((name, i) => [`${['a', 'b', 'blind'][i % 3]}/${name}`, kinds[i % 5]]),
      ),
      blind: directory(0o711),
      empty: directory(),
    });
    const options = {
      ...unprivileged,
      cwd: root,
      env: { PATH: `empty:none:${root}/blind:a:${root}/b:a` },
    };
    const ours = which(['-a', ...names], options);
    expect(ours).toEqual(gnu(['-a', ...names], options));
    expect(ours.stdout).toContain('/blind/');
  },
);

test.each([
  ['Tool', 'tOOL'],
  ['stra\u00dfe', 'strasse'],
  ['\u212aey', 'key'],
  ['e\u0301', '\u00e9'],
  ['tool', 'tool.'],
])('a file listed as %j is found as %j if the file system accepts that name', (listed, asked) => {
  const fs = new Volume();
  fs.writeFileSync(`/${listed}`, '', { mode: 0o755 });
  const files = createFiles(fs, (path) => (path === `/${asked}` ? `/${listed}` : path));
  const search = withListings(createSearch(memorySystem([], { files }), { path: '/' }));
  expect(find(search, asked)).toMatchObject([{ path: `/${asked}` }]);
});

test('a name that is missing from a directory listing causes no stat or access call', () => {
  const system = memorySystem(['/a/other', '/b/t']);
  const [stat, access] = ['stat', 'canAccess'].map((name) => vi.spyOn(system.files, name));
  expect(find(withListings(createSearch(system, { path: '/a:/b' })), 't')).toHaveLength(1);
  expect(
    [...stat.mock.calls, ...access.mock.calls]
      .map(([path]) => path)
      .filter((path) => path.endsWith('/t')),
  ).toEqual(['/b/t']);
});

test('an empty listing is not trusted at a mount point, which may mount its files on demand', () => {
  const system = memorySystem(['/auto/t']);
  const { stat } = system.files;
  system.files.tryList = () => [];
  const findAtDevice = (dev) => {
    system.files.stat = (path) => (path === '/auto/' ? { ...stat(path), dev } : stat(path));
    return find(withListings(createSearch(system, { path: '/auto' })), 't');
  };
  expect([findAtDevice(stat('/').dev), findAtDevice(99)]).toMatchObject([
    [],
    [{ path: '/auto/t' }],
  ]);
});
