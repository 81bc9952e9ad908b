// Describes the aliases and functions that are parsed from the output of a shell.

/**
 * One call of `which` looks up at most this many commands in aliases. Each needs time and memory.
 */
export const MAX_ALIAS_COMMANDS = 100_000;

/** Describes one command that an alias runs. */
export interface Command {
  name: string;
  /**
   * If true, the name has quotes or a backslash, as in `\ls`. The shell does not expand a quoted
   * name as an alias.
   */
  isQuoted: boolean;
  /** If true, the alias defines a function of this name, so it is no fault if there is no file. */
  mayBeOwnFunction?: boolean;
  /** If `name` is a wrapper such as `sudo`, this is the command it runs: `make` in `sudo make`. */
  starts?: Command | undefined;
}

export interface Alias {
  /** Holds the definition as the shell printed it, such as `alias ll='ls -l'`. */
  text: string;
  /** Holds the text that the alias expands to, such as `ls -l`. */
  value: string;
  /**
   * Holds the character offset of this definition in the shell's output. `which` sorts by this
   * offset to print aliases in the order in which the shell listed them.
   */
  position: number;
  /** Returns the commands that the alias runs, such as `ls` and `less` for `ls -l | less`. */
  commands(): Command[];
  /**
   * True if the alias comes from the table that PowerShell's `alias` prints. The table names only
   * the file and not its directory, and it does not say whether a name is a file or a cmdlet.
   */
  isTableRow?: boolean | undefined;
}

export interface Definitions {
  /** Maps each alias name to all of its definitions, in input order. */
  aliases: Map<string, Alias[]>;
  /** Maps each function name to the source code of the function. */
  functions: Map<string, string>;
}

/** Selects the definitions that the parser keeps. */
export interface DefinitionFilter {
  aliases: boolean;
  /** If this set is given, only the aliases with these names are kept. */
  names?: Set<string> | undefined;
  /** If true, the parser returns every function definition in the input. */
  functions: boolean;
}
