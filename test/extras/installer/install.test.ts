// Tests --install and --uninstall as a non-root user whose home has a quote and a space in its name.
import {
  appendFileSync,
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSearch } from '../../../src/core/resolver/search';
import { adviseNextSteps } from '../../../src/extras/installer/install-advice';
import { planInstalls } from '../../../src/extras/installer/install-plan';
import { hostSystem } from '../../../src/host/node';
import { snapshot } from '../../support/hostile';
import {
  BIN,
  bare,
  lines,
  PACKAGE,
  PROGRAM,
  run,
  shell,
  success,
  unprivileged,
} from '../../support/run';
import { SH_FAMILY } from '../../support/shells';
import { lacks, locate, NOBODY } from '../../support/tools';
import { command, directory, file, link, plant, tree } from '../../support/tree';

const DATA = '.local/share/which-ts';
const tools = tree({ t: command });
const user = lacks('a second user') ? {} : unprivileged;

function newHome(entries = {}, settings = {}) {
  const HOME = plant(`${tree({ "it's me": directory() })}/it's me`, entries);
  if (user.uid) run('/bin/chown', ['-hR', `${NOBODY}`, HOME]);
  const env = { HOME, SHELL: '/bin/bash', PATH: `${HOME}/.local/bin:${tools}`, ...settings };
  const options = { ...user, env };
  const start = (flag, { bin = BIN, node = process.execPath, prefix = [] } = {}) => {
    const [program, ...args] = [...prefix, node, bin, flag];
    return run(program, args, options);
  };
  const installed = (...args) => run(`${HOME}/.local/bin/which-ts`, args, options);
  return { HOME, options, start, installed };
}

/** Returns a copy of the package whose --version output starts with "newer". */
function otherVersion() {
  const copy = tree();
  cpSync(PACKAGE, copy, { recursive: true });
  const parser = `${copy}/dist/cli/parse.js`;
  writeFileSync(parser, readFileSync(parser, 'utf8').replace('`which-ts ', '`newer '));
  return copy;
}

