// Tests the cases around the rule for environments that environment-table.test.ts does not combine.
import { describe, expect, test, vi } from 'vitest';
import { Machine } from '../../support/environment-machine';

const summarize = (findings) => findings.map(({ message, fix }) => [message, fix]);
const says = (text) => expect.stringContaining(text);

test.each([
  ['b-venv', '. ~/b/.venv/bin/activate'],
  ['a-venv', '. ~/a/.venv/bin/activate'],
  ['web', says('conda activate ~/miniforge3/envs/web')],
])('%s is activated again if it is active, but not on PATH', (id, fix) => {
  const machine = new Machine('posix');
  machine.install(id, 'tool');
  machine.activate(id);
  machine.entries.shift();
  expect(summarize(machine.explain('tool'))).toEqual([[says('is active, so PATH should'), fix]]);
});

test.each(['symlinkSync', 'linkSync'])(
  "the project's Python is another copy, even if %s has made it from base's",
  (makeLink) => {
    const machine = new Machine('posix');
    machine.activate('base');
    machine.create('b-venv');
    const python = `${machine.install('base', 'python')}/python`;
    machine.volume[makeLink](python, machine.at('b/.venv/bin/python'));
    expect(machine.explain('python')).toMatchObject([{ fix: '. ~/b/.venv/bin/activate' }]);
    machine.activate('b-venv');
    expect(machine.explain('python')).toEqual([]);
  },
);

test('a link into an environment is the same copy, as pipx makes it', () => {
  const machine = new Machine('posix');
  machine.volume.symlinkSync(`${machine.install('b-venv', 'tool')}/tool`, '/usr/bin/tool');
  expect(machine.explain('tool')).toEqual([]);
});

test('a broken Python in the active environment does not make a fix of leaving it', () => {
  const machine = new Machine('posix');
  machine.activate('a-venv');
  machine.write('a/.venv/bin/pip', '#!/gone/python\n');
  machine.install('b-venv', 'pip');
  expect(machine.explain('pip')).toMatchObject([{ isFatal: true }, { isAlternative: true }]);
});

describe('the nearest project', () => {
  test('may have an environment of any name above the working directory', () => {
    const machine = new Machine('posix');
    machine.install('a-venv', 'tool');
    machine.write('a/src/x');
    machine.volume.renameSync(machine.at('a/.venv'), machine.at('a/py'));
    machine.write('a/py/bin/activate', `VIRTUAL_ENV="${machine.at('a/py')}"`);
    machine.cwd = 'a/src';
    expect(machine.explain('tool')).toMatchObject([{ fix: '. ~/a/py/bin/activate' }]);
  });

  test('hides the project above it', () => {
    const machine = new Machine('posix');
    machine.install('b-venv', 'tool');
    machine.write('b/sub/x');
    machine.cwd = 'b/sub';
    expect(machine.explain('tool')).toMatchObject([{ fix: '. ~/b/.venv/bin/activate' }]);
    machine.write('b/sub/.venv/pyvenv.cfg');
    machine.addProgram('b/sub/.venv/bin', 'python');
    expect(summarize(machine.explain('tool'))).toEqual([[says('another virtual'), undefined]]);
  });

  test.each(['/home/me', '/home/me/', '/link'])(
    'is not searched for in the folders of the home directory, with HOME=%s',
    (home) => {
      const machine = new Machine('posix');
      machine.volume.symlinkSync('/home/me', '/link');
      machine.write('Documents/x');
      Object.assign(machine, { cwd: '.' }).variables.HOME = home;
      const stat = vi.spyOn(machine.volume, 'statSync');
      expect(machine.explain('ls')).toEqual([]);
      expect(stat.mock.calls.flat().join()).not.toContain('Documents');
      expect(stat.mock.calls.flat()).toContain('/home/me/.venv');
    },
  );
});

