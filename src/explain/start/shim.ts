// Recognises a version manager's shim, and says where it leads.
import { find, plainSearch, type Search } from '../../resolver/search';
import { identity, isAbsent, textOf } from '../disk';
import { escapeInvisible, listed, word } from '../display';
import { type Diagnosis, fault, note } from '../finding';
import { editFix, inEveryShell } from '../fix';
import { chooseForAsdf } from './managers/asdf';
import type { Choice, Shim } from './managers/choice';
import { chooseForEnv } from './managers/rbenv-family';

interface Manager {
  name: string;
  /** Its command for the real path. */
  asks: string;
  /** Where its shims lie. */
  directory?: RegExp;
  /** The binary that each shim links to. */
  binaries?: string[];
  /** Undefined where its rules are not known for certain. */
  choose?(shim: Shim, search: Search): Choice | undefined;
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

  const text = manager.choose ? textOf(path, search) : '';
  const [, program] = CALL.exec(text) ?? [];
  const gone = program && goneManager(path, manager.name, program, search);
  if (gone) return { finding: gone };
  const root = paths.dirname(paths.dirname(path));
  const choice = program
    ? manager.choose?.({ manager: manager.name, program, name, text, root }, search)
    : undefined;
  if (choice) return describe(path, name, manager.name, choice, search);
  const message = `it is a shim of ${manager.name}; for the real path, run: ${manager.asks} ${word(name, search)}`;
  return { finding: note('shim', path, message) };
}

export function managerOf(path: string, search: Search): Manager | undefined {
  const { files, os } = search.system;
  const { paths } = search.platform;
  const directory = paths.dirname(path).replaceAll(paths.sep, '/');
  // rustup's may be hard links.
  const rustup = paths.join(directory, os === 'win32' ? 'rustup.exe' : 'rustup');
  const binary =
    identity(rustup, search) === identity(path, search) ? rustup : files.realPath(path);
  const called = directory.endsWith('/shims') ? CALL.exec(textOf(path, search))?.[3] : undefined;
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
  if (program === manager)
    return isOnPath
      ? undefined
      : fault('dead-shim', path, `it is a shim of ${manager}, which is not on PATH`);
  if (program.includes('$') || !isAbsent(program, search)) return undefined;
  // An upgrade has moved it, and writing the shims again is enough.
  const fix = isOnPath && manager !== 'asdf' ? inEveryShell(`${manager} rehash`) : undefined;
  return fault(
    'dead-shim',
    path,
    `it is a shim of ${manager}, which is gone from ${word(program, search)}`,
    fix,
  );
}

function describe(
  path: string,
  name: string,
  manager: string,
  choice: Choice,
  search: Search,
): ShimStep {
  const { versions, origin, file, isSystem, uninstalled, holders } = choice;
  const selected = listed(versions.map((version) => escapeInvisible(version.slice(0, 40))));
  const selects =
    versions.length > 0
      ? `${manager} selects ${selected} (${word(origin, search)})`
      : `${manager} selects no version`;
  if (file && !isSystem) {
    const list = `${search.platform.paths.dirname(file)}:${search.list}`;
    return {
      finding: note(
        'shim',
        path,
        `${manager} runs ${word(file, search)} (set by ${word(origin, search)})`,
      ),
      runs: { path: file, list },
    };
  }

  const isInstalled = uninstalled.length === 0;
  const absent =
    versions.length > 1
      ? `, but ${listed(uninstalled.map(escapeInvisible))} is not installed`
      : ', which is not installed';
  const lacks = versions.length > 0 ? `, which has no ${word(name, search)}` : '';
  const trouble = isInstalled ? lacks : absent;
  if (file) {
    const reason = versions.includes('system') || versions.length === 0 ? '' : trouble;
    return {
      finding: note('shim', path, `${selects}${reason}, and runs ${word(file, search)}`),
      runs: { path: file, list: search.list },
    };
  }

  const have =
    holders.length > 0
      ? `; ${listed(holders.map(escapeInvisible))} ${holders.length > 1 ? 'have' : 'has'} it`
      : '';
  const spoiled = spoiledFile(choice, search);
  return {
    finding: fault('dead-shim', path, spoiled?.message ?? selects + trouble + have, spoiled?.fix),
  };
}

/** A manager takes a byte-order mark for part of the text, and the old asdf a carriage return too. */
function spoiledFile(
  { spoiled }: Choice,
  search: Search,
): Pick<Diagnosis, 'message' | 'fix'> | undefined {
  if (!spoiled) return undefined;
  const message = `${word(spoiled.path, search)} has ${spoiled.by}, which spoils the version in it`;
  if (spoiled.by === 'UTF-16 text') return { message };
  const scripts = {
    sed: '1s/^\\xef\\xbb\\xbf//;s/\\r$//',
    perl: 's/\\A\\xef\\xbb\\xbf//;s/\\r$//mg',
  };
  return { message, fix: editFix(spoiled.path, scripts, search) };
}
