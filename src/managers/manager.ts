// What can be known of a version manager. Each fills in the parts that apply to it.
import type { Search } from '../resolver/search';
import type { Selection } from './selection';
import type { ShimPathRules } from './shim-path';

export interface Manager {
  name: string;
  /** Where it may be installed. A root may start with `~` or a variable. */
  roots?: string[];
  /** Below a root: the directories that it wants on PATH. */
  commands?: string[];
  /** Below a root: the commands of each installed version. `*` is any one name. */
  versions?: string[];
  /** Below a root or the home: its own program, for where that is not on PATH. */
  programs?: string[];
  /** Set if its own command is a shell function. `script` defines it, and lies below a root. */
  shellFunction?: { name: string; script?: string };
  setUp?: SetUp;
  /** Selects an installed version for this shell. */
  use?: CommandLine;
  /** The version that it selects when none is named, and the shorter command for that one. */
  byDefault?: { read(root: string, search: Search): string | undefined; use: CommandLine };
  install?: CommandLine;
  /** Without its program, a version's directory may go at the end of PATH. */
  worksFromPath?: boolean;
  shims?: ShimRules;
  pins?: PinRules;
  /** What its shim adds to PATH before it starts Node. */
  addsToPath?: ShimPathRules;
}

export type ShellKind = 'posix' | 'fish' | 'tcsh' | 'cmd' | 'pwsh';

/**
 * For every shell, or for those that have a way. It may hold `{program}`, `{script}`, `{root}`,
 * `{tool}`, `{version}` and `{prefix}`, the version's directory, and is not offered if one is unknown.
 */
export type CommandLine = string | Partial<Record<ShellKind, string>>;

interface SetUp {
  /** Defined in a shell where the manager is set up. */
  variable: string;
  /** Matches the line of a start-up file that does it. */
  startupLine: RegExp;
  /** Must run there before `use` and `install` work. */
  command?: CommandLine;
  /** Takes the place of `use` in a shell where it is set up. */
  use?: CommandLine;
}

interface ShimRules {
  /** Shims are known by their directory, or by the binary that they all link to. */
  directory?: RegExp;
  binaries?: string[];
  /** Prints the file that a shim runs. */
  whichCommand: string;
  /** Writes the shims that are missing. */
  rehashCommand?: CommandLine;
  /** Whether that also rewrites shims that still call the manager at its former place. */
  rehashRepairs?: boolean;
  /** What a shim runs. Undefined where that cannot be known, as with a plugin's hook. */
  select?(call: ShimCall, search: Search): Selection | undefined;
}

export interface PinRules {
  /** The files in which a project pins a version. */
  files: string[];
  /** The tool's versions, or undefined if the file does not speak of it. Throws for a malformed one. */
  read(text: string, tool: string, file: string, search: Search): string[] | undefined;
  readsUtf16?: boolean;
  /** It switches versions by itself, with no `use` command. */
  isAutomatic?: boolean;
}

export interface ShimCall {
  name: string;
  root: string;
  /** The shim's text, and the manager's program as it is called there. */
  shim?: { text: string; program: string };
  /** For a command that has no shim yet: the directory that it is installed in. */
  installedIn?: string;
  /** For an interpreter: the script that it is started with. */
  script?: string | undefined;
}
