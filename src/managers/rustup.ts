import type { Manager } from './manager';

export const rustup: Manager = {
  name: 'rustup',
  shims: { binaries: ['rustup', 'rustup-init'], whichCommand: 'rustup which' },
};
