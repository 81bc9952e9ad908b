import { existsSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyOfSources, must, pack, userEnv } from './support/npm';
import { run, success, unprivileged, which } from './support/run';
import { lacks } from './support/tools';
import { command, file, tree } from './support/tree';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
const project = (entries = {}) => tree({ 'package.json': file('{}'), ...entries });
const node = which(['node'], { env: userEnv }).stdout.trim();

describe.skipIf(lacks('git'))('the package', () => {
  const sources = {};
  beforeAll(() => {
    sources.tarball = pack();
    const repository = copyOfSources();
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    must(repository, 'git', 'init', '-q');
    must(repository, 'git', 'add', '.');
    must(repository, 'git', ...author, 'commit', '-qm', 'All', '--no-gpg-sign');
    sources.git = `git+file://${repository}`;
  });

  describe.each(['tarball', 'git'])('from %s', (source) => {
    test('installs globally, for all users, with its manual', () => {
      const prefix = tree();
      must(prefix, 'npm', ...INSTALL, '-g', '--prefix', prefix, sources[source]);
      const options = { ...(lacks('a second user') ? {} : unprivileged), env: userEnv };
      for (const bin of ['which', 'which-ts']) {
        expect(run(`${prefix}/bin/${bin}`, ['-i', 'node'], options)).toEqual(success(node));
      }
      expect(existsSync(`${prefix}/share/man/man1/which.1`)).toBe(true);
    });

    test('installs into a project, where only npm scripts see its tools', () => {
      const cwd = project({ 'package.json': file('{"scripts": {"find": "which own-tool"}}') });
      must(cwd, 'npm', ...INSTALL, sources[source]);
      command(`${cwd}/node_modules/.bin/own-tool`);
      expect(must(cwd, 'node_modules/.bin/which', 'node')).toBe(`${node}\n`);
      expect(must(cwd, 'npm', 'run', '-s', 'find')).toBe(`${cwd}/node_modules/.bin/own-tool\n`);
      const npx = run('npx', ['which-ts', 'node', 'own-tool'], { cwd, env: userEnv });
      expect(npx).toMatchObject({ stdout: `${node}\n`, status: 1 });
      expect(npx.stderr).toContain(`which: no own-tool in (${userEnv.PATH})\n`);
    });
  });

  test('runs through npx without being installed', () => {
    const args = ['--yes', '--cache', tree(), `file:${sources.tarball}`, 'node'];
    expect(must(project(), 'npx', ...args)).toBe(`${node}\n`);
  });

  test('is clean under publint', () => {
    expect(must('.', 'node_modules/.bin/publint', sources.tarball, '--strict')).toContain(
      'All good',
    );
  });
});
