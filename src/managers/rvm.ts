import type { Manager } from './manager';

export const rvm: Manager = {
  name: 'RVM',
  roots: ['~/.rvm'],
  commands: ['bin'],
  versions: ['gems/*/bin', 'rubies/*/bin'],
  shellFunction: { name: 'rvm', script: 'scripts/rvm' },
  use: { posix: '. {script}; rvm use {version}' },
};