const refusal = (text) => ({
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^which: .*${text}.*\n$`)),
  status: 255,
});

test.for([...SH_FAMILY, 'fish', 'tcsh'])(
  'the startup line for %s defines which, and does nothing after --uninstall',
  (name, { skip }) => {
    skip(lacks(name));
    const SHELL = name === 'busybox' ? '/bin/ash' : locate(name);
    const { HOME, options, start } = newHome({}, { SHELL, PATH: tools });
    options.env.XDG_DATA_HOME = `${HOME}/my "data" $x!`;
    const { stdout } = start('--install');
    expect(stdout).toContain('~/.local/bin is not on PATH');
    const [line] = /if .*/.exec(stdout);
    const typed = (...code) => {
      const [program, ...flags] = bare(name);
      return run(program, [...flags, `${tree({ code: file(lines(...code)) })}/code`], options);
    };
    expect(typed(line, 'which --canonical t')).toEqual(success(`${tools}/t`));
    start('--uninstall');
    // yash only runs its `[` builtin if PATH also has a `[` program.
    options.env.PATH = '/usr/bin';
    expect(typed(line)).toEqual(success());
  },
);

test.skipIf(lacks('bash', 'strace'))('the startup line for bash starts no process', () => {
  const { options, start } = newHome();
  const [line] = /if .*/.exec(start('--install').stdout);
  const trace = ['-fqq', '-e', 'trace=%process', locate('bash'), '-c', `${line}; type -t which`];
  const { stdout, stderr } = run(locate('strace'), trace, options);
  expect([stdout, stderr.match(/fork|clone/)]).toEqual(['function\n', null]);
});

test('an installation works without its source, upgrades in place, and uninstalls fully', () => {
  const { HOME, options, start, installed } = newHome({
    '.local/bin': directory(),
    '.bashrc': file('x'),
  });
  const before = snapshot(HOME);
  expect(start('--install').stdout).not.toContain('not on PATH');
  expect(readFileSync(`${HOME}/.local/share/man/man1/which-ts.1`, 'utf8')).toContain(
    '.Nm which-ts',
  );
  const saved = installed('--init', 'sh').stdout;

  const newer = otherVersion();
  expect(start('--install', { bin: `${newer}/bin/which` }).status).toBe(0);
  rmSync(newer, { recursive: true });
  expect(installed('--install').status).toBe(0);
  expect(installed('--version').stdout).toMatch(/^newer /);
  expect(shell('dash', `${saved}\nPATH= which --version`, options).stdout).toMatch(/^newer /);
  expect(readdirSync(`${HOME}/${DATA}`).filter((name) => /^package-\w+$/.test(name))).toHaveLength(
    1,
  );

  plant(HOME, { '.local/bin/which': link('which-ts') });
  expect(installed('--uninstall')).toMatchObject({
    stdout: expect.stringMatching(/^Removed/),
    status: 0,
  });
  expect(snapshot(HOME)).toEqual(before);
  expect(start('--uninstall')).toEqual(
    success('Nothing to remove: found no files that --install created.'),
  );
});

test.skipIf(lacks('Node 12'))('Node 12 installs and uninstalls too', () => {
  const node = `${tree({ node: (path) => cpSync(locate('Node 12'), String(path)) })}/node`;
  const { HOME, start, installed } = newHome();
  expect(start('--install', { node }).status).toBe(0);
  expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
  expect([installed('--uninstall').status, snapshot(HOME)]).toEqual([0, {}]);
});

describe.skipIf(lacks('strace'))('an upgrade that is interrupted', () => {
  const newer = { bin: `${otherVersion()}/bin/which` };
  const injecting = (call, fault, count) => ({
    ...newer,
    prefix: [locate('strace'), '-o', '/dev/null', '-e', `inject=/^${call}:${fault}:when=${count}`],
  });

  test.each([
    ['fsync', 1],
    ['fsync', 12],
    ['symlink', 1],
    ['rename', 1],
    ['rename', 2],
    ['rename', 8],
    ['unlink', 3],
  ])(
    'by a kill at %s number %i leaves a working installation that can be fully removed',
    (call, count) => {
      const { HOME, start, installed } = newHome();
      start('--install');
      expect(start('--install', injecting(call, 'signal=KILL', count)).status).toBe(null);
      expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
      expect([start('--uninstall').status, snapshot(HOME)]).toEqual([0, {}]);
    },
  );

  test.each([1, 12, 30])('by a full disk at file %i changes nothing', (count) => {
    const { HOME, start } = newHome();
    for (const step of ['fresh', 'upgrade']) {
      const before = snapshot(HOME);
      const result = start('--install', injecting('fsync', 'error=ENOSPC', count));
      expect(result, step).toEqual(refusal('no space left on device'));
      expect(snapshot(HOME), step).toEqual(before);
      start('--install');
    }
  });
});

test.skipIf(lacks('a second user')).each(['', '.local/bin'])(
  '--install fails and changes nothing if ~/%s is read-only',
  (name) => {
    const { HOME, start } = newHome({ [name || 'x']: directory() });
    chmodSync(`${HOME}/${name}`, 0o555);
    const before = snapshot(HOME);
    expect(start('--install')).toEqual(refusal('permission denied'));
    expect(snapshot(HOME)).toEqual(before);
  },
);

test.each([
  ['.local/bin/which-ts', command],
  ['.local/bin/which-ts', link('../../theirs/file')],
  ['.local/bin/which-ts', link('../../dangling')],
  ['.local/share/man/man1/which-ts.1', file('theirs')],
  [DATA, link('../../theirs')],
  [DATA, file()],
  [`${DATA}/init.zsh`, link('../../../theirs/file')],
  [`${DATA}/package`, directory()],
])('a ~/%s that --install did not write is neither overwritten nor removed', (name, make) => {
  const { HOME, start } = newHome({ 'theirs/file': file('theirs'), [name]: make });
  const before = snapshot(HOME);
  expect(start('--install')).toEqual(refusal(`${name} is in the way`));
  expect(start('--uninstall').stdout).toContain(`Kept ${HOME}/${name}`);
  expect(snapshot(HOME)).toEqual(before);
});

test('files that the user has added or changed are kept', () => {
  const { HOME, start } = newHome({ '.local/bin/which': link('/usr/bin/which') });
  start('--install');
  plant(HOME, { [`${DATA}/notes`]: file('a'), [`${DATA}/package/dist/mine`]: file('b') });
  appendFileSync(`${HOME}/${DATA}/init.sh`, 'mine\n');
  const copy = readlinkSync(`${HOME}/${DATA}/package`);
  expect(start('--install')).toEqual(refusal('init.sh is in the way'));
  start('--uninstall');
  expect(snapshot(`${HOME}/.local`)).toEqual({
    bin: { which: '-> /usr/bin/which' },
    share: {
      'which-ts': {
        notes: 'a',
        'init.sh': expect.stringMatching(/mine\n$/),
        [copy]: { dist: { mine: 'b' } },
      },
    },
  });
});

test('--install refuses a command name, a relative HOME and Windows', () => {
  const { options, start } = newHome({}, { HOME: 'home' });
  expect(start('--install')).toEqual(refusal('HOME is not an absolute path'));
  expect(run(process.execPath, [BIN, '--install', 'node'], options)).toEqual(
    refusal('take no names'),
  );
  expect(() => planInstalls({ ...hostSystem, os: 'win32' }, BIN)).toThrow('npm install -g');
});

/** Renames the home directory. Returns its new path, and a function that runs the moved launcher. */
function move({ HOME, options }) {
  renameSync(HOME, `${HOME} now`);
  Object.assign(options.env, { HOME: `${HOME} now`, PATH: tools });
  const installed = (...args) => run(`${HOME} now/.local/bin/which-ts`, args, options);
  return { HOME: `${HOME} now`, installed };
}

test.each(['.local/share', 'my data'])(
  'an installation in ~/%s can be used, upgraded and removed after the home and its Node have moved',
  (data) => {
    const home = newHome({ 'kit/node': (path) => cpSync(process.execPath, String(path)) });
    const { options, start } = home;
    options.env.XDG_DATA_HOME = `${home.HOME}/${data}`;
    start('--install', { node: `${home.HOME}/kit/node` });
    options.env.XDG_DATA_HOME = undefined;
    const { HOME, installed } = move(home);
    expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
    expect(start('--install').stdout).toMatch(
      new RegExp(`^Refreshed which-ts in ~/'?${data}/which-ts`),
    );
    expect(installed('--uninstall').stdout).toMatch(/^Removed [^\n]*\n$/);
    expect(readdirSync(HOME)).toEqual(['kit']);
  },
);

test('an installation outside the home directory is found after XDG_DATA_HOME changes', () => {
  const XDG_DATA_HOME = newHome().HOME;
  const { HOME, options, start } = newHome({}, { XDG_DATA_HOME });
  start('--install');
  options.env.XDG_DATA_HOME = `${HOME}/other`;
  expect(start('--install').stdout).toMatch(/^which-ts in .*\sup\sto\sdate\n/s);
  start('--uninstall');
  expect([snapshot(HOME), snapshot(XDG_DATA_HOME)]).toEqual([{}, {}]);
});

test('--uninstall in a copy of a home directory does not touch the original', () => {
  const original = newHome();
  original.start('--install');
  const before = snapshot(original.HOME);
  const copy = newHome();
  run('/bin/cp', ['-a', `${original.HOME}/.local`, copy.HOME]);
  expect(copy.installed('--uninstall').status).toBe(0);
  expect([snapshot(copy.HOME), snapshot(original.HOME)]).toEqual([{}, before]);
});

// The archive holds two home directories in which an old release ran --install as /home/me. The
// `xdg` home used XDG_DATA_HOME=~/data. The files of the package itself are empty in the archive.
test.each([
  ['usual', ['--uninstall']],
  ['usual', ['--install', '--uninstall']],
  ['xdg', ['--uninstall']],
  ['xdg', ['--install', '--uninstall']],
])('the %s home in version 1 of the installed format is empty after %j', (name, steps) => {
  const { HOME, start, installed } = newHome();
  const archive = `${process.cwd()}/test/extras/installer/saved/version-1.tar.gz`;
  run('/bin/tar', ['-xzf', archive, '-C', HOME, '--strip-components=1', name], {
    env: { PATH: '/usr/bin:/bin' },
  });
  if (user.uid) run('/bin/chown', ['-hR', `${NOBODY}`, HOME]);
  if (steps.includes('--install')) {
    expect(start('--install').stdout).toMatch(/^Replaced .* with another build\n/);
    expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
  }
  expect(start('--uninstall').stdout).toMatch(/^Removed [^\n]*\n$/);
  expect(snapshot(HOME)).toEqual({});
});

test('a second --install says that nothing changed, and lists only the remaining steps', () => {
  const { HOME, start } = newHome();
  const [line] = /if .*/.exec(start('--install').stdout);
  plant(HOME, { '.bashrc': file(`# ${line}\n`), '.local/bin/which': link('which-ts') });
  expect(start('--install').stdout).toMatch(
    /^.* up to date\n\nUnless another startup file .*\n~\/.bashrc, .*\n\n {2}if .*\n$/,
  );
  plant(HOME, { '.bashrc': file(`${line}\n`) });
  expect(start('--install')).toEqual(
    success(
      `which-ts in ~/${DATA} is already up to date`,
      '',
      '~/.bashrc already loads which-ts in new terminals.',
    ),
  );
});

test.for([
  ['zsh', { ZDOTDIR: '~/z' }, {}, '~/z/.zshrc'],
  ['zsh', {}, { '.zshenv': file('ZDOTDIR=~/z\n') }, '$ZDOTDIR/.zshrc'],
  ['fish', { XDG_CONFIG_HOME: '~/z' }, {}, '~/z/fish/config.fish'],
  ['tcsh', {}, { '.cshrc': file() }, '~/.cshrc'],
  ['mksh', {}, {}, '~/.mkshrc'],
  ['dash', { ENV: '~/z/rc' }, {}, '~/z/rc'],
])(
  '%s with %j reads the startup file that --install names',
  ([name, variables, entries, named], { skip }) => {
    skip(lacks(name));
    const { HOME, options, start } = newHome(
      { 'z/fish': directory(), '.local/share/fish/generated_completions/x': file(), ...entries },
      { SHELL: locate(name), TERM: 'dumb' },
    );
    for (const [key, value] of Object.entries(variables))
      options.env[key] = value.replace('~', HOME);
    const { stdout } = start('--install');
    expect(stdout).toContain(` at the end of ${named}, `);
    plant(HOME, {
      [named.replace('$ZDOTDIR', 'z').replace('~/', '')]: file(`${/if .*/.exec(stdout)}\n`),
    });
    const asked = run(locate(name), ['-i'], {
      ...options,
      input: 'which --version\n',
      detached: true,
    });
    const ran = name === 'fish' ? run(locate(name), ['-c', 'which --version'], options) : asked;
    expect(ran.stdout).toContain('which-ts 0.');
  },
);

test.each([
  [{}, '~/.bash_profile'],
  [{ '.profile': file() }, '~/.profile'],
  [{ '.profile': file(), '.bash_login': file() }, '~/.bash_login'],
])('on macOS with %j, --install names the file that a bash login shell reads', (entries, named) => {
  const env = { HOME: tree(entries), SHELL: '/bin/bash' };
  const system = { ...hostSystem, os: 'darwin', env: (name) => env[name] };
  const [plan] = planInstalls(system, BIN);
  expect(adviseNextSteps(plan, createSearch(system))[0].text).toContain(
    ` at the end of ${named}, `,
  );
});

describe.skipIf(lacks('a second user'))('with two users', () => {
  test.each(['--install', '--uninstall'])(
    "%s refuses to run as root in another user's home",
    (flag) => {
      const { HOME, options } = newHome();
      expect(run(process.execPath, [BIN, flag], { env: options.env })).toEqual(
        refusal('belongs to another user'),
      );
      expect(snapshot(HOME)).toEqual({});
    },
  );

  test('--uninstall fails if it cannot remove the package, and succeeds on a retry', () => {
    const { HOME, start } = newHome();
    start('--install');
    const dist = `${HOME}/${DATA}/${readlinkSync(`${HOME}/${DATA}/package`)}/dist`;
    chmodSync(dist, 0o555);
    expect(start('--uninstall')).toEqual(refusal('cannot remove'));
    chmodSync(dist, 0o755);
    expect([start('--uninstall').status, snapshot(HOME)]).toEqual([0, {}]);
  });
});

describe.skipIf(lacks('bash'))('installers that run at the same time', () => {
  const together = (options, ...commands) =>
    shell(
      'bash',
      `${commands.map((one) => `(${one} >/dev/null; echo $?) &`).join(' ')} wait`,
      options,
    );
  const INSTALL = `${PROGRAM} --install`;

  test.each([
    ['an empty home', false],
    ['an installation', true],
  ])('all succeed over %s, and leave one working copy', (_, isInstalled) => {
    for (let round = 0; round < 8; round++) {
      const { HOME, options, start, installed } = newHome();
      if (isInstalled) start('--install', { bin: `${otherVersion()}/bin/which` });
      expect(together(options, INSTALL, INSTALL, INSTALL)).toEqual(success(0, 0, 0));
      expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
      expect([installed('--uninstall').status, snapshot(HOME)]).toEqual([0, {}]);
    }
  });

  test('all succeed if the home directory does not exist yet', () => {
    for (let round = 0; round < 8; round++) {
      const { HOME, options } = newHome();
      options.env.HOME = `${HOME}/new`;
      const code = `${PROGRAM} --uninstall >/dev/null`;
      expect([shell('bash', code, options).status, snapshot(HOME)]).toEqual([0, {}]);
      expect(together(options, INSTALL, INSTALL, INSTALL)).toEqual(success(0, 0, 0));
      expect(shell('bash', '~/.local/bin/which-ts --canonical t', options)).toEqual(
        success(`${tools}/t`),
      );
    }
  });

  /**
   * Runs `flag` while another process, whose arguments include `otherFlag`, has a lock file in
   * `directory`. Our clock runs fast, so that the wait for the lock ends at once.
   */
  function startBesideLock(options, directory, otherFlag, flag) {
    const hurry = `${tree({ 'hurry.cjs': file('let now = 0; Date.now = () => (now += 20_000);') })}/hurry.cjs`;
    const code = `: >"$1/.which-ts-lock-$$"
      "$2" -r ${hurry} "$3" ${flag}; status=$?; /bin/rm "$1/.which-ts-lock-$$"; exit $status`;
    return shell('bash', code, { ...options, args: [otherFlag, directory, process.execPath, BIN] });
  }

  describe.each([
    ['a writable home', [], ''],
    ['a read-only home', [''], '.local'],
    ['a read-only home and ~/.local', ['', '.local'], '.local/bin'],
  ])('in %s', (_, readOnly, lockDirectory) => {
    test.skipIf(readOnly.length > 0 && lacks('a second user'))(
      'no run changes a file while another has the lock',
      () => {
        const { HOME, options, start, installed } = newHome({
          '.local/bin': directory(),
          '.local/share': directory(),
        });
        for (const name of readOnly) chmodSync(`${HOME}/${name}`, 0o555);
        expect(start('--install').status).toBe(0);
        const before = snapshot(HOME);
        for (const otherFlag of ['--install', '--uninstall'])
          for (const flag of ['--install', '--uninstall'])
            expect(startBesideLock(options, `${HOME}/${lockDirectory}`, otherFlag, flag)).toEqual(
              refusal('another --install or --uninstall is running'),
            );
        expect(snapshot(HOME)).toEqual(before);
        expect(together(options, INSTALL, INSTALL, INSTALL)).toEqual(success(0, 0, 0));
        expect(installed('--uninstall').status).toBe(0);
      },
    );
  });

  test.skipIf(lacks('a second user'))('a run that cannot take the lock says why', () => {
    const { HOME, start } = newHome();
    start('--install');
    for (const name of ['', '.local', '.local/bin']) chmodSync(`${HOME}/${name}`, 0o555);
    const before = snapshot(HOME);
    for (const flag of ['--install', '--uninstall'])
      expect(start(flag)).toEqual(refusal('cannot take the lock in .*: permission denied'));
    expect(snapshot(HOME)).toEqual(before);
  });

  /**
   * Starts --install with a pause before its first rename, and waits until it has begun to write.
   */
  const startSlowly = (strace) =>
    `${strace} -o /dev/null -e inject=/^rename:delay_enter=1500000:when=1 ${INSTALL} >/dev/null &
    until [ -e ~/${DATA}/package-*.files ]; do /bin/sleep 0.05; done 2>/dev/null`;

  test.skipIf(lacks('strace'))('a second run waits for a slow first run', () => {
    const { options, installed } = newHome();
    const code = `${startSlowly(locate('strace'))}; ${INSTALL} >/dev/null && wait $!`;
    expect(shell('bash', code, options)).toEqual(success());
    expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
  });

  test('two runs of the installed copy leave a working copy', () => {
    const { options, start, installed } = newHome();
    start('--install');
    // One run may fail, because the other removes the files that it is running from.
    expect(together(options, 'which-ts --install', 'which-ts --install').stdout).toMatch(/^0$/m);
    expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
  });

  test('the installed copy refuses clearly if another run has replaced it', () => {
    // This code runs a whole other installer just before the first write, which takes the lock.
    const overtake = `const fs = require('node:fs'), write = fs.writeFileSync;
      fs.writeFileSync = (...args) => {
        fs.writeFileSync = write;
        require('node:child_process').execFileSync(process.execPath, [${JSON.stringify(BIN)}, '--install']);
        return write(...args);
      };`;
    const { HOME, options, start, installed } = newHome({ 'overtake.cjs': file(overtake) });
    start('--install');
    const args = ['-r', `${HOME}/overtake.cjs`, `${HOME}/${DATA}/package/bin/which`, '--install'];
    expect(run(process.execPath, args, options)).toEqual(refusal('has just removed this copy'));
    expect(installed('--canonical', 't')).toEqual(success(`${tools}/t`));
  });

  test.each([
    ['has ended', 2 ** 22 - 1],
    ['is another program', 1],
  ])('a lock is removed if its process %s', (_, pid) => {
    const { HOME, start } = newHome({ [`.which-ts-lock-${pid}`]: file() });
    expect([start('--install').status, readdirSync(HOME)]).toEqual([0, ['.local']]);
  });
});
