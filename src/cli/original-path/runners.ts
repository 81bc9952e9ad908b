// Describes the package runners that add entries to the front of PATH before they run a program:
// npx, bunx, `pnpm dlx` and `yarn dlx`.
import type { ProcessStart, System } from '../../core/resolver/system';

interface Runner {
  name: string;
  /**
   * Checks whether this runner started which-ts directly, as in `npx which-ts`. Returns false if
   * the runner started another program and which-ts only inherited the runner's variables.
   */
  startedWhich(env: System['env'], launch: ProcessStart): boolean;
  /** The runner prepends several directories to PATH. This pattern matches the last of them. */
  lastAddedEntry: RegExp;
}

/** Matches a command that runs which-ts: `which`, `"which-ts"`, `which-ts@1` or `which node`. */
const WHICH_COMMAND = /^(["']?)which(-ts)?\1(\s|@|$)/;

export const RUNNERS: Runner[] = [
  {
    name: 'npx',
    startedWhich: (env) => isWhichLifecycleScript(env, 'npx'),
    lastAddedEntry: /[\\/]node-gyp-bin$/,
  },
  {
    name: 'bunx',
    startedWhich: (env, { script }) =>
      isWhichLifecycleScript(env, 'bunx') || isInTemporaryInstall(script, 'bunx-', env),
    lastAddedEntry: /^(\w:)?[\\/]node_modules[\\/]\.bin$/,
  },
  {
    name: 'pnpm dlx',
    startedWhich: (env, { script }) => isInTemporaryInstall(script, 'dlx', env),
    lastAddedEntry: /[\\/]dlx[\\/-].*[\\/]\.bin$/,
  },
  {
    name: 'yarn dlx',
    startedWhich: (_, { script }) => script.includes('xfs-') && /[\\/]dlx-\d+[\\/]/.test(script),
    lastAddedEntry: /[\\/]xfs-\w+$/,
  },
];

/**
 * Checks whether the runner `runnerName`, such as npx, started which-ts. The runner puts its name
 * in `npm_lifecycle_event`, and the command that it runs in `npm_lifecycle_script`.
 */
function isWhichLifecycleScript(env: System['env'], runnerName: string): boolean {
  if (env('npm_lifecycle_event') !== runnerName) return false;
  return WHICH_COMMAND.test(env('npm_lifecycle_script') ?? '');
}

/**
 * Checks whether the file `script` is in a temporary `node_modules` directory that a package runner
 * created. That directory must meet two conditions:
 * - Its path contains `marker`, such as `bunx-`.
 * - Its path appears at the start of PATH.
 */
function isInTemporaryInstall(script: string, marker: string, env: System['env']): boolean {
  const index = script.indexOf('node_modules');
  if (index < 0) return false;
  const nodeModules = `${script.slice(0, index)}node_modules`;
  return nodeModules.includes(marker) && Boolean(env('PATH')?.startsWith(nodeModules));
}
