import type { Manager } from './manager';

export const fnm: Manager = {
  name: 'fnm',
  roots: ['$FNM_DIR', '~/.local/share/fnm', '~/.fnm', '~/Library/Application Support/fnm'],
  commands: [''],
  versions: ['node-versions/*/installation/bin'],
  pins: {
    files: ['.node-version'],
    read: (text, tool) => (tool === 'node' ? [text.trim()] : undefined),
    installs: () => 'node-versions',
  },
};
