import type { Manager } from './manager';

export const sdkman: Manager = {
  name: 'SDKMAN',
  roots: ['~/.sdkman'],
  versions: ['candidates/*/current/bin'],
  shellFunction: { name: 'sdk', script: 'bin/sdkman-init.sh' },
  use: { posix: '. {script}' },
};
