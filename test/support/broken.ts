// Creates broken installs on disk, and checks the findings that --explain reports for them.
import { expect } from 'vitest';
import { PROGRAM, shell } from './run';
import { directory, tree } from './tree';

/** Creates the files under a root whose name needs quoting. In `path`, `@` stands for that root. */
export function setUp(entries, path = '@/bin') {
  const name = "it's $odd";
  const base = tree({
    [`${name}/w`]: directory(),
    ...Object.fromEntries(Object.entries(entries).map(([key, make]) => [`${name}/${key}`, make])),
  });
  const root = `${base}/${name}`;
  const env = { PATH: `${path.replaceAll('@', root)}:/usr/bin`, HOME: `${root}/home` };
  return { root, options: { cwd: `${root}/w`, env } };
}

export const withEnv = (options, env) => ({ ...options, env: { ...options.env, ...env } });

export function findings(args, options, fix = '') {
  const { stdout } = shell('sh', `${fix}\n${PROGRAM} --explain --json ${args}`, options);
  const document = JSON.parse(stdout);
  return document.results[0]?.findings ?? document.findings;
}

/** Checks that `code` is the only finding, and that its fix, if any, removes the finding. */
export function expectFinding(code, args, options) {
  const found = findings(args, options);
  expect(found).toMatchObject([{ code }]);
  const [{ fix }] = found;
  if (fix) expect(findings(args, options, fix).map((one) => one.code)).not.toContain(code);
  return found[0];
}

/** Checks that the command fails, that its first finding is `code`, and that the fix repairs it. */
export function expectFixed(code, name, options) {
  expect(shell('sh', name, options).status).not.toBe(0);
  const [first] = findings(name, options);
  expect(first).toMatchObject({ code, fix: expect.any(String) });
  expect(shell('sh', `${first.fix}\n${name}`, options)).toMatchObject({ stderr: '', status: 0 });
  return first;
}
