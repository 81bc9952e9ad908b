import { describe, expect, test } from 'vitest';
import { encode } from '../../src/core/bytes';
import { read } from '../support/printed';
import { lines, PROGRAM, shell, success, which } from '../support/run';
import { loader } from '../support/shells';
import { lacks } from '../support/tools';
import { command, directory, file, link, tree } from '../support/tree';

describe.skipIf(lacks('bash') || process.platform !== 'linux')('bytes that are not UTF-8', () => {
  // Node cannot pass invalid UTF-8 to a child process, so bash creates the bytes from escapes.
  const [D, T] = ['d\udcfe', 't\udcff'];
  const root = tree({ [`${D}/${T}`]: command, [`${D}/t\ufffd`]: command, [`${D}/l`]: link(T) });
  const inBash = (code, options) =>
    shell('bash', `D=$'d\\xfe' T=$'t\\xff'; which() { ${PROGRAM} "$@"; }; ${code}`, {
      cwd: root,
      ...options,
    });
  const found = `${root}/${D}/${T}`;

  test.each([
    ['a name and PATH', 'PATH=$PWD/$D which "$T"', [found]],
    [
      'a real U+FFFD beside them',
      'which --path "$D" t\ufffd "" "$T" 2>&-; :',
      [`${root}/${D}/t\ufffd`, found],
    ],
    ['the working directory', 'cd "$D"; which "./$T"', [found]],
    ['HOME', 'HOME=$PWD/$D which --path "~" "$T"', [found]],
    ['a listing', 'which --path "$D" --glob "t?"', [found, `${root}/${D}/t\ufffd`]],
    ['the workspace', 'which --workspace "$T"', [found]],
    ['a link', 'which --canonical "$D/l"', [found]],
    ['stdin', 'echo "$D=$T" | which --path "$D" -i "$D"', [`${D}=${T}`, `\t${found}`]],
    ['the shell function', `${loader('bash')}; PATH=$PWD/$D which "$T"`, [found]],
  ])('reach stdout unchanged from %s', (_, code, expected) => {
    expect(inBash(code)).toEqual(success(...expected));
  });

  test('appear unchanged in the error for a name that is not found', () => {
    expect(inBash('PATH=$T which "$D"').stderr).toBe(`which: no ${D} in (${T})\n`);
  });

  test('are escaped in JSON and in explanations', () => {
    const { stdout } = inBash('which --json "$D/$T"');
    expect(encode(stdout).toString()).toBe(stdout);
    expect(JSON.parse(stdout).results[0].matches[0].path).toBe(found);
    expect(inBash('which --explain "$D/$T"').stdout).toContain("/d\\xfe/t\\xff'");
  });
});

describe.skipIf(lacks('bash'))('in a deleted working directory', () => {
  const inDeleted = (code) => {
    const root = tree({ gone: directory(), 'a/t': command });
    const result = shell('bash', `rmdir ../gone; ${code}`, {
      cwd: `${root}/gone`,
      env: { ROOT: root },
    });
    return { ...result, stdout: result.stdout.replaceAll(root, '@') };
  };

  test.each(['', '-a', '--show-dot', '--workspace', '--glob', '--cwd-mode always', '--canonical'])(
    'absolute entries work with %j',
    (flags) => {
      expect(inDeleted(`PATH=.::a:$ROOT/a PWD= ${PROGRAM} ${flags} t`)).toEqual(success('@/a/t'));
    },
  );

  test('a name that is not found can be explained', () => {
    expect(inDeleted(`PWD= ${PROGRAM} --explain x-y-z`)).toMatchObject({ stderr: '', status: 1 });
  });

  test('`..` works if PWD still names the deleted directory', () => {
    expect(inDeleted(`${PROGRAM} ../a/t`)).toEqual(success('@/a/t'));
    const stderr = 'which: cannot get the working directory\n';
    expect(inDeleted(`PWD=/usr ${PROGRAM} ../a/t`)).toEqual({ stdout: '', stderr, status: 255 });
  });
});

test.each([[[]], [['--explain']], [['--json']], [['--glob']], [['--workspace']]])(
  "a name or PATH entry that is too long gives 'not found' with %j",
  (flags) => {
    const names = ['x'.repeat(256), 'x'.repeat(100_000), `${'a/'.repeat(40_000)}x`];
    const PATH = `/${'y'.repeat(5000)}:/usr/bin`;
    const { status, stderr } = which([...flags, ...names], { env: { PATH }, cwd: tree() });
    expect(status).toBe(3);
    expect(stderr).toMatch(/^(which: no .*\n)*$/);
  },
);

test.each(['__proto__', 'constructor', 'toString'])('%s is treated as an ordinary name', (name) => {
  const PATH = tree({ [name]: command });
  const input = lines(`${name}='${name} -x'`);
  expect(which(['-i', '--read-functions', name], { input, env: { PATH } })).toEqual(
    success(input.trim(), `\t${PATH}/${name}`),
  );
  expect(
    which(['-i', '--read-functions', name, `--${name}`], { env: { PATH: '/none' } }).status,
  ).toBe(1);
  expect(which(['--explain', '--path', `/usr/$${name}`]).stdout).toMatch(/not\s+expanded/);
});

test('aliases that refer to each other are each shown once', () => {
  const PATH = tree({ a: command, b: file() });
  expect(which(['-i', 'a', 'b'], { input: 'a=b\nb=a\n', env: { PATH } })).toEqual(
    success('a=b', 'b=a', `\t${PATH}/a`),
  );
});

test.each([
  ['f() { ', '{ ', ':; ', '} ', '}'],
  ['f() { ', '$(', ':', ')', '; }'],
  ['f() { a ', '"${x:-', 'b', '}"', '; }'],
  ['f() { ', 'case a in a) ', ':', ';; esac', '; }'],
  ['function f\n', 'begin; ', 'a; ', 'end; ', 'end'],
  ['function f\na ', '(', 'a', ')', '\nend'],
])('nesting cannot overflow the stack: %j %j', (start, open, middle, close, end) => {
  const text = start + open.repeat(200_000) + middle + close.repeat(200_000) + end;
  const { functions, aliases } = read(`${text}\nafter=1\n`);
  expect(functions.get('f')?.length).toBe(text.length);
  expect([...aliases.keys()]).toEqual(['after']);
});

test.each(['function f', 'f', 'f (', 'alias', 'alias a', 'f() { a', 'a\t('])(
  'a megabyte of spaces after %j is read in one pass',
  (start) => {
    expect(read(`${start}${' '.repeat(2 ** 20)}`).functions.size).toBe(0);
  },
);

test.each([
  ['one alias', [`a='${'ls;'.repeat(2_000_000)}'`]],
  ['one alias of fish', [`alias a '${'ls;'.repeat(2_000_000)}'`]],
  ['two aliases', ['a', 'b'].map((name) => `${name}='${'/;'.repeat(60_000)}'`)],
])('too many commands in %s are refused, within a small heap', (_, aliases) => {
  const env = { PATH: '/usr/bin', NODE_OPTIONS: '--max-old-space-size=256' };
  expect(which(['-i', 'a', 'b'], { input: aliases.join('\n'), env })).toEqual({
    stdout: '',
    stderr: 'which: the aliases exceed the limit of 100000 commands\n',
    status: 255,
  });
});
