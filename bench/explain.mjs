import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { compareProcesses, create, EMPTY_NODE, WHICH } from './measure.mjs';

// Names of 4 to 14 letters, from a fixed sequence.
const nameOf = (i) =>
  (BigInt(i + 1) ** 15n * 7919n).toString(36).slice(-(4 + (i % 11))) + (i % 7 ? '' : i);
const files = new Set();
for (let i = 0; files.size < 5000; i++) files.add(create(`explain/${i % 10}/x${nameOf(i)}`));

const LINKED = `${execFileSync('git', ['--exec-path'], { encoding: 'utf8' }).trim()}/git-remote-http`;
const libraries = execFileSync('ldd', [LINKED], { encoding: 'utf8' }).match(/=>/g).length;
const env = { PATH: [...new Set([...files].map(dirname))].join(':') };

await compareProcesses('5,000 commands on PATH', 100, [
  { ...EMPTY_NODE, env },
  {
    label: '`which --explain` on a miss',
    argv: [...WHICH, '--explain', 'xmissing'],
    env,
    status: 1,
    target: 'time ≤ 2',
  },
  {
    label: `on git-remote-http, ${libraries} libraries`,
    argv: [...WHICH, '--explain', LINKED],
    env,
    target: 'time ≤ 2',
  },
]);
