// The search options that the CLI and the library share. The comments on `SearchOptions` are
// published in the library's type declarations.
export const CWD_MODES = ['auto', 'always', 'never'] as const;
export const CALLERS = ['cmd', 'powershell', 'git-bash'] as const;

/** Options that control where a command is searched for, and how its path is returned. */
export interface SearchOptions {
  /**
   * The directories to search, in the same format as PATH, such as `/usr/local/bin:/usr/bin`.
   * Defaults to the PATH environment variable.
   */
  path?: string | undefined;
  /**
   * The file extensions to try on Windows, such as `.EXE;.CMD`. Defaults to the PATHEXT environment
   * variable. This option is ignored on other systems.
   */
  pathExt?: string | undefined;
  /**
   * If true, the search skips relative PATH entries such as `.` or `bin`. A relative command name
   * such as `./tool` is then also reported as not found.
   */
  skipDot?: boolean | undefined;
  /**
   * If true, the search skips PATH entries that start with `~`. It also skips all commands inside
   * the home directory.
   */
  skipTilde?: boolean | undefined;
  /**
   * If true, a command inside the working directory is returned as a relative path such as
   * `./bin/tool`. This applies only if the matching PATH entry starts with a dot.
   */
  showDot?: boolean | undefined;
  /**
   * If true, a command inside the home directory is returned as a path such as `~/bin/tool`. This
   * option is ignored for the root user.
   */
  showTilde?: boolean | undefined;
  /**
   * If true, symlinks in the results are resolved. If several matches resolve to the same path,
   * that path is returned only once.
   */
  canonical?: boolean | undefined;
  /**
   * Controls whether the working directory is searched.
   *
   * - `auto` (the default) follows the platform: cmd.exe searches it before PATH, and other shells
   *   search it only if it is on PATH.
   * - `always` searches it before PATH.
   * - `never` skips it, even if PATH has a `.` entry or an empty entry.
   */
  cwdMode?: (typeof CWD_MODES)[number] | undefined;
  /**
   * The shell whose search rules apply on Windows. For example, `powershell` also finds `.ps1`
   * scripts. Defaults to `cmd`. This option is ignored on other systems.
   */
  caller?: (typeof CALLERS)[number] | undefined;
  /**
   * If true, the current project is searched for a command that is not on PATH. The search first
   * tries `node_modules/.bin` in the working directory and its ancestors. It then tries the working
   * directory and up to six levels of subdirectories. It does not descend into `.git`,
   * `node_modules`, `target`, `dist` or `build`.
   */
  workspace?: boolean | undefined;
}

/** Checks whether the options can make a search skip a file that the user's shell would find. */
export function canHideMatches({ skipDot, skipTilde, cwdMode }: SearchOptions): boolean {
  return Boolean(skipDot || skipTilde || cwdMode === 'never');
}

/** Checks whether the options can give another first match than the user's shell would find. */
export function differsFromShell(options: SearchOptions): boolean {
  return options.path !== undefined || options.cwdMode === 'always' || canHideMatches(options);
}
