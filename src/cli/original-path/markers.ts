// Checks quickly whether a package runner (such as npx) or a version manager's shim may have added
// entries to PATH. Loading src/extras/version-managers would slow down simple lookups, so this file
// has a copy of the data about shims. test/extras/version-managers/list.test.ts checks that the
// copy is up to date.
//
// To support a new version manager, add its shim's environment variable to SHIM_VARIABLES. If the
// shim sets no variable, add a substring of its PATH entry to SHIM_ENTRY_PARTS.
import type { System } from '../../core/resolver/system';

/** Package runners such as npx set these environment variables. */
const RUNNER_VARIABLES = ['npm_config_user_agent', 'npm_lifecycle_event'];
/** The environment variables that are set by the shims of nodenv, mise, Volta and proto. */
export const SHIM_VARIABLES = [
  'NODENV_HOOK_PATH',
  '__MISE_SHIM',
  '_VOLTA_TOOL_RECURSION',
  'PROTO_SHIM_NAME',
];
/** Text to look for in PATH to detect the shim of asdf, which sets no identifying variable. */
export const SHIM_ENTRY_PARTS = ['/installs/nodejs/'];

export function mayHaveAddedEntries(env: System['env']): boolean {
  const pathList = env('PATH') ?? '';
  return (
    [...RUNNER_VARIABLES, ...SHIM_VARIABLES].some(env) ||
    SHIM_ENTRY_PARTS.some((part) => pathList.includes(part))
  );
}
