import type { Search } from '../../resolver/search';
import { word } from '../display';
import { type Finding, finding } from '../finding';
import { identity } from '../links';

const SHIM_DIRECTORY = /[\\/]\.?(pyenv|rbenv|nodenv|asdf|mise)[\\/]shims$/;
/** For a manager whose root has another name: a shim script ends by calling it. */
const SHIM_SCRIPT = /^exec .*\b(pyenv|rbenv|nodenv|asdf)["']? exec /m;
/** These managers link each shim to one binary. */
const SHIM_BINARIES = new Map([
  ['mise', 'mise'],
  ['volta-shim', 'volta'],
  ['rustup', 'rustup'],
  ['rustup-init', 'rustup'],
]);

export function shimFindings(path: string, search: Search): Finding[] {
  const { paths, commandNames } = search.platform;
  const [name = ''] = commandNames(paths.basename(path), search.pathExt);
  const manager = managerOf(path, search);
  if (!manager || name === manager || SHIM_BINARIES.has(name)) return [];
  const message = `it is a shim of ${manager}; for the real path, run: ${manager} which ${word(name, search)}`;
  return [finding('shim', path, message)];
}

function managerOf(path: string, search: Search): string | undefined {
  const { files } = search.system;
  const { paths } = search.platform;
  const directory = paths.dirname(path);
  const rustup = paths.join(directory, search.system.os === 'win32' ? 'rustup.exe' : 'rustup');
  if (identity(rustup, search) === identity(path, search)) return 'rustup';
  return (
    SHIM_DIRECTORY.exec(directory)?.[1] ??
    SHIM_BINARIES.get(paths.basename(files.realPath(path) ?? path, '.exe')) ??
    (paths.basename(directory) === 'shims'
      ? SHIM_SCRIPT.exec(files.read(path, 4096).toString())?.[1]
      : undefined)
  );
}
