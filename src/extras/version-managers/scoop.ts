// Scoop is a package manager for Windows. It creates a shim for each installed command, and keeps
// all shims in one directory on PATH.
import type { Manager } from './manager';

export const scoop: Manager = {
  name: 'Scoop',
  roots: ['$SCOOP', '~/scoop'],
  pathDirectories: ['shims'],
  shims: { directory: /\/scoop\/shims$/i, whichCommand: 'scoop which' },
};
