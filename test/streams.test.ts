import { describe, expect, test } from 'vitest';
import { PROGRAM, shell, success, which } from './support/run';
import { lacks } from './support/tools';
import { command, tree } from './support/tree';

const root = tree({ t: command });
const lookUp = `${PROGRAM} --path ${root}`;
const TOO_LARGE = {
  stdout: '',
  stderr: 'which: the definitions on stdin are larger than 64 MiB\n',
  status: 255,
};

test('stdin may hold 64 MiB and no more', () => {
  const options = (extra) => ({ input: Buffer.alloc(2 ** 26 + extra, '#'), env: { PATH: root } });
  expect(which(['-i', 't'], options(0))).toEqual(success(`${root}/t`));
  expect(which(['-i', 't'], options(1))).toEqual(TOO_LARGE);
});

describe.skipIf(lacks('bash'))('streams', () => {
  test('a reader that leaves early ends the run quietly', () => {
    const code = `${lookUp} $(yes t | head -20000) | head -1; exit \${PIPESTATUS[0]}`;
    expect(shell('bash', code)).toEqual(success(`${root}/t`));
  });

  test('a closed stdout or stderr changes no status', () => {
    expect(shell('bash', `${lookUp} t >&-`)).toEqual(success());
    expect(shell('bash', `${lookUp} t x 2>&-`)).toEqual({ ...success(`${root}/t`), status: 1 });
  });

  test('a stdout that is open for reading is an error', () => {
    const stderr = 'which: write error: bad file descriptor\n';
    expect(shell('bash', `${lookUp} t 1</dev/null`)).toEqual({ stdout: '', stderr, status: 255 });
  });

  test.each(['<&-', '</', '0>/dev/null'])('stdin as %s holds no definitions', (redirection) => {
    expect(shell('bash', `${lookUp} -i t ${redirection}`)).toEqual(success(`${root}/t`));
  });
});
