// conda is a package manager that installs Python and other tools into named environments.
// which-ts treats each environment as a version. mamba and micromamba use the same layout.
import { decodeText } from '../../core/definitions/decode-text';
import type { Search } from '../../core/resolver/search';
import { uniqueBy } from '../../core/unique';
import { listProjectEnvironments, locateCommands } from '../file-queries/environments';
import { fileId, isAbsent } from '../file-queries/file-queries';
import { findRoots } from './installed';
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
  listOtherVersions: listOtherEnvironments,
  describeVersion: ({ version }) =>
    version === undefined ? "conda's base environment" : 'that conda environment',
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
      pwsh: '{program} shell.powershell hook | Out-String | Invoke-Expression',
    },
  },
  useCommand: 'conda activate {prefix}',
  worksFromPath: true,
};

const MAX_RECORD_BYTES = 2 ** 16;
/** Matches /bin, /usr/bin and /usr/local/bin. */
const SYSTEM_BIN = /^(\/usr(\/local)?)?\/+bin$/;

/**
 * Checks whether a `bin` directory belongs to a conda environment. A Linux distribution may install
 * conda in /usr/bin, but /usr is an environment only if /usr/conda-meta exists.
 */
function isEnvironment(directory: string, search: Search): boolean {
  return !SYSTEM_BIN.test(directory) || !isAbsent(`${directory}/../conda-meta`, search);
}

/**
 * Lists the environments that were created with `--prefix`: those of the current project, and those
 * that conda has recorded in ~/.conda/environments.txt.
 */
function listOtherEnvironments(search: Search): ReturnType<Required<Manager>['listOtherVersions']> {
  const { system, platform } = search;
  const { dirname, isAbsolute, join } = platform.paths;
  const inProject = listProjectEnvironments(search).filter(({ kind }) => kind === 'conda');
  const record = join(platform.home(system), '.conda/environments.txt');
  const recorded = decodeText(system.files.read(record, MAX_RECORD_BYTES))
    .split('\n')
    .map((line) => line.trim())
    .filter((root) => isAbsolute(root) && !isAbsent(`${root}/conda-meta`, search));
  const environments = [
    ...inProject.map(({ root }) => ({ root, project: dirname(root) })),
    ...recorded.map((root) => ({ root, project: undefined })),
  ];
  return uniqueBy(environments, ({ root }) => fileId(root, search))
    .filter(({ root }) => !isBaseEnvironment(root, search) && !isNamedEnvironment(root, search))
    .map(({ root, project }) => ({
      directory: locateCommands(root, search),
      version: root,
      project,
    }));
}

/**
 * Checks whether a directory is conda's own environment, which conda activates in each new shell.
 */
export function isBaseEnvironment(root: string, search: Search): boolean {
  return findRoots(conda, search).some((base) => fileId(base, search) === fileId(root, search));
}

/** Checks for an environment such as `~/miniforge3/envs/web`, which `versionDirectories` finds. */
function isNamedEnvironment(root: string, search: Search): boolean {
  const { basename, dirname } = search.platform.paths;
  return basename(dirname(root)) === 'envs' && isBaseEnvironment(dirname(dirname(root)), search);
}

function readActiveEnvironment({ system }: Search): string[] {
  const name = system.env('CONDA_DEFAULT_ENV');
  return name ? [name] : [];
}
