import type { Manager } from './manager';

export const nvm: Manager = {
  name: 'nvm',
  // The last two are those of nvm.fish and nvm-windows.
  roots: ['$NVM_DIR', '~/.nvm', '~/.config/nvm', '~/.local/share/nvm', '$NVM_HOME'],
  versions: ['versions/node/*/bin', 'v*/bin', 'v*'],
  shellFunction: { name: 'nvm', definedIn: '~/.nvm/nvm.sh' },
};
