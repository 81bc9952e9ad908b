// Follows the advice of --explain in real conda environments and virtual environments.
import { renameSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  BASE,
  CONDA_NEEDS,
  CONDA_USER,
  createEnvironment,
  inCondaShell,
  installConda,
} from '../support/conda';
import { shell } from '../support/run';
import { lacks } from '../support/tools';
import { plant, script, tree } from '../support/tree';

const unwrap = (screen) => screen.replace(/\n {4}/g, ' ');
const explain = (before, name, options) =>
  unwrap(inCondaShell(`${before}\nwhich-ts -e ${name}`, options).stdout);
const fixIn = (screen) => /^ {2}(?:fix|to use that copy instead): (.*)/m.exec(screen)?.[1];

describe.skipIf(lacks(...CONDA_NEEDS))('with real conda', () => {
  beforeAll(installConda);

  test.each(['python', 'pip', 'conda', 'openssl'])(
    'other environments are not rivals of %s while an environment is active',
    (name) => {
      expect(explain('conda activate web', name)).not.toMatch(
        /another copy.*miniforge3|shadows.*miniforge3|instead:|fix:/,
      );
    },
  );

  test('conda is found in condabin, and the fix keeps the active environment', () => {
    const before = `conda activate web; unset -f conda; PATH=\${PATH//${BASE.replaceAll('/', '\\/')}\\/condabin:}`;
    const fix = fixIn(explain(before, 'conda'));
    expect(inCondaShell(`${before}; ${fix}; command -v conda python`).stdout).toBe(
      `${BASE}/condabin/conda\n${BASE}/envs/web/bin/python\n`,
    );
  });

  test('an environment that is stacked on base does not shadow base', () => {
    expect(explain('conda activate --stack web', 'python')).not.toContain('~/miniforge3/bin');
  });

  test("after `conda deactivate`, the cause is conda's state and not a line of ~/.bashrc", () => {
    const screen = explain('conda deactivate', 'cph');
    expect(screen).toContain("conda's base environment is not active\n");
    expect(inCondaShell(`conda deactivate; ${fixIn(screen)}; cph --version`).status).toBe(0);
    expect(explain(`PATH=$PATH:${BASE}/bin`, '')).toMatch(/miniforge3\/bin is listed again\n/);
  });

  test("without conda's set-up, the line that sets it up is reported", () => {
    expect(unwrap(shell('bash', 'which-ts -e cph', CONDA_USER).stdout)).toContain(
      'is not active; line 4 of ~/.bashrc sets up conda',
    );
  });

  test('a fix leaves base, but not an environment that the user has chosen', () => {
    expect(fixIn(explain('', 'black'))).toMatch(/; conda activate ~\/miniforge3\/envs\/ml$/);
    const screen = explain('conda activate web', 'black');
    expect(screen).toContain('envs/ml/bin, which is not on PATH; that conda environment is not');
    expect(fixIn(screen)).toBeUndefined();
  });

  test('a moved environment must be recreated, and no fix leaves it', () => {
    const root = tree();
    createEnvironment(`${root}/old`, 'python=3.12 pip');
    renameSync(`${root}/old`, `${root}/new`);
    const activate = `conda activate ${root}/new`;
    expect(inCondaShell(`${activate}; pip --version`).status).not.toBe(0);
    const screen = explain(activate, 'pip');
    expect(screen).toContain('the conda environment was moved, and must be recreated');
    expect(screen).not.toMatch(/fix:|instead:|miniforge3/);
    expect(explain(`${activate}; mv ${root}/new ${root}/newer`, 'pip')).toMatch(
      /the active conda environment \S+ was moved or deleted/,
    );
  });

  test.each(['activate', 'deactivate'])("base's %s script must be sourced", (name) => {
    const screen = explain('', name);
    expect(screen).toContain('must be sourced');
    expect(fixIn(screen)).toBeUndefined();
  });

  describe('an environment that was created with --prefix', () => {
    const project = tree();
    const home = tree();
    beforeAll(() => createEnvironment(`${project}/env`, 'python=3.12 black', home));

    test('is preferred in its project, and is activated by conda', () => {
      const screen = explain('', 'black', { cwd: project });
      expect(screen).toContain(`${project}/env/bin, which is not on PATH; that conda environment`);
      expect(fixIn(screen)).toContain(`; conda activate ${project}/env`);
      const { stdout } = inCondaShell(`${fixIn(screen)}; black --version && command -v black`);
      expect(stdout).toContain(`${project}/env/bin/black`);
    });

    test('is found elsewhere through ~/.conda/environments.txt', () => {
      const env = { ...CONDA_USER.env, HOME: home };
      expect(shell('bash', 'which-ts -e black', { env }).stdout).toContain(`${project}/env/bin`);
    });
  });

  test.for(['bash', 'fish', 'pwsh'])('the fixes work when pasted into %s', (name, { skip }) => {
    skip(lacks(name));
    const env = { ...CONDA_USER.env, SHELL: name };
    const fixFor = (before, command) =>
      fixIn(shell(name, `${before} which-ts -e ${command}; echo ''`, { env }).stdout);
    const first = fixFor('', 'black');
    expect(first).toMatch(/ hook.*; conda activate \S+envs\/ml'?$/);
    const setUp = first.replace(/conda activate.*/, '');
    const second = fixFor(setUp, 'black');
    for (const code of [first, `${setUp} ${second}`]) {
      const { stdout, stderr } = shell(name, `${code}; black --version`, { env });
      expect([stdout, stderr]).toEqual([expect.stringMatching(/^black, /), '']);
    }
  });

  test('a virtual environment is not left for conda, and a moved one gets no fix', () => {
    const root = tree();
    inCondaShell(`python -m venv --without-pip ${root}/old/.venv`);
    plant(root, { 'old/.venv/bin/mytool': script(`#!${root}/old/.venv/bin/python\n`) });
    const activate = `. ${root}/old/.venv/bin/activate`;
    expect(explain(activate, 'python')).not.toContain('shadows ~/miniforge3');
    for (const name of ['black', 'pip'])
      expect(fixIn(explain(`conda deactivate; ${activate}`, name))).toBeUndefined();

    renameSync(`${root}/old`, `${root}/new`);
    expect(explain('', 'mytool', { cwd: `${root}/new` })).toMatch(
      /^mytool was not found\n {2}it is in \S+new\/\.venv\/bin, .* would not start .* was moved, and must be recreated\n$/,
    );
  });
});
