// Checks scripts that start themselves. Each verdict is compared with what really happens.
import { expect, test } from 'vitest';
import { run, which } from '../../support/run';
import { plant, script, tree } from '../../support/tree';

/** The status of `timeout` if it had to stop the command, and of a shell that cannot start it. */
const FAILURES = [124, 126, 127];

test.each([
  ['names itself', { t: '#!@/t\n' }],
  ['names itself through env', { t: '#!/usr/bin/env t\n' }],
  ['names a script that names it', { t: '#!@/u\n', u: '#!@/t\n' }],
  ['is a wrapper for itself', { t: '#!/bin/sh\nexec @/t "$@"\n' }],
  ['gives env an option with =', { t: '#!/usr/bin/env sh --max-old-space-size=4096\n' }],
  ['gives env a variable without -S', { t: '#!/usr/bin/env A=1 sh\n' }],
  ['gives env nothing', { t: '#!/usr/bin/env\n' }],
])('a script that %s will not start', (_, texts) => {
  const root = tree();
  for (const [name, text] of Object.entries(texts))
    plant(root, { [name]: script(text.replace('@/', `${root}/`)) });
  const env = { PATH: `${root}:/usr/bin:/bin` };
  expect(FAILURES).toContain(run('/usr/bin/timeout', ['0.2', 't'], { env }).status);
  expect(which(['--check', 't'], { env })).toMatchObject({
    stderr: expect.stringMatching(/endless\s+loop|for\s+ever/),
    status: 1,
  });
});

test('a variable after -S, and one interpreter that is used twice, are no loop', () => {
  const root = tree({ t: script('#!/usr/bin/env -S A=1 sh\n') });
  plant(root, { u: script(`#!/bin/sh\nexec ${root}/v "$@"\n`), v: script('#!/bin/sh\n') });
  expect(which(['--check', 't', 'u'], { env: { PATH: `${root}:/usr/bin` } }).status).toBe(0);
});
