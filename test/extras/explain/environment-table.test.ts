// Asks --explain about every combination of an active environment and a place for the command.
// environment-table.txt holds the answers, so that the change of a rule shows as a diff. To accept
// such a change, run `npx vitest run environment-table --update`.
import { expect, test } from 'vitest';
import { Machine, ROOTS } from '../../support/environment-machine';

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

/** Says what the rule demands of one combination, without looking at the code that applies it. */
function demand({ active: declared, place, otherCopy, name }) {
  const active = declared.filter((id) => id !== 'deleted');
  const isMissing = otherCopy === 'alone';
  const isFromActive = otherCopy === 'active';
  const hasChosen = active.some((id) => id !== 'base');
  // The copy in an active environment is on PATH, so there is nothing to report.
  if (active.includes(place)) return 'nothing';
  if (DIRECTORIES[place])
    return isFromActive || (name === 'python' && hasChosen) ? 'name' : 'edit PATH';
  if (place.startsWith('b-') && !active.includes('b-venv'))
    return isMissing || name === 'python' ? 'activate' : 'name';
  // Nothing leads to another project's environment, except the last-resort search of a missing
  // name.
  if (isFromActive || (place === 'a-venv' && !isMissing)) return 'nothing';
  const isConda = ['b-conda', 'web', 'ml', 'base'].includes(place);
  return isConda && !hasChosen ? 'activate' : 'name';
}

function classify({ copy }) {
  if (!copy) return 'nothing';
  if (!copy.fix) return 'name';
  if (/^(export |set ")PATH=/.test(copy.fix)) return 'edit PATH';
  return /activate|pixi shell/.test(copy.fix) ? 'activate' : copy.fix;
}

test('each answer follows the rule', () => {
  const describe = (say) => answers.map((answer) => `${label(answer)}: ${say(answer)}`);
  expect(describe(classify)).toEqual(describe(demand));
});

test('no other copy is reported, and only an environment is called one', () => {
  for (const answer of answers) {
    const { copies, copy, place } = answer;
    expect(copies, label(answer)).toEqual(copy ? [copy] : []);
    if (copy) expect(copy.message.includes('environment'), label(answer)).toBe(!DIRECTORIES[place]);
  }
});

test('activation is a fix only for a missing command, and enters the environment of the copy', () => {
  for (const answer of answers.filter((one) => classify(one) === 'activate')) {
    const { copy, place, otherCopy } = answer;
    expect(Boolean(copy.isAlternative), label(answer)).toBe(otherCopy !== 'alone');
    const target =
      place === 'b-pixi' ? /b"? -e default/ : new RegExp(`${ROOTS[place]}("|$|/\\w+/activate)`);
    expect(copy.fix.replaceAll('\\', '/'), label(answer)).toMatch(target);
  }
});
