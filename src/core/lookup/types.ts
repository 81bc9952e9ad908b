// The types for looking up a command name: `Scope` is the input, and `Lookup` is the result.
import type { Alias, Definitions } from '../definitions/types';
import type { FoundFile, Search } from '../resolver/search';

/**
 * The settings for looking up a name: which sources to search (PATH, definitions from stdin, the
 * calling shell), and how much detail to collect.
 */
export interface Scope {
  search: Search;
  /** The aliases and functions that `--read-alias` and `--read-functions` read from stdin. */
  piped?: Definitions | undefined;
  /**
   * The calling shell's aliases, functions and builtins. Available only if the user has set up
   * shell integration with `--init`.
   */
  callingShell?: LiveShell | undefined;
  /** If true, the lookup returns every match instead of only the first match. */
  all?: boolean | undefined;
  /**
   * If true, the lookup collects extra detail for `--explain`. It finds every matching file, even
   * if an alias hides the file. It also expands nested aliases in `--read-alias` input.
   */
  forExplaining?: boolean | undefined;
  /**
   * If true, we follow GNU which: `which -a ll` reports "not found" unless `ll` is a file or a
   * function. Being an alias is not enough.
   */
  countsNotFoundLikeGnu?: boolean | undefined;
}

/**
 * A snapshot of the user's running shell: its aliases, functions, builtins and so on. `--init`
 * defines a shell function named `which`. That function sends the snapshot to the Node CLI.
 */
export interface LiveShell extends Definitions {
  /**
   * The shell's name: `bash`, `zsh`, `fish`, `sh`, `tcsh` or `pwsh`. It can be undefined because
   * the `--init` script of the oldest which-ts release does not send the name.
   */
  name: string | undefined;
  builtins: Map<string, BuiltinKind>;
  /** The suffix aliases of zsh (`alias -s txt=less`), keyed by file extension. */
  suffixAliases: Map<string, Alias[]>;
  /** The abbreviations of fish (`abbr gs 'git status'`), keyed by name. */
  abbreviations: Map<string, Alias[]>;
  /**
   * The shell's hash table, which maps a command name to the path where the shell last found it.
   */
  hash: Map<string, string>;
  /**
   * True if the shell still tries to run a cached command path after the file has been deleted.
   * bash does this by default.
   */
  trustsHash: boolean;
  /**
   * True if the shell's stdout and stderr are both terminals. The shell reports this because on
   * Windows, Node can mistake a terminal for a pipe.
   */
  hasTerminals: boolean;
  /**
   * If true, we assume that a person reads the output, and may summarize long function bodies. It
   * is true if stdout is a terminal, unless the user passed `--shell` or `--read-functions`.
   */
  isOnScreen: boolean;
  /**
   * Maps each function name to the file that defined the function. Not every shell reports this.
   */
  origins: Map<string, string>;
}

export type BuiltinKind = 'keyword' | 'builtin' | 'cmdlet';

/** The result for one command-line argument, which is a command name or a `--glob` pattern. */
export interface Query {
  /** The name or pattern as the user typed it. */
  text: string;
  /**
   * The lookup results. A plain name has one result. A `--glob` pattern has one result per matching
   * name.
   */
  lookups: Lookup[];
}

/** The result of looking up one name. */
export interface Lookup {
  name: string;
  /** The first match, or with `-a` every match, in the order that a shell tries them. */
  matches: Match[];
  /** The executable files that were found for the name. Symlinks are not resolved. */
  files: FoundFile[];
  staleHash?: StaleHash | undefined;
  isNotFound: boolean;
  /**
   * The command that starts this command inside an alias. For example, given `alias up='sudo apt'`,
   * the lookup of `apt` has `startedBy: 'sudo'`.
   */
  startedBy?: string | undefined;
}

/** One meaning of a name: a file, an alias, a function, a builtin or a keyword. */
export type Match =
  | FileMatch
  | AliasMatch
  | { kind: 'function'; definition: string }
  | { kind: BuiltinKind; name: string };

export interface FileMatch {
  kind: 'file';
  path: string;
  /** The path to print. `showDot` and `showTilde` can shorten it to start with `./` or `~/`. */
  displayedPath: string;
}

export interface AliasMatch {
  kind: 'alias';
  definition: string;
  /**
   * The offset of the alias definition in the input text, such as stdin for `--read-alias`. GNU
   * which prints aliases in input order, so our output sorts them by this offset.
   */
  position: number;
  /**
   * The results for the commands that the alias runs. Empty if the alias was already expanded
   * earlier in the same chain of aliases.
   */
  runs: Lookup[];
  /**
   * True if the alias ends up calling itself forever. This can happen in fish, whose aliases are
   * functions.
   */
  isEndless?: boolean;
  /** True if the alias contains a variable assignment, such as `LANG=C`. */
  setsVariables: boolean;
  /** True if the alias may run something that `runs` lists as not found. See `Alias.isTableRow`. */
  isTableRow?: boolean | undefined;
}

/**
 * An outdated entry in the shell's cache of command paths (its hash table). An entry is outdated if
 * the cached path differs from the first match on PATH.
 */
export interface StaleHash {
  /** The path that the shell has cached for the command. */
  path: string;
  /** True if there is no executable file at the cached path. */
  isGone: boolean;
  /** The first match on PATH, or undefined if the command is not on PATH. */
  onPath: string | undefined;
}
