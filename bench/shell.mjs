import { execFileSync } from 'node:child_process';
import { compareProcesses, create, GNU, WHICH } from './measure.mjs';

const [node, bin] = WHICH;
const saved = (target) => create(`init/${target}`, execFileSync(node, [bin, '--init', target]));
const loop = (before, command) => [
  '/bin/bash',
  '-c',
  `${before}; for ((i = 0; i < 1000; i++)); do ${command} ls; done`,
];

await compareProcesses('1,000 lookups in bash', 9, [
  { label: 'GNU which', argv: loop(':', GNU) },
  { label: 'the function', argv: loop(`. ${saved('bash')}`, 'which'), target: 'time ≤ 0.10' },
]);

// From a shell, because Node's own cost of starting a process would hide the difference.
await compareProcesses('1,000 processes, started by bash', 9, [
  { label: 'GNU which', argv: loop(':', GNU) },
  { label: 'the launcher', argv: loop(':', saved('launcher')), target: 'time ≤ 1.30' },
]);
