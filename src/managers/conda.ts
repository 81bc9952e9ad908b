import type { Manager } from './manager';

export const conda: Manager = {
  name: 'conda',
  roots: '~/miniconda3 ~/anaconda3 ~/miniforge3 ~/mambaforge ~/micromamba ~/.conda'.split(' '),
  versions: ['bin', 'envs/*/bin'],
  programs: ['condabin/conda', 'bin/conda'],
  shellFunction: { name: 'conda' },
  setUp: {
    variable: 'CONDA_EXE',
    startupLine: /\/conda['"]? .*\bhook\b/,
    command: {
      posix: 'eval "$({program} shell.posix hook)"',
      fish: '{program} shell.fish hook | source',
    },
  },
  use: 'conda activate {prefix}',
  worksFromPath: true,
};
