import type { Manager } from './manager';

/** nvm, then nvm.fish and nvm-windows, which share its name and its .nvmrc. */
export const nvmFamily: Manager[] = [
  {
    name: 'nvm',
    roots: ['$NVM_DIR', '$XDG_CONFIG_HOME/nvm', '~/.nvm', '~/.config/nvm'],
    versions: ['versions/node/v*/bin'],
    shellFunction: { name: 'nvm', script: 'nvm.sh' },
    setUp: {
      variable: 'NVM_CD_FLAGS',
      startupLine: /(\.|source) .*\/nvm\.sh/,
      // Only in bash and zsh does the script find its own directory.
      command: { posix: 'export NVM_DIR={root}; . {script} --no-use' },
    },
    use: 'nvm use {version}',
    install: 'nvm install {version}',
    pins: { files: ['.nvmrc'], read: readNvmrc },
  },
  {
    name: 'nvm',
    roots: ['$XDG_DATA_HOME/nvm', '~/.local/share/nvm'],
    versions: ['v*/bin'],
    use: { fish: 'nvm use {version}' },
    install: { fish: 'nvm install {version}' },
  },
  {
    name: 'nvm',
    roots: ['$NVM_HOME'],
    versions: ['v*'],
    use: '{program} use {version}',
    install: '{program} install {version}',
  },
];

/** Besides comments and `key=value` lines, there must be just one line. */
function readNvmrc(text: string, tool: string): string[] | undefined {
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim());
  const versions = lines.filter((line) => line && !line.includes('='));
  if (tool !== 'node') return undefined;
  return versions.length === 1 ? versions : [];
}
