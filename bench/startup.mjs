import { compareProcesses, EMPTY_NODE, inProject, WHICH } from './measure.mjs';

const NPM_WHICH = [process.execPath, inProject('node_modules/npm-which/bin/which.js')];

await compareProcesses('One lookup', 300, [
  EMPTY_NODE,
  { label: '`which ls`', argv: [...WHICH, 'ls'], target: 'time ≤ 1.05, memory ≤ 1.10' },
  { label: '`which missing`', argv: [...WHICH, 'missing'], status: 1 },
  {
    label: '`which -a --skip-dot ls`',
    argv: [...WHICH, '-a', '--skip-dot', 'ls'],
    target: 'time ≤ 1.15, memory ≤ 1.10',
  },
  { label: "npm's `which`", argv: [...NPM_WHICH, 'ls'] },
]);
