import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { create, GNU, interleave, printTable, scratch, WHICH } from './measure.mjs';

const [node, bin] = WHICH;
const saved = (target) => create(`init/${target}`, execFileSync(node, [bin, '--init', target]));
const files = Array.from({ length: 12 }, (_, i) =>
  create(`shell/${i}/bin/${i < 11 ? 'other' : 'tool'}`),
);
const env = { PATH: files.map(dirname).join(':'), HOME: scratch, LANG: 'C.UTF-8' };
const FUNCTION = `. ${saved('bash')}`;
const ROUNDS = 15;

/** bash does the timing, with stdout in a pipe and stderr on a terminal that `script` provides. */
function microsecondsPerCall({ label, before = ':', command, calls, status = 0 }) {
  const loop = `${before}; start=$EPOCHREALTIME
    for ((i = 0; i < ${calls}; i++)); do ${command}; done
    echo $? $start $EPOCHREALTIME >${scratch}/times`;
  const piped = create('shell/loop', `{ ${loop}; } | /bin/cat >/dev/null`);
  execFileSync('/usr/bin/script', ['-qc', `/bin/bash ${piped}`, '/dev/null'], {
    env,
    stdio: 'ignore',
  });
  const [got, start, end] = readFileSync(`${scratch}/times`, 'utf8').split(' ').map(Number);
  if (got !== status) throw new Error(`${label}: status ${got}`);
  return ((end - start) * 1e6) / calls;
}

const contestants = [
  { label: 'GNU which', command: `${GNU} tool`, calls: 200 },
  { label: 'the function', before: FUNCTION, command: 'which tool', calls: 2000, target: '≥ 15' },
  {
    label: 'the function, a miss',
    before: FUNCTION,
    command: 'which none',
    calls: 2000,
    status: 1,
    target: 'as a hit',
  },
  { label: 'the launcher', command: `${saved('launcher')} tool`, calls: 200, target: '≥ 0.77' },
  { label: 'the program', command: `${node} ${bin} tool`, calls: 10 },
];
const times = await interleave(contestants, ROUNDS, microsecondsPerCall);
printTable(
  [`From bash, the last of 12 entries, ${ROUNDS} rounds`, 'µs a call', 'times faster', 'target'],
  contestants.map(({ label, target = '' }, i) => [
    label,
    times[i].toFixed(0),
    (times[0] / times[i]).toPrecision(3),
    target,
  ]),
);
