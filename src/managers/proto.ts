import type { Manager } from './manager';
import { addedInFront, parentLacks } from './shim-path';

export const proto: Manager = {
  name: 'proto',
  roots: ['~/.proto'],
  commands: ['bin', 'shims'],
  shims: { directory: /\/\.?proto\/shims$/, whichCommand: 'proto bin' },
  addsToPath: {
    entry: /\/tools\/node\/.*/,
    variable: 'PROTO_SHIM_NAME',
    startedUs: parentLacks('PROTO_SHIM_NAME'),
    added: addedInFront(/\/tools\/(node|npm|pnpm|yarn)\//),
  },
};
