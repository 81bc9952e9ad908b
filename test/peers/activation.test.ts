// Pastes the fixes that activate real environments into real shells, and checks which Python runs.
import { beforeAll, describe, expect, test } from 'vitest';
import { BASE, CONDA_NEEDS, CONDA_USER, createEnvironment, installConda } from '../support/conda';
import { bare, lines, run } from '../support/run';
import { lacks, locate } from '../support/tools';
import { command, file, link, plant, tree } from '../support/tree';

const ACTIVATE_OTHER = {
  bash: '. @/activate',
  zsh: '. @/activate',
  fish: 'source @/activate.fish',
  tcsh: 'set prompt; source @/activate.csh',
  pwsh: '& @/Activate.ps1',
};
const MANIFEST = '[workspace]\nname = "b"\nchannels = []\nplatforms = ["linux-64"]\n';
const fixIn = (screen) => /^ {2}(?:fix|to use that copy instead): (.*)/m.exec(screen)?.[1];

describe.skipIf(lacks(...CONDA_NEEDS, 'pixi'))('the fix that activates an environment', () => {
  const projects = tree();
  const ROOTS = { venv: 'venv/.venv', conda: 'conda/env', pixi: 'pixi/.pixi/envs/default' };
  const tools = tree({ pixi: link(locate('pixi')) });
  // conda's base is active, as it is after `conda init`.
  const env = {
    ...CONDA_USER.env,
    ...{ CONDA_PREFIX: BASE, CONDA_EXE: `${BASE}/bin/conda`, CONDA_SHLVL: '1' },
    PATH: `${BASE}/bin:${BASE}/condabin:${tools}:${CONDA_USER.env.PATH}`,
  };

  beforeAll(() => {
    installConda();
    for (const root of [ROOTS.venv, 'other/.venv'])
      run(`${BASE}/bin/python`, ['-m', 'venv', '--without-pip', `${projects}/${root}`]);
    plant(projects, { 'pixi/pixi.toml': file(MANIFEST) });
    // pixi only has to lock the empty manifest. micromamba can fill the environment while offline.
    expect(run(locate('pixi'), ['lock'], { cwd: `${projects}/pixi`, env }).status).toBe(0);
    for (const root of [ROOTS.conda, ROOTS.pixi])
      createEnvironment(`${projects}/${root}`, 'python=3.12');
    for (const root of Object.values(ROOTS)) plant(projects, { [`${root}/bin/flask`]: command });
  });

  /** Runs `before`, asks about `name`, and returns what happens after the fix in a second shell. */
  function follow(shell, before, name, options) {
    const type = (...code) => {
      const [program, ...flags] = bare(shell);
      return run(
        program,
        [...flags, `${tree({ 'run.ps1': file(lines(...code)) })}/run.ps1`],
        options,
      );
    };
    const fix = fixIn(type(before, `which-ts -e ${name}`, "echo ''").stdout);
    const ask = ["python -c 'import sys; print(sys.prefix)'", 'which-ts -e --json python flask'];
    const { stdout, stderr } = type(before, fix, ...ask);
    const [, prefix, json] = /(.*)\n(\{\n[\s\S]*)/.exec(stdout) ?? [stdout + stderr];
    const codes = JSON.parse(json).results.flatMap(({ findings }) =>
      findings.map(({ code }) => code),
    );
    return { prefix, stderr, isOutside: codes.includes('outside-environment') };
  }

  describe.each(Object.keys(ACTIVATE_OTHER))('in %s', (shell) => {
    // pixi cannot activate an environment in tcsh.
    const kinds = Object.keys(ROOTS).filter((kind) => shell !== 'tcsh' || kind !== 'pixi');
    const it = test.skipIf(lacks(shell));

    it.each(kinds)(
      "enters the project's %s environment from base and from another project",
      (kind) => {
        const options = { cwd: `${projects}/${kind}`, env };
        const entered = { prefix: `${projects}/${ROOTS[kind]}`, stderr: '', isOutside: false };
        expect(follow(shell, shell === 'tcsh' ? 'set prompt' : '', 'python', options)).toEqual(
          entered,
        );
        const inOther = ACTIVATE_OTHER[shell].replace('@', `${projects}/other/.venv/bin`);
        expect(follow(shell, inOther, 'flask', options)).toEqual(entered);
      },
    );
  });

  test.each(['conda', 'pixi'])(
    'enters a %s environment in a strict script that has inherited a virtual one',
    (kind) => {
      const other = `${projects}/other/.venv`;
      const inherited = { ...env, VIRTUAL_ENV: other, PATH: `${other}/bin:${env.PATH}` };
      expect(
        follow('bash', 'set -e', 'flask', { cwd: `${projects}/${kind}`, env: inherited }),
      ).toEqual({
        prefix: `${projects}/${ROOTS[kind]}`,
        stderr: '',
        isOutside: false,
      });
    },
  );

  test.for(['bash', 'fish', 'pwsh'])(
    'uses micromamba in %s if there is no conda',
    (shell, { skip }) => {
      skip(lacks(shell));
      const withoutConda = { ...CONDA_USER.env, HOME: tree(), MAMBA_EXE: locate('micromamba') };
      expect(follow(shell, '', 'flask', { cwd: `${projects}/conda`, env: withoutConda })).toEqual({
        prefix: `${projects}/${ROOTS.conda}`,
        stderr: '',
        isOutside: false,
      });
    },
  );
});
