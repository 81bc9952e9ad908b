// Describes how rbenv, pyenv and nodenv differ, and parses their version files.
// Check each rule against the manager's own source code, because a wrong rule can make which-ts
// report a working shim as broken.
import type { Search } from '../../../core/resolver/search';
import type { Manager, ShimCall } from '../manager';

export interface MemberRules extends Pick<Manager, 'installCommand' | 'addsToPath'> {
  /**
   * The name of the manager's program, such as `rbenv`. The default root (`~/.rbenv`) and the
   * variables (RBENV_ROOT, RBENV_VERSION, RBENV_DIR and RBENV_HOOK_PATH) are derived from the name.
   */
  name: string;
  /** The main command of the tool that the manager installs, such as `ruby`. */
  tool: string;
  /** The file in which a project pins a version, such as `.ruby-version`. */
  versionFile: string;
  /**
   * Parses a version file.
   * `readFirstWord` and `readFirstWordOfEachLine` cover the usual formats.
   */
  parseVersionFile(text: string): string[];
  /** Matches a prefix that a version may have, such as `ruby-` in `ruby-3.2.2`. */
  optionalPrefix: RegExp;
  /** If true, the version variable may hold a list, as in `PYENV_VERSION=3.12.1:3.9.1`. */
  splitsVariableAtColons: boolean;
  /**
   * If true, the manager stops searching parent directories when it finds a version file, even if
   * that file is empty. pyenv does this with .python-version.
   */
  stopsAtEmptyFile: boolean;
  /**
   * If true, a shim searches the rest of PATH when no selected version has the command.
   * pyenv's shims do this.
   */
  fallsBackToSystem: boolean;

  // The next four fields are required on purpose: forgetting one could make `which-ts --check`
  // report a working command as broken. Set a field to undefined if it does not apply.

  /**
   * Expands a partial version to an installed version. For example, pyenv expands `3.12` to
   * `3.12.1`. If this field is undefined, a version must match its directory's name exactly.
   */
  completeVersion: ((partial: string, installed: string[]) => string | undefined) | undefined;
  /**
   * Checks whether a shim skips a selected version that is not installed, and tries the next one.
   * Recent pyenv does this. `program` is the path of the manager's executable.
   * If this field is undefined, a shim fails whenever a selected version is not installed.
   */
  skipsUninstalled: ((program: string, search: Search) => boolean) | undefined;
  /**
   * Checks whether a shim first looks for a version file next to the script that it runs.
   * For example, with rbenv, `ruby /app/main.rb` first tries /app/.ruby-version.
   */
  looksBesideScript: ((call: ShimCall) => boolean) | undefined;
  /**
   * Checks whether the shim may find a command outside the selected versions. For example, rbenv
   * also looks in GEM_HOME. `prefixes` lists the directories of the selected versions, such as
   * `~/.rbenv/versions/3.2.2`.
   */
  mayRunFromElsewhere: ((name: string, prefixes: string[], search: Search) => boolean) | undefined;

  /** Matches the versions that these rules cannot resolve, such as pyenv's `3.13t`. */
  unsupportedVersions?: RegExp;
  /**
   * Matches the paths of hook scripts that are safe to ignore, such as `…/exec/gem-rehash.bash`.
   * Any other hook might change which file a shim runs, or set environment variables.
   * If which-ts finds such a hook, it does not check whether the shim's command can start.
   */
  ignoredHooks?: RegExp;
}

/** rbenv and its forks read at most this many characters of a line in a version file. */
const MAX_LINE_LENGTH = 1024;

/** Parses a version file that holds one version, which is the first word of the file. */
export function readFirstWord(text: string): string[] {
  const [word] = /[^ \t\r\n]+/.exec(text.slice(0, MAX_LINE_LENGTH)) ?? [];
  return word ? [word] : [];
}

/** Parses a version file that holds one version on each line, and may have `#` comments. */
export function readFirstWordOfEachLine(text: string): string[] {
  const firstWords = text.split('\n').flatMap(readFirstWord);
  const versions = firstWords.filter((word) => !word.startsWith('#'));
  // Split each version at colons too. pyenv joins the lines into one colon-separated list, so it
  // reads the line `3.12:3.11` as two versions.
  return versions.flatMap((version) => version.split(':').filter(Boolean));
}
