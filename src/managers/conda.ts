import type { Manager } from './manager';

export const conda: Manager = {
  name: 'conda',
  roots: '~/miniconda3 ~/anaconda3 ~/miniforge3 ~/mambaforge ~/micromamba ~/.conda'.split(' '),
  versions: ['bin', 'envs/*/bin'],
};
