// nodenv is a version manager for Node that was forked from rbenv. Its shims run a command from the
// selected Node version, which comes from NODENV_VERSION or the nearest .node-version file.
import { createLeadingEntriesFinder, createParentCheck } from '../shim-path';
import { type MemberRules, readFirstWord } from './rules';

export const NODENV_RULES: MemberRules = {
  name: 'nodenv',
  tool: 'node',
  versionFile: '.node-version',
  parseVersionFile: readFirstWord,
  optionalPrefix: /^(node-)?v?/,
  splitsVariableAtColons: false,
  stopsAtEmptyFile: false,
  fallsBackToSystem: false,
  completeVersion: undefined,
  skipsUninstalled: undefined,
  looksBesideScript: ({ name }) => name === 'node',
  mayRunFromElsewhere: undefined,
  // nodenv's own npx hook is safe to ignore. It only removes the shims directory from npx's PATH.
  ignoredHooks: /\/exec\/npx\.bash$/,
  addsToPath: {
    // The shim adds `versions/<version>/bin` to PATH, except when the selected version is `system`.
    // The shim always adds nodenv's `libexec` directory, so the pattern matches that too.
    entry: /\/(versions\/[^/]+\/bin|libexec)$/,
    variable: 'NODENV_HOOK_PATH',
    startedThisProcess: createParentCheck('NODENV_HOOK_PATH'),
    findAddedRange: createLeadingEntriesFinder(/\/(libexec|(versions|plugins)\/[^/]+\/bin)$/),
  },
};
