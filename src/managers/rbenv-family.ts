// rbenv, and pyenv and nodenv, which grew out of it.

import {
  expandWildcards,
  fileSize,
  isAbsent,
  isDirectory,
  readText,
  sortNewestFirst,
} from '../resolver/disk';
import { upwardFrom } from '../resolver/home';
import type { Search } from '../resolver/search';
import {
  directoriesUpward,
  findByteOrderMark,
  findInVersion,
  findSystemFile,
  listVersionsWith,
  type Selection,
  type Shim,
} from './selection';

interface Rules {
  file: string;
  versionsIn(text: string): string[];
  /** A version is also tried without this. */
  prefix: RegExp;
}

const firstWord = (text: string): string[] =>
  /[^ \t\r\n]+/.exec(text.slice(0, 1024))?.slice(0, 1) ?? [];
const firstWordOfEachLine = (text: string): string[] =>
  text
    .split('\n')
    .flatMap(firstWord)
    .filter((word) => !word.startsWith('#'));

export const RULES: Record<string, Rules> = {
  pyenv: { file: '.python-version', versionsIn: firstWordOfEachLine, prefix: /^python-/ },
  rbenv: { file: '.ruby-version', versionsIn: firstWord, prefix: /^ruby-/ },
  nodenv: { file: '.node-version', versionsIn: firstWord, prefix: /^(node-)?v?/ },
};
const MOST_VERSIONS = 64;
/** pyenv's `3.12` means the newest `3.12.x`, but none of these. */
const PRERELEASE = /(-dev|-src|-latest|(a|b|rc)\d+|\dt)$/;

export function chooseForEnv(shim: Shim, search: Search): Selection | undefined {
  const { manager, name, text } = shim;
  const rules = RULES[manager] as Rules;
  const root = /^export \w+_ROOT="([^"$]*)"$/m.exec(text)?.[1] ?? shim.root;
  const { versions, origin } = selection(manager, root, rules, search);
  const isOdd =
    versions.length > MOST_VERSIONS || versions.some((version) => /\.\.|\/|\dt$/.test(version));
  if (isOdd || hasHooks(shim, root, search)) return undefined;

  const directory = `${root}/versions`;
  const resolved = versions.map((version) =>
    version === 'system' ? version : installedAs(version, directory, manager, search),
  );
  const uninstalled = versions.filter((_, i) => !resolved[i]);
  const choice = {
    versions,
    origin,
    uninstalled,
    versionsWithCommand: listVersionsWith(directory, name, search),
    spoiled: findByteOrderMark(origin, search),
  };
  if (uninstalled.length > 0 && !toleratesUninstalled(shim, search))
    return { ...choice, file: undefined, isSystem: false };

  // pyenv tries the system last. rbenv tries GEM_HOME.
  const triesSystem = manager === 'pyenv' || versions.length === 0;
  for (const version of [...resolved, ...(triesSystem ? ['system'] : [])]) {
    if (!version) continue;
    const isSystem = version === 'system';
    const file = isSystem
      ? findSystemFile(name, root, search)
      : findInVersion(`${directory}/${version}`, name, search);
    if (file) return { ...choice, file, isSystem };
  }
  const gemHome = manager === 'rbenv' && search.system.env('GEM_HOME');
  const mayFallBack =
    (gemHome && findInVersion(gemHome, name, search)) ||
    resolved.some((version) => lendsFromBase(`${directory}/${version}`, name, search));
  return mayFallBack ? undefined : { ...choice, file: undefined, isSystem: false };
}

function selection(
  manager: string,
  root: string,
  rules: Rules,
  search: Search,
): Pick<Selection, 'versions' | 'origin'> {
  const { system, platform } = search;
  const variable = (name: string): string | undefined =>
    system.env(`${manager.toUpperCase()}_${name}`) || undefined;
  const start = variable('DIR');
  const directories = [
    ...(start ? upwardFrom(platform.paths.resolve(system.cwd(), start), platform) : []),
    ...directoriesUpward(search),
  ];
  // pyenv stops at an empty file, and the others pass over it.
  const counts = (path: string): boolean =>
    (fileSize(path, search) ?? -1) > (manager === 'pyenv' ? -1 : 0);
  const file =
    directories.map((one) => platform.paths.join(one, rules.file)).find(counts) ??
    `${root}/version`;
  const versions = rules.versionsIn(readText(file, search));

  const given = variable('VERSION');
  // A shim that started this program has exported what the file says.
  if (!given || (variable('HOOK_PATH') && given === versions.join(':')))
    return { versions, origin: file };
  return {
    versions: manager === 'pyenv' ? given.split(':') : [given],
    origin: `${manager.toUpperCase()}_VERSION`,
  };
}

function installedAs(
  version: string,
  directory: string,
  manager: string,
  search: Search,
): string | undefined {
  const bare = version.replace(RULES[manager]?.prefix ?? '', '');
  const exact = [version, bare].find((one) => isDirectory(`${directory}/${one}`, search));
  if (exact || manager !== 'pyenv') return exact;
  const fits = (one: string): boolean =>
    (one.startsWith(`${bare}.`) || one.startsWith(`${bare}-`)) && !PRERELEASE.test(one);
  return sortNewestFirst(search.system.files.list(directory).filter(fits))[0];
}

/** Newer releases of pyenv go on to the next version, and force the name with `-f` to do so. */
function toleratesUninstalled({ manager, program }: Shim, search: Search): boolean {
  const real = search.system.files.realPath(program) ?? program;
  return manager === 'pyenv' && readText(`${real}-exec`, search).includes('version-name -f');
}

/** A plugin can change the answer. pyenv-virtualenv's is known, and `lendsFromBase` covers it. */
function hasHooks({ manager }: Shim, root: string, search: Search): boolean {
  const given = search.system.env(`${manager.toUpperCase()}_HOOK_PATH`)?.split(':') ?? [];
  const homes = [`${root}/plugins/*/etc`, root, '/etc', '/usr/etc', '/usr/local/etc'].map(
    (one) => `${one}/${manager}.d`,
  );
  return [...given, ...homes, `/usr/lib/${manager}/hooks`]
    .flatMap((home) =>
      ['which', 'version-name'].flatMap((hook) => expandWildcards(`${home}/${hook}/*`, search)),
    )
    .some((hook) => hook.endsWith('.bash') && !hook.includes('/pyenv-virtualenv/'));
}

function lendsFromBase(version: string, name: string, search: Search): boolean {
  if (isAbsent(`${version}/bin/activate`, search)) return false;
  const isSealed = /include-system-site-packages *= *false/i.test(
    readText(`${version}/pyvenv.cfg`, search),
  );
  return !isSealed || /^python.*-config$|^conda$/.test(name);
}
