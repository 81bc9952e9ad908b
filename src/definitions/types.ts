// What is read from a shell's dump.

export interface Command {
  name: string;
  /** Quotes or a backslash keep aliases off it. */
  isQuoted: boolean;
  /** For a word such as `sudo`: the command behind it. */
  starts?: Command | undefined;
}

export interface Alias {
  /** As it was read. */
  text: string;
  value: string;
  /** Where it stood in the dump. */
  position: number;
  /** The first words of its simple commands. */
  commands(): Command[];
}

export interface Definitions {
  aliases: Map<string, Alias[]>;
  /** The text of each function. */
  functions: Map<string, string>;
}

/** What to keep. Any function may turn out to be run by an alias, so it is all or none. */
export interface Wanted {
  aliases: boolean;
  /** Only the aliases of these names. */
  names?: Set<string> | undefined;
  functions: boolean;
}
