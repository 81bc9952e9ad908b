// pyenv-win is a port of pyenv to Windows. It has its own directory layout and its own kind of
// shim, so which-ts recognizes its shims but does not work out which file they run.
import type { Manager } from '../manager';

export const pyenvWin: Manager = {
  name: 'pyenv-win',
  roots: ['~/.pyenv/pyenv-win', '$PYENV'],
  pathDirectories: ['bin', 'shims'],
  versionDirectories: ['versions/*', 'versions/*/Scripts'],
  shims: { directory: /\/pyenv-win\/shims$/i, whichCommand: 'pyenv which' },
};