describe.each(['posix', 'windows'])('in the %s layout', (layout) => {
  test.each(['b/.venv-new', 'b/.ven', 'x/home/me/b/.venv', 'a/.venv'])(
    'a virtual environment that was created as %s gets no fix',
    (oldRoot) => {
      const machine = new Machine(layout);
      const directory = machine.install('b-venv', 'tool');
      machine.create('a-venv');
      machine.write(`${directory}/activate`, `export VIRTUAL_ENV='${machine.at(oldRoot)}'`);
      machine.write(`${directory}/activate.bat`, `set VIRTUAL_ENV=${machine.at(oldRoot)}\r\n`);
      for (const caller of ['cmd', 'powershell'])
        expect(summarize(machine.explain('tool', caller))).toEqual([
          [says('was moved'), undefined],
        ]);
    },
  );

  test('conda itself is found in condabin, so that the active environment stays', () => {
    const machine = new Machine(layout);
    machine.activate('web');
    expect(machine.explain('conda').filter(({ code }) => code !== 'needs-shell')).toEqual([]);
    machine.entries = machine.entries.filter((entry) => !entry.endsWith('condabin'));
    expect(machine.explain('conda')).toMatchObject([
      { fix: expect.stringMatching(/PATH.*condabin"?$/) },
    ]);
  });

  test('the environment of pixi global is named only for a command that it does not export', () => {
    const machine = new Machine(layout);
    machine.install('pixi-global', 'tool');
    expect(summarize(machine.explain('tool'))).toEqual([[says('pixi environment'), undefined]]);
    machine.addProgram('.pixi/bin', 'tool');
    machine.entries.push(machine.at('.pixi/bin'));
    expect(machine.explain('tool')).toEqual([]);
  });
});

test.each([
  ['goes through a symlink', 'VIRTUAL_ENV="/link/b/.venv"'],
  ['is relocatable', `VIRTUAL_ENV=''"$(dirname -- "$(realpath -- "$SCRIPT_PATH")")"''`],
])('a virtual environment whose script %s was not moved', (_, line) => {
  const machine = new Machine('posix');
  machine.volume.symlinkSync('/home/me', '/link');
  machine.write(`${machine.install('b-venv', 'tool')}/activate`, line);
  expect(machine.explain('tool')).toMatchObject([{ fix: '. ~/b/.venv/bin/activate' }]);
});

describe('on Windows', () => {
  test.each([
    ['cmd', 'call "C:\\Users\\me\\b\\.venv\\Scripts\\activate.bat"'],
    ['powershell', "& 'C:\\Users\\me\\b\\.venv\\Scripts\\Activate.ps1'"],
    ['git-bash', '. /c/Users/me/b/.venv/Scripts/activate'],
  ])('%s activates a virtual environment with its own script', (caller, fix) => {
    const machine = new Machine('windows');
    machine.install('b-venv', 'tool');
    expect(machine.explain('tool', caller)).toMatchObject([{ fix }]);
  });

  test.each(['.', 'Scripts', 'bin', 'Library/bin', 'Library/usr/bin', 'Library/mingw-w64/bin'])(
    "a conda environment's directory %s is searched, and is quiet once it is active",
    (directory) => {
      const machine = new Machine('windows');
      machine.create('web');
      machine.addProgram(`miniforge3/envs/web/${directory}`, 'tool');
      const fix = expect.stringMatching(/conda\.exe' shell\.powershell .* activate '.*\\web'$/);
      expect(machine.explain('tool', 'powershell')).toMatchObject([{ fix }]);
      machine.addProgram(`miniforge3/${directory}`, 'tool');
      machine.activate('web');
      expect([machine.explain('tool'), machine.explain()]).toEqual([[], []]);
    },
  );

  test('the directories of a deleted conda environment are problems', () => {
    const machine = new Machine('windows');
    machine.activate('web');
    machine.volume.rmSync(machine.toStored('miniforge3/envs/web'), { recursive: true });
    expect(machine.explain()).toHaveLength(6);
  });
});

describe('environments.txt', () => {
  const explainWith = (marker, deadLines) => {
    const machine = new Machine('posix');
    machine.addProgram('/data/x/y/bin', 'tool');
    machine.write(`/data/x/y/${marker}`);
    machine.write(
      '.conda/environments.txt',
      `${`/gone/${'x'.repeat(60)}\n`.repeat(deadLines)}/data/x/y\n`,
    );
    return machine.explain('tool').map(({ path }) => path);
  };

  test('is read to its end', () => {
    expect(explainWith('conda-meta/history', 5000)).toEqual(['/data/x/y/bin/tool']);
  });

  test('may list a directory that is no longer an environment', () => {
    expect(explainWith('leftover', 0)).toEqual([]);
  });
});

test.each(['pip', 'pip3', 'python3.12'])(
  'no fix offers a %s from outside the active environment',
  (name) => {
    const machine = new Machine('posix');
    machine.addProgram('.local/bin', name);
    expect(machine.explain(name)).toMatchObject([{ fix: says('.local/bin') }]);
    machine.activate('b-venv');
    expect(machine.explain(name)).toMatchObject([{ code: 'not-on-path', fix: undefined }]);
  },
);

test.each([
  ['/data/conda', '.bashrc', 'export PATH=/data/conda/bin:$PATH'],
  ['/data/conda', '.conda/environments.txt', '/data/conda'],
  ['/home/me/conda', 'notes', ''],
])('a conda in %s is found through %s, and can activate its own base', (root, file, text) => {
  const machine = new Machine('posix');
  machine.volume.mkdirSync('/data');
  machine.addProgram('miniforge3/bin', 'tool');
  machine.volume.renameSync(machine.at('miniforge3'), root);
  machine.volume.chmodSync('/data', 0o755);
  machine.write(file, text);
  expect(machine.explain('conda')).toMatchObject([{ fix: `export PATH="$PATH":${root}/condabin` }]);
  expect(machine.explain('tool')).toMatchObject([{ fix: says('conda activate') }]);
});

test('a directory with its own Python goes behind the active environment', () => {
  const machine = new Machine('posix');
  for (const name of ['tool', 'python']) machine.addProgram('.pixi/bin', name);
  expect(machine.explain('tool')).toMatchObject([
    { fix: 'export PATH=/home/me/.pixi/bin:"$PATH"' },
  ]);
  machine.activate('b-venv');
  expect(machine.explain('tool')).toMatchObject([
    { fix: 'export PATH="$PATH":/home/me/.pixi/bin' },
  ]);
});

test("among a project's environments, a usual name comes first", () => {
  const machine = new Machine('posix');
  machine.addProgram(machine.system, 'python');
  machine.install('b-venv', 'python');
  machine.write('b/.venv-docs/pyvenv.cfg');
  machine.addProgram('b/.venv-docs/bin', 'python');
  expect(machine.explain('python')).toMatchObject([{ fix: '. ~/b/.venv/bin/activate' }]);
});
