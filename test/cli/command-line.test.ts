import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { BOTH_PATHS, lines, PROGRAM, shell, success, which } from '../support/run';
import { onTerminal, terminal } from '../support/terminal';
import { lacks } from '../support/tools';
import { command, tree } from '../support/tree';

const root = tree({ 'a/t': command, 'b/t': command });
const env = { PATH: `${root}/a` };

test.each(['-v', '-V', '--version', '--v'])('%s prints the version', (flag) => {
  expect(which([flag, '--nope', 't'])).toEqual(success(`which-ts ${version}`));
});

test.each([[[]], [['-a']], [['--']]])('%j has no name, so it prints the usage', (args) => {
  const usage = which(['--help']);
  expect(usage).toMatchObject({ stdout: expect.stringMatching(/^Usage: which /), status: 0 });
  const [synopsis] = usage.stdout.split('\n');
  expect(which(args)).toEqual({
    stdout: '',
    stderr: expect.stringContaining(synopsis),
    status: 255,
  });
});

test.each(BOTH_PATHS)('in %s, -s prints nothing but still sets the exit status', (_, end) => {
  expect(which(['-s', ...end, 't', 'x', 'y'], { env })).toEqual({ ...success(), status: 2 });
  expect(which(['--silent', '-a', ...end, 't'], { env })).toEqual(success());
});

describe('--path', () => {
  test('replaces PATH, also in the error for a name that is not found', () => {
    expect(which(['--path', `${root}/b`, 't'], { env })).toEqual(success(`${root}/b/t`));
    expect(which(['t', '--path='], { env }).stderr).toBe('which: no t in ()\n');
  });

  test('takes a value that looks like an option', () => {
    expect(which(['--path', '--all', 't'], { env }).stderr).toBe('which: no t in (--all)\n');
  });

  test('needs a value', () => {
    const stderr = "which: option '--path' requires an argument: LIST\n";
    expect(which(['t', '--path'], { env })).toEqual({ stdout: '', stderr, status: 255 });
  });

  test('cannot be abbreviated', () => {
    expect(which(['--pat', 't'], { env }).stderr).toBe("which: unrecognized option '--pat'\n");
  });
});

test.skipIf(lacks('dash')).each(BOTH_PATHS)(
  'in %s, errors come before results in 2>&1, as in GNU which',
  (_, end) => {
    const { stdout } = shell('dash', `${PROGRAM} ${end} t x 2>&1`, { env });
    expect(stdout).toBe(lines(`which: no x in (${env.PATH})`, `${root}/a/t`));
  },
);

describe.skipIf(lacks('tmux'))('at a terminal', () => {
  test('results and messages come in argument order', async () => {
    const screen = await onTerminal(`${PROGRAM} --color=never t x t`, { env });
    expect(screen).toMatch(/^\S+\/a\/t\nwhich: no x in .*\/a\/t\n$/s);
  });

  test('--tty-only leaves later options on', async () => {
    const code = `${PROGRAM} --tty-only --show-dot --path ./a t`;
    expect(await onTerminal(code, { cwd: root })).toBe('./a/t\n');
  });

  test.each([
    ['-i', '--read-alias, -i'],
    ['--read-functions', '--read-functions'],
    ['-i --read-functions', '--read-functions, --read-alias, -i'],
  ])('%s prints a warning before it reads stdin', async (flags, named) => {
    const session = terminal(['/bin/sh', '-c', `${PROGRAM} ${flags} t; read -r _`], { env });
    expect(await session.shows('tty.')).toBe(`which: ${named}: Warning: stdin is a tty.`);
    session.press('C-d');
    await session.shows(`${root}/a/t`);
  });
});

test.each([
  ['-help', 'help'],
  ['-type', 'type'],
  ['-aex', 'ex'],
])('%s does not turn on --explain', (group, letters) => {
  const { stdout, stderr, status } = which([group]);
  const warnings = [...letters].map((letter) => `which: invalid option -- '${letter}'\n`);
  expect([stdout, status]).toEqual(['', 255]);
  expect(stderr).toMatch(new RegExp(`^${warnings.join('')}.*\nUsage: `));
});
