// Recognises a version manager's shim, and says where it leads.

import { chooseForAsdf } from '../../managers/asdf';
import { chooseForEnv } from '../../managers/rbenv-family';
import type { Selection, Shim } from '../../managers/selection';
import { fileId, isAbsent, readText } from '../../resolver/disk';
import { find, plainSearch, type Search } from '../../resolver/search';
import { displayPath } from '../common/display';
import { type Diagnosis, fatal, note } from '../common/finding';
import { inEveryShell } from '../common/fix';
import { describeSelection } from './describe-selection';

interface Manager {
  name: string;
  /** Its command for the real path. */
  asks: string;
  /** Where its shims lie. */
  directory?: RegExp;
  /** The binary that each shim links to. */
  binaries?: string[];
  /** Undefined where its rules are not known for certain. */
  choose?(shim: Shim, search: Search): Selection | undefined;
}

export interface ShimStep {
  finding: Diagnosis;
  /** The file that it starts, and PATH as that file will see it. */
  runs?: { path: string; list: string };
}

const MANAGERS: Manager[] = [
  { name: 'pyenv', asks: 'pyenv which', directory: /\/\.?pyenv\/shims$/, choose: chooseForEnv },
  { name: 'rbenv', asks: 'rbenv which', directory: /\/\.?rbenv\/shims$/, choose: chooseForEnv },
  { name: 'nodenv', asks: 'nodenv which', directory: /\/\.?nodenv\/shims$/, choose: chooseForEnv },
  { name: 'asdf', asks: 'asdf which', directory: /\/\.?asdf\/shims$/, choose: chooseForAsdf },
  { name: 'mise', asks: 'mise which', directory: /\/\.?mise\/shims$/, binaries: ['mise'] },
  {
    name: 'Volta',
    asks: 'volta which',
    directory: /\/Local\/Volta\/bin$/i,
    binaries: ['volta-shim'],
  },
  { name: 'rustup', asks: 'rustup which', binaries: ['rustup', 'rustup-init'] },
  { name: 'proto', asks: 'proto bin', directory: /\/\.?proto\/shims$/ },
  { name: 'pyenv-win', asks: 'pyenv which', directory: /\/pyenv-win\/shims$/i },
  { name: 'Scoop', asks: 'scoop which', directory: /\/scoop\/shims$/i },
];
/** A shim that is a script ends by calling its manager: `exec "/opt/rbenv/libexec/rbenv" exec`. */
const CALL = /^exec ["']?(([^"'\n]*\/)?(\w+))["']? exec /m;

export function followShim(path: string, search: Search): ShimStep | undefined {
  const { paths, commandNames } = search.platform;
  const [name = ''] = commandNames(paths.basename(path), search.pathExt);
  const manager = managerOf(path, search);
  if (!manager || manager.asks.startsWith(`${name} `) || manager.binaries?.includes(name))
    return undefined;

  const text = manager.choose ? readText(path, search) : '';
  const [, program = ''] = CALL.exec(text) ?? [];
  const gone = program && goneManager(path, manager.name, program, search);
  if (gone) return { finding: gone };
  const root = paths.dirname(paths.dirname(path));
  const shim = { manager: manager.name, program, name, text, root };
  const choice = program ? manager.choose?.(shim, search) : undefined;
  if (!choice) {
    const message = `it is a shim of ${manager.name}; for the real path, run: ${manager.asks} ${displayPath(name, search)}`;
    return { finding: note('shim', path, message) };
  }

  const finding = describeSelection(path, shim, choice, search);
  if (!choice.file) return { finding };
  const list = choice.isSystem ? search.list : `${paths.dirname(choice.file)}:${search.list}`;
  return { finding, runs: { path: choice.file, list } };
}

export function managerOf(path: string, search: Search): Manager | undefined {
  const { files, os } = search.system;
  const { paths } = search.platform;
  const directory = paths.dirname(path).replaceAll(paths.sep, '/');
  // rustup's may be hard links.
  const rustup = paths.join(directory, os === 'win32' ? 'rustup.exe' : 'rustup');
  const binary = fileId(rustup, search) === fileId(path, search) ? rustup : files.realPath(path);
  const called = directory.endsWith('/shims') ? CALL.exec(readText(path, search))?.[3] : undefined;
  return (
    MANAGERS.find(({ name, choose }) => choose && name === called) ??
    MANAGERS.find((manager) => manager.directory?.test(directory)) ??
    managerLinkedTo(binary ?? path, search)
  );
}

export function managerLinkedTo(target: string, { platform }: Search): Manager | undefined {
  return MANAGERS.find(({ binaries }) =>
    binaries?.includes(platform.paths.basename(target, '.exe')),
  );
}

function goneManager(
  path: string,
  manager: string,
  program: string,
  search: Search,
): Diagnosis | undefined {
  const isOnPath = find(plainSearch(search), manager).length > 0;
  const shimOf = `it is a shim of ${manager}, which is`;
  if (program === manager)
    return isOnPath ? undefined : fatal('dead-shim', path, `${shimOf} not on PATH`);
  if (program.includes('$') || !isAbsent(program, search)) return undefined;
  // An upgrade has moved it, and writing the shims again is enough.
  const fix = isOnPath && manager !== 'asdf' ? inEveryShell(`${manager} rehash`) : undefined;
  return fatal('dead-shim', path, `${shimOf} gone from ${displayPath(program, search)}`, fix);
}
