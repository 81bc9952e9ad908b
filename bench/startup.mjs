import { compareProcesses, EMPTY_NODE, inProject, nodeLoop, WHICH } from './measure.mjs';

const NPM_WHICH = [process.execPath, inProject('node_modules/npm-which/bin/which.js')];
const call = (line, rest) => ({
  label: `\`which ${line}\``,
  argv: [...WHICH, ...line.split(' ')],
  ...rest,
});

await compareProcesses('One lookup', 300, [
  nodeLoop(['ls']),
  EMPTY_NODE,
  call('ls', { target: 'time ≤ 1.06, memory ≤ 1.10' }),
  call('missing', { status: 1 }),
  call('-a ls', { target: 'as a plain lookup' }),
  call('-s ls', { target: 'as a plain lookup' }),
  call('-a --skip-dot ls', { target: 'time ≤ 1.15, memory ≤ 1.10' }),
  { label: "npm's `which`", argv: [...NPM_WHICH, 'ls'] },
]);
