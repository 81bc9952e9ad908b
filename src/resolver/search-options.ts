export const CWD_MODES = ['auto', 'always', 'never'] as const;
export const CALLERS = ['cmd', 'powershell', 'git-bash'] as const;

export interface SearchOptions {
  /** The list to search instead of PATH. */
  path?: string | undefined;
  /** The extensions to try on Windows instead of PATHEXT. */
  pathExt?: string | undefined;
  /** Skip relative entries and relative names. */
  skipDot?: boolean | undefined;
  /** Skip entries that start with `~`, and matches under the home directory. */
  skipTilde?: boolean | undefined;
  /** Give `./rest` for a match below the working directory, from an entry that starts with `.`. */
  showDot?: boolean | undefined;
  /** Give `~/rest` for a match below the home directory. No effect for root. */
  showTilde?: boolean | undefined;
  /** Resolve symlinks, and give each real file once. */
  canonical?: boolean | undefined;
  /** Whether to search the working directory. `auto` is the platform's rule. */
  cwdMode?: (typeof CWD_MODES)[number] | undefined;
  /** Whose rules hold on Windows. `cmd` is the default. */
  caller?: (typeof CALLERS)[number] | undefined;
  /** On a miss, try `node_modules/.bin` upward, then the tree below the working directory. */
  workspace?: boolean | undefined;
}
