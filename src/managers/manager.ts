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
  /** Set if its own command is a shell function and no file. */
  shellFunction?: { name: string; definedIn: string };
  shims?: ShimRules;
  /** What its shim adds to PATH before it starts Node. */
  addsToPath?: ShimPathRules;
}

export interface ShimRules {
  /** Shims are known by their directory, or by the binary that they all link to. */
  directory?: RegExp;
  binaries?: string[];
  /** Prints the file that a shim runs. */
  whichCommand: string;
  /** Writes the shims that are missing. */
  rehashCommand?: string;
  /** Whether that also rewrites shims that still call the manager at its former place. */
  rehashRepairs?: boolean;
  /** What a shim runs. Undefined where that cannot be known, as with a plugin's hook. */
  select?(call: ShimCall, search: Search): Selection | undefined;
}

export interface ShimCall {
  name: string;
  root: string;
  /** The shim's text, and the manager's program as it is called there. */
  shim?: { text: string; program: string };
  /** For a command that has no shim yet: the directory that it is installed in. */
  installedIn?: string;
}
