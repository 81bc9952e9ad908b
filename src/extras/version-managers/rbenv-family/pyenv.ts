// pyenv is a version manager for Python that was forked from rbenv. Unlike rbenv, pyenv can select
// several versions at once, and accepts a partial version such as `3.12`.

import type { Search } from '../../../core/resolver/search';
import { isAbsent, readText } from '../../file-queries/file-queries';
import { sortNewestFirst } from '../../file-queries/path-patterns';
import type { ShimCall } from '../manager';
import { type MemberRules, readFirstWordOfEachLine } from './rules';

export const PYENV_RULES: MemberRules = {
  name: 'pyenv',
  tool: 'python',
  versionFile: '.python-version',
  parseVersionFile: readFirstWordOfEachLine,
  optionalPrefix: /^python-/,
  splitsVariableAtColons: true,
  stopsAtEmptyFile: true,
  fallsBackToSystem: true,
  completeVersion,
  // pyenv resolves free-threaded versions such as `3.13t` by rules that we do not implement.
  unsupportedVersions: /\dt$/,
  skipsUninstalled,
  looksBesideScript,
  mayRunFromElsewhere: (name, prefixes, search) =>
    prefixes.some((prefix) => mayUseBasePython(prefix, name, search)),
  // These hook scripts are safe to ignore. The pip-rehash hook only creates shims.
  // The pyenv-virtualenv hooks can change which file runs, but `mayUseBasePython` checks for that.
  ignoredHooks: /\/pyenv-virtualenv\/|\/exec\/pip-rehash\.bash$/,
  installCommand: '{program} install {version}',
};

/**
 * Matches special builds such as `3.13-dev` and `3.13.0rc1`.
 * pyenv skips these builds when it expands a partial version such as `3.13`.
 */
const SPECIAL_BUILD = /(-dev|-src|-latest|(a|b|rc)\d+|\dt)$/;
/**
 * Matches `conda` and commands such as `python3-config`. If a virtual environment lacks one of
 * these, pyenv-virtualenv may run the copy from the Python that created the environment.
 * This happens even if the environment excludes system packages.
 */
const ALWAYS_INHERITED = /^python.*-config$|^conda$/;

/** Returns the newest regular release that starts with a partial version: `3.12.1` for `3.12`. */
function completeVersion(partial: string, installed: string[]): string | undefined {
  const matching = installed.filter(
    (name) => name.startsWith(`${partial}.`) || name.startsWith(`${partial}-`),
  );
  const releases = matching.filter((name) => !SPECIAL_BUILD.test(name));
  return sortNewestFirst(releases)[0];
}

/**
 * Checks whether this release of pyenv skips a selected version that is not installed.
 * We recognize such a release by the call `pyenv-version-name -f` in its pyenv-exec script.
 */
function skipsUninstalled(program: string, search: Search): boolean {
  const realPath = search.system.files.realPath(program) ?? program;
  return readText(`${realPath}-exec`, search).includes('version-name -f');
}

/**
 * Checks whether a shim looks for .python-version next to the script that it runs. Only the
 * `python` shims of old pyenv releases do so. We recognize those shims by the text PYENV_FILE_ARG.
 */
function looksBesideScript({ name, shim }: ShimCall): boolean {
  return name.startsWith('python') && Boolean(shim?.text.includes('PYENV_FILE_ARG'));
}

/**
 * Checks whether the pyenv-virtualenv plugin might run the command `name` from the base Python.
 * `prefix` is the directory of a virtual environment, and the base Python is the one that created
 * it. Returns false if `prefix` is not a virtual environment.
 */
function mayUseBasePython(prefix: string, name: string, search: Search): boolean {
  if (isAbsent(`${prefix}/bin/activate`, search)) return false;
  const config = readText(`${prefix}/pyvenv.cfg`, search);
  const isIsolated = /include-system-site-packages *= *false/i.test(config);
  return !isIsolated || ALWAYS_INHERITED.test(name);
}
