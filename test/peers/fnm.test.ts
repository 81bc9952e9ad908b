// Follows the advice of --explain with the real fnm.
import { describe, expect, test } from 'vitest';
import { PROGRAM, shell } from '../support/run';
import { lacks, locate } from '../support/tools';
import { file, link, script, tree } from '../support/tree';

const VERSIONS = '.local/share/fnm/node-versions';

function createUser(SHELL) {
  const version = (number) => ({
    [`${VERSIONS}/v${number}/installation/bin/node`]: script(`#!/bin/sh\necho ${number}\n`),
  });
  const HOME = tree({
    ...version('18.2.0'),
    ...version('20.1.0'),
    [`${VERSIONS}/v20.1.0/installation/bin/kit`]: script('#!/usr/bin/env node\n'),
    '.local/share/fnm/fnm': link(locate('fnm')),
    'app/.node-version': file('18.2.0\n'),
    'bin/which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"\n`),
    ...Object.fromEntries(['uname', 'ps'].map((name) => [`bin/${name}`, link(`/bin/${name}`)])),
  });
  return { cwd: HOME, env: { HOME, SHELL, PATH: `${HOME}/bin` } };
}

describe.skipIf(lacks('fnm'))('with the real fnm', () => {
  test.for(['bash', 'fish', 'pwsh'])('the fixes work when pasted into %s', (name, { skip }) => {
    skip(lacks(name));
    const options = createUser(name);
    const type = (code) => shell(name, `${code}; echo ''`, options).stdout.trim();
    const fixFor = (before, command) =>
      /fix: (.*)/.exec(type(`${before} which-ts -e ${command}`))[1];

    const setUpAndUse = fixFor('', 'kit');
    expect(type(`${setUpAndUse}; kit`)).toMatch(/\n20\.1\.0$/);
    const inProject = `${setUpAndUse}; cd app;`;
    expect(type(`${inProject} ${fixFor(inProject, 'node')}; node`)).toMatch(/\n18\.2\.0$/);
  });

  test.skipIf(lacks('bash')).each(['use', 'default'])('`fnm %s system` is no problem', (verb) => {
    const options = createUser('bash');
    const fnm = '~/.local/share/fnm/fnm';
    const code = `PATH=$PATH:/usr/bin; eval "$(${fnm} env)"; ${fnm} ${verb} system >/dev/null
      readlink -m $FNM_MULTISHELL_PATH; which-ts -e; which-ts -e none`;
    expect(shell('bash', code, options).stdout).toMatch(
      /^\/dev\/null\/installation\nPATH has 3 entries and no problems\n(?!.*null)/s,
    );
  });
});
