// rustup installs and selects Rust toolchains. Its shims, such as `cargo` and `rustc`, are symlinks
// or hard links to the rustup program.
import type { Manager } from './manager';

export const rustup: Manager = {
  name: 'rustup',
  shims: {
    binaries: ['rustup', 'rustup-init'],
    hardLinkTarget: 'rustup',
    whichCommand: 'rustup which',
  },
};
