// proto is a version manager for many tools. It installs each version in `tools/<tool>/<version>`,
// and runs the commands through shims.
import type { Manager } from './manager';
import { createLeadingEntriesFinder, createParentCheck } from './shim-path';

export const proto: Manager = {
  name: 'proto',
  roots: ['$PROTO_HOME', '~/.proto'],
  pathDirectories: ['bin', 'shims'],
  versionDirectories: ['tools/*/*/bin'],
  startupLine: /\bproto['"]? activate\b/,
  shims: { directory: /\/\.?proto\/shims$/, whichCommand: 'proto bin' },
  addsToPath: {
    entry: /\/tools\/node\/.*/,
    variable: 'PROTO_SHIM_NAME',
    startedThisProcess: createParentCheck('PROTO_SHIM_NAME'),
    findAddedRange: createLeadingEntriesFinder(/\/tools\/(node|npm|pnpm|yarn)\//),
  },
};
