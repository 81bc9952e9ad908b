import type { Manager } from './manager';

export const sdkman: Manager = {
  name: 'SDKMAN',
  roots: ['~/.sdkman'],
  versions: ['candidates/*/current/bin'],
  shellFunction: { name: 'sdk', definedIn: '~/.sdkman/bin/sdkman-init.sh' },
};
