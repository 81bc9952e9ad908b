// conda is a package manager that installs Python and other tools into named environments.
// which-ts treats each environment as a version. mamba and micromamba use the same layout.
import { isAbsent } from '../inspect/file-queries';
import type { Search } from '../resolver/search';
import type { Manager } from './manager';

export const conda: Manager = {
  name: 'conda',
  roots: [
    // CONDA_EXE is `<base environment>/bin/conda`, so going up two levels gives conda's root.
    '$CONDA_EXE/../..',
    '$MAMBA_ROOT_PREFIX',
    '~/miniconda3',
    '~/anaconda3',
    '~/miniforge3',
    '~/mambaforge',
    '~/micromamba',
    '~/.conda',
  ],
  programPaths: ['condabin/conda', 'bin/conda'],
  versionDirectories: ['bin', 'envs/*/bin'],
  isVersion: isEnvironment,
  nameVersion: ({ version = 'base' }) => ({ version }),
  readPinned: (_query, search) => readActiveEnvironment(search),
  readDefault: () => ['base'],
  shellFunction: { name: 'conda' },
  // This pattern matches `conda shell.bash hook` and `. /opt/conda/etc/profile.d/conda.sh`.
  startupLine: /\bconda['"]? .*\bhook\b|(\.|source) .*\/conda\.(sh|csh|fish)\b/,
  setup: {
    variable: 'CONDA_EXE',
    command: {
      posix: 'eval "$({program} shell.posix hook)"',
      fish: '{program} shell.fish hook | source',
    },
  },
  useCommand: 'conda activate {prefix}',
  worksFromPath: true,
};

/** Matches /bin, /usr/bin and /usr/local/bin. */
const SYSTEM_BIN = /^(\/usr(\/local)?)?\/+bin$/;

/**
 * Checks whether a `bin` directory belongs to a conda environment. A Linux distribution may install
 * conda in /usr/bin, but /usr is an environment only if /usr/conda-meta exists.
 */
function isEnvironment(directory: string, search: Search): boolean {
  return !SYSTEM_BIN.test(directory) || !isAbsent(`${directory}/../conda-meta`, search);
}

function readActiveEnvironment({ system }: Search): string[] {
  const name = system.env('CONDA_DEFAULT_ENV');
  return name ? [name] : [];
}
