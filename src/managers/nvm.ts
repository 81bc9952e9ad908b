import type { Manager } from './manager';

export const nvm: Manager = {
  name: 'nvm',
  // The last two are those of nvm.fish and nvm-windows.
  roots: ['$NVM_DIR', '~/.nvm', '~/.config/nvm', '~/.local/share/nvm', '$NVM_HOME'],
  versions: ['versions/node/*/bin', 'v*/bin', 'v*'],
  pins: { files: ['.nvmrc'], read: readNvmrc, installs: () => 'versions/node' },
  shellFunction: { name: 'nvm', definedIn: '~/.nvm/nvm.sh' },
};

/** Besides comments and `key=value` lines, there must be just one line. */
function readNvmrc(text: string, tool: string): string[] | undefined {
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim());
  const versions = lines.filter((line) => line && !line.includes('='));
  if (tool !== 'node') return undefined;
  return versions.length === 1 ? versions : [];
}
