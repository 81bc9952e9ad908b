import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, PROGRAM, run, shell, success, which } from '../support/run';
import { lacks, locate } from '../support/tools';
import { command, tree } from '../support/tree';

const root = tree({ t: command });
const lookUp = `${PROGRAM} --path ${root}`;
const TOO_LARGE = {
  stdout: '',
  stderr: 'which: the aliases and functions on stdin exceed the limit of 64 MiB\n',
  status: 255,
};

test('stdin may hold 64 MiB and no more', () => {
  const options = (extra) => ({ input: Buffer.alloc(2 ** 26 + extra, '#'), env: { PATH: root } });
  expect(which(['-i', 't'], options(0))).toEqual(success(`${root}/t`));
  expect(which(['-i', 't'], options(1))).toEqual(TOO_LARGE);
});

describe.skipIf(lacks('bash'))('streams', () => {
  test('a reader that closes the pipe early causes no error', () => {
    const code = `${lookUp} $(yes t | head -20000) | head -1; exit \${PIPESTATUS[0]}`;
    expect(shell('bash', code)).toEqual(success(`${root}/t`));
  });

  test('a closed stdout or stderr does not change the exit status', () => {
    expect(shell('bash', `${lookUp} t >&-`)).toEqual(success());
    expect(shell('bash', `${lookUp} t x 2>&-`)).toEqual({ ...success(`${root}/t`), status: 1 });
  });

  test('a stderr that cannot be written loses no result', () => {
    const expected = { ...success(`${root}/t`), status: 1 };
    expect(shell('bash', `${lookUp} t x 2</dev/null`)).toEqual(expected);
  });

  test('a stdout that is open for reading is an error', () => {
    const stderr = 'which: write error: bad file descriptor\n';
    expect(shell('bash', `${lookUp} t 1</dev/null`)).toEqual({ stdout: '', stderr, status: 255 });
  });

  test.each(['<&-', '</', '0>/dev/null'])('stdin as %s holds no definitions', (redirection) => {
    expect(shell('bash', `${lookUp} -i t ${redirection}`)).toEqual(success(`${root}/t`));
  });
});

test
  .skipIf(lacks('bash') || process.platform !== 'linux')
  .each(['yes', 'cat /dev/zero', 'cat /dev/urandom'])(
  'endless stdin from `%s` is refused without using more than 512 MiB of memory',
  (source) => {
    // Node 26 reserves more than 512 MiB at startup without using it, so add that to the limit.
    const status = run(process.execPath, ['-p', "fs.readFileSync('/proc/self/status', 'utf8')"]);
    const reserved = Number(/VmData:\s*(\d+)/.exec(status.stdout)[1]);
    const cap = 2 ** 19 + (reserved > 2 ** 19 ? reserved : 0);
    expect(shell('bash', `ulimit -d ${cap}; ${source} 2>&- | ${lookUp} -i t`)).toEqual(TOO_LARGE);
  },
);

describe.skipIf(lacks('python3', 'strace'))('a non-blocking pipe', () => {
  /**
   * Runs which-ts on a non-blocking pipe, and counts the system calls that fail with EAGAIN.
   * Python creates the pipe, because Node always gives its child processes blocking pipes.
   */
  function withSlowPeer(peer, args) {
    const log = `${tree()}/log`;
    const trace = [locate('strace'), '-o', log, '-e', 'trace=read,write'];
    const code = `import os, subprocess, sys, time\nr, w = os.pipe()\n${peer}\nsys.exit(child.wait())`;
    const argv = [...trace, process.execPath, BIN, '--path', root, ...args];
    const result = run(locate('python3'), ['-c', code, ...argv]);
    return { result, retries: readFileSync(log, 'utf8').split('EAGAIN').length - 1 };
  }
  // This Python code waits until which-ts has received EAGAIN once, and then half a second longer.
  const WAIT = `while not os.path.exists(sys.argv[3]) or 'EAGAIN' not in open(sys.argv[3]).read(): time.sleep(0.02)
time.sleep(0.5)`;

  test('loses no bytes to a slow reader, and does not busy-wait', () => {
    const peer = `os.set_blocking(w, False)
child = subprocess.Popen(sys.argv[1:], stdout=w)
os.close(w)
${WAIT}
while data := os.read(r, 65536): os.write(1, data)`;
    const { result, retries } = withSlowPeer(peer, Array(10_000).fill('t'));
    expect(result).toEqual(success(...Array(10_000).fill(`${root}/t`)));
    expect(retries).toBeLessThan(500);
  });

  test('loses no bytes from a slow writer, and does not busy-wait', () => {
    const peer = `os.set_blocking(r, False)
child = subprocess.Popen(sys.argv[1:], stdin=r)
os.write(w, b"a='t ")
${WAIT}
os.write(w, b"-x'")
os.close(w)`;
    const { result, retries } = withSlowPeer(peer, ['-i', 'a']);
    expect(result).toEqual(success("a='t -x'", `\t${root}/t`));
    expect(retries).toBeLessThan(500);
  });
});
