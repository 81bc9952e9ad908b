// Volta is a version manager for Node and its package managers. On Unix, every shim is a symlink
// to the program `volta-shim`.
import type { Manager } from './manager';
import { createLeadingEntriesFinder, type LaunchInfo } from './shim-path';

export const volta: Manager = {
  name: 'Volta',
  roots: ['~/.volta', '$VOLTA_HOME', '$LOCALAPPDATA/Volta'],
  pathDirectories: ['bin'],
  versionDirectories: ['tools/image/*/*/bin'],
  shims: {
    directory: /\/Local\/Volta\/bin$/i,
    binaries: ['volta-shim'],
    whichCommand: 'volta which',
  },
  addsToPath: {
    entry: /\/tools\/image\/node\/.*/,
    variable: '_VOLTA_TOOL_RECURSION',
    startedThisProcess: wasStartedByShim,
    findAddedRange: createLeadingEntriesFinder(/\/tools\/image\//),
  },
};

/**
 * Checks whether Volta's shim started this process.
 * The shim keeps running while its command runs, so the shim would be our parent process.
 */
function wasStartedByShim({ parent, env, root }: LaunchInfo): boolean {
  if (parent) return parent.program.endsWith('/volta-shim');
  // The parent process is known only on Linux. On other systems, check whether the shell ran
  // Volta's shim for which-ts. A shell sets `$_` to the path of the command that it runs.
  return Boolean(env('_')?.startsWith(`${root}/bin/which`));
}
