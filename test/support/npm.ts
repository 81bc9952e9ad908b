import { cpSync, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { run } from './run';
import { tree } from './tree';

/** The user's own settings, without those of the `npm test` that is running. */
export const userEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  PATH: `${dirname(process.execPath)}:${process.env.PATH.replace(/^.*node-gyp-bin:/, '')}`,
};

/** Runs a command that must succeed, and returns its output. */
export function must(cwd, program, ...args) {
  const { stdout, stderr, status } = run(program, args, { cwd, env: userEnv });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}:\n${stdout}${stderr}`);
  return stdout;
}

/** The working tree as a fresh clone would have it. */
export function copyOfSources() {
  const copy = tree();
  const files = must('.', 'git', 'ls-files', '-co', '--exclude-standard').split('\n');
  for (const name of files.filter(existsSync)) cpSync(name, `${copy}/${name}`);
  return copy;
}

/** Packs a copy, because packing rebuilds dist/ while other tests read it. */
export function pack() {
  const copy = copyOfSources();
  must(copy, 'ln', '-s', `${process.cwd()}/node_modules`);
  return `${copy}/${must(copy, 'npm', 'pack', '--silent').trim()}`;
}
