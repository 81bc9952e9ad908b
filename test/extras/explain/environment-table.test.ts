// Asks --explain about every combination of an active environment and a place for the command.
// environment-table.txt holds the answers, so that the change of a rule shows as a diff. To accept
// such a change, run `npx vitest run environment-table --update`.
import { expect, test } from 'vitest';
import { Machine } from '../../support/environment-machine';

/** What is active, outermost first. `b` is the current project, and `a` is another project. */
const ACTIVE = [
  [],
  ['base'],
  ['web'],
  ['b-venv'],
  ['a-venv'],
  ['deleted'],
  ['web', 'a-venv'],
  ['base', 'b-venv'],
];
/** The places for the copy that we ask about. The last two are not environments. */
const PLACES = [
  'b-venv',
  'b-conda',
  'b-pixi',
  'web',
  'ml',
  'base',
  'a-venv',
  'pixi-bin',
  'local-bin',
];
const DIRECTORIES = { 'pixi-bin': '.pixi/bin', 'local-bin': '.local/bin' };
/** Where PATH has another copy: nowhere, in the system, or in the innermost active environment. */
const OTHER_COPIES = ['alone', 'system', 'active'];

function* listCombinations() {
  for (const layout of ['posix', 'windows'])
    for (const active of ACTIVE)
      for (const place of PLACES)
        for (const otherCopy of OTHER_COPIES) {
          const innermost = active.at(-1) ?? 'deleted';
          if (otherCopy === 'active' && [place, 'deleted'].includes(innermost)) continue;
          for (const name of ['python', 'tool']) yield { layout, active, place, otherCopy, name };
        }
}

function ask(combination) {
  const { layout, active, place, otherCopy, name } = combination;
  const machine = new Machine(layout);
  for (const id of active) machine.activate(id);
  const directory = DIRECTORIES[place]
    ? machine.at(DIRECTORIES[place])
    : machine.install(place, name);
  if (DIRECTORIES[place]) machine.addProgram(directory, name);
  if (place === 'pixi-bin') machine.install('pixi-global', name);
  if (otherCopy === 'system') machine.addProgram(machine.system, name);
  if (otherCopy === 'active') machine.install(active.at(-1), name);

  const findings = machine.explain(name);
  const copies = findings.filter(({ code }) => code === 'not-on-path');
  const copy = copies.find(({ path }) => machine.paths.resolve(path, '..') === directory);
  return { ...combination, home: machine.home, findings, copies, copy };
}

const answers = [...listCombinations()].map(ask);
const label = ({ layout, active, place, otherCopy, name }) =>
  `${layout} [${active.join(' ')}] ${name} in ${place}, ${otherCopy}`;

function summarize({ code, path, message, fix, isAlternative }) {
  if (code !== 'not-on-path') return code;
  const remark = /; (.*)/.exec(message)?.[1].replace(/^that | environment is/g, '');
  const offer =
    fix &&
    `${isAlternative ? 'instead' : 'fix'}: ${fix.replace(/eval "\$\(\S*conda .*?\)"/, 'HOOK')}`;
  return [path.replace(/[\\/][^\\/]+$/, ''), remark && `(${remark})`, offer]
    .filter(Boolean)
    .join(' ');
}

test('the answers are those in environment-table.txt', async () => {
  const lines = answers.map((answer) => {
    const summary = answer.findings.map(summarize).join(' | ') || '-';
    return `${label(answer)}: ${summary.replaceAll(answer.home, '~')}\n`;
  });
  await expect(lines.join('')).toMatchFileSnapshot('environment-table.txt');
});
