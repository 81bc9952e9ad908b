// RVM is a version manager for Ruby that runs as a shell function. Each Ruby can have several named
// sets of gems, called gemsets, so a version is written as `ruby-3.2.2` or `ruby-3.2.2@gemset`.

import type { Search } from '../../core/resolver/search';
import { isDirectory, readText } from '../file-queries/file-queries';
import { sortNewestFirst } from '../file-queries/path-patterns';
import type { InstalledVersion, Manager, VersionName, VersionQuery } from './manager';
import { findNearestFile } from './selection';

export const rvm: Manager = {
  name: 'RVM',
  tool: 'ruby',
  roots: ['$rvm_path', '~/.rvm', '/usr/local/rvm'],
  rootVariable: 'rvm_path',
  pathDirectories: ['bin'],
  versionDirectories: ['gems/*/bin', 'rubies/*/bin'],
  nameVersion,
  readPinned,
  readDefault,
  shellFunction: { name: 'rvm', script: 'scripts/rvm' },
  startupLine: /(\.|source) .*\/(scripts\/rvm|rvm\.sh)\b/,
  useCommand: { posix: '. {script}; rvm use {version}' },
};

/**
 * Returns the argument for `rvm use`, such as `ruby-3.2.2@myapp`. The part after `@` is a gemset,
 * which is a named set of gems. Every gemset can see the gems in `@global`. For such a gem we
 * suggest the user's usual gemset, because selecting `@global` would hide the user's other gems.
 */
function nameVersion(installed: InstalledVersion, search: Search): VersionName {
  const { root, directory, version = '' } = installed;
  const [ruby = '', gemset] = version.split('@');
  const isShared = gemset === 'global' || directory.startsWith(`${root}/rubies/`);
  if (!isShared) return { version };

  const requests = [...readPinned({ root }, search), ...readDefault({ root }, search)];
  const requested = requests.find((request) => request.split('@')[0] === ruby);
  if (requested && isDirectory(`${root}/gems/${requested}`, search)) return { version: requested };
  return { version: ruby };
}

/**
 * Reads the pinned version from the nearest .ruby-version file. In `3.2.2@myapp`, `myapp` is a
 * gemset (a named set of gems). If the file has no `@` part, the gemset comes from .ruby-gemset.
 */
function readPinned({ root }: VersionQuery, search: Search): string[] {
  const path = findNearestFile(['.ruby-version'], search);
  if (!path) return [];
  const [ruby, inlineGemset] = readText(path, search).trim().split('@');
  if (!ruby) return [];
  const gemsetFile = path.replace(/version$/, 'gemset');
  const gemset = inlineGemset ?? readText(gemsetFile, search).trim();
  return listRequests(expandRubyName(ruby, root, search), gemset);
}

/** Reads the default version from a line such as `default=ruby-3.2.2` in RVM's alias file. */
function readDefault({ root }: VersionQuery, search: Search): string[] {
  const [, target] = /^default=(\S+)/m.exec(readText(`${root}/config/alias`, search)) ?? [];
  const [ruby, gemset] = target?.split('@') ?? [];
  return ruby ? listRequests(ruby, gemset) : [];
}

/**
 * Lists the versions to try, in order: the Ruby with the requested gemset (`ruby-3.2.2@myapp`),
 * then the same Ruby with its default gemset (`ruby-3.2.2`).
 */
function listRequests(ruby: string, gemset: string | undefined): string[] {
  if (!gemset || gemset === 'global') return [ruby];
  return [`${ruby}@${gemset}`, ruby];
}

/** Expands a short name such as `3.2` to the name of an installed Ruby, such as `ruby-3.2.2`. */
function expandRubyName(shortName: string, root: string, { system }: Search): string {
  const name = /^\d/.test(shortName) ? `ruby-${shortName}` : shortName;
  const rubies = sortNewestFirst(system.files.list(`${root}/rubies`));
  if (rubies.includes(name)) return name;
  return rubies.find((ruby) => ruby.startsWith(`${name}.`) || ruby.startsWith(`${name}-`)) ?? name;
}
