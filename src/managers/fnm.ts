import type { Manager } from './manager';

export const fnm: Manager = {
  name: 'fnm',
  roots: [
    ...['$FNM_DIR', '$XDG_DATA_HOME/fnm', '~/.local/share/fnm', '~/.fnm'],
    ...['~/Library/Application Support/fnm', '$APPDATA/fnm'],
  ],
  commands: [''],
  versions: ['node-versions/v*/installation/bin', 'node-versions/v*/installation'],
  programs: ['fnm'],
  setUp: {
    variable: 'FNM_MULTISHELL_PATH',
    startupLine: /\bfnm"? env\b/,
    command: {
      posix: 'eval "$({program} env --shell bash)"',
      fish: '{program} env --shell fish | source',
      pwsh: '{program} env --shell powershell | Out-String | Invoke-Expression',
    },
  },
  use: '{program} use {version}',
  install: '{program} use --install-if-missing {version}',
  pins: {
    files: ['.node-version'],
    read: (text, tool) => (tool === 'node' ? [text.trim()] : undefined),
    readsUtf16: true,
  },
};
