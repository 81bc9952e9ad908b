// conda is a package manager that installs Python and other tools into named environments.
// mamba and micromamba use the same layout. explain/missing/environment-rule.ts decides what to say
// about an environment, so conda's versions only serve to find the environments.
import { decodeText } from '../../core/definitions/decode-text';
import type { Search } from '../../core/resolver/search';
import { isAbsent, isSameFile } from '../file-queries/file-queries';
import { findRoots, listVersions } from './installed';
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
  programPaths: ['condabin/conda', 'bin/conda', 'Scripts/conda.exe'],
  versionDirectories: ['bin', 'envs/*/bin'],
  isVersion: isEnvironment,
  shellFunction: { name: 'conda' },
  // This pattern matches `conda shell.bash hook` and `. /opt/conda/etc/profile.d/conda.sh`.
  startupLine: /\bconda['"]? .*\bhook\b|(\.|source) .*\/conda\.(sh|csh|fish)\b/,
  setup: {
    variable: 'CONDA_EXE',
    command: {
      posix: 'eval "$({program} shell.posix hook)"',
      fish: '{program} shell.fish hook | source',
      pwsh: '{program} shell.powershell hook | Out-String | Invoke-Expression',
      tcsh: '{program} shell.tcsh hook | source /dev/stdin',
      // conda's batch file needs no set-up.
      cmd: '',
    },
  },
};

/** conda does not remove the lines of deleted environments, so its record can grow long. */
const MAX_RECORD_BYTES = 2 ** 24;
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
 * Lists the top directories of conda's environments: those below its roots, and then those that it
 * has recorded in ~/.conda/environments.txt. The list may have duplicates.
 */
export function listCondaEnvironments(search: Search): string[] {
  const { system, platform } = search;
  const { dirname, isAbsolute, join } = platform.paths;
  const record = join(platform.home(system), '.conda/environments.txt');
  const recorded = decodeText(system.files.read(record, MAX_RECORD_BYTES))
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((root) => isAbsolute(root) && !isAbsent(`${root}/conda-meta`, search));
  return [...listVersions(conda, search).map(({ directory }) => dirname(directory)), ...recorded];
}

/**
 * Returns the base environment that `root` is, or that holds `root` as a named environment such as
 * `~/miniforge3/envs/web`. Returns undefined for any other environment.
 */
export function findCondaBase(root: string, search: Search): string | undefined {
  const { basename, dirname } = search.platform.paths;
  const base = basename(dirname(root)) === 'envs' ? dirname(dirname(root)) : root;
  const isRoot = findRoots(conda, search).some((one) => isSameFile(one, base, search));
  const looksLikeRoot = ['condabin', 'envs'].every((name) => !isAbsent(`${base}/${name}`, search));
  return isRoot || looksLikeRoot ? base : undefined;
}

/** Checks for conda's own environment, which conda activates in each new shell. */
export function isBaseEnvironment(root: string, search: Search): boolean {
  return findCondaBase(root, search) === root;
}
