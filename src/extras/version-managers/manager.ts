// Defines the fields that describe a version manager, such as nvm or pyenv.
// To add a manager, start here. If the manager works like rbenv, start in rbenv-family/rules.ts.
// Only `name` is required. which-ts skips any check or suggested fix that needs a missing field.
import type { Search } from '../../core/resolver/search';
import type { Selection } from './selection';
import type { ShimPathRules } from './shim-path';

export interface Manager {
  // 1. What the manager is called.

  /**
   * The manager's name, such as `fnm`. Spell it like the manager's executable, because which-ts
   * also searches PATH for this name.
   */
  name: string;
  /** The tool that the manager installs, such as `node` for nvm. Omit it if there are several. */
  tool?: string;
  /**
   * A word that stands for the tool in the manager's install paths. For example, pyenv sets this
   * field to `pyenv`, which lets which-ts recognize `~/.pyenv/versions/3.12.1` as Python 3.12.1.
   */
  toolNameInPaths?: string;

  // 2. Where the manager keeps its files.

  /**
   * The directories in which the manager may keep its files, most likely first, such as
   * `['$NVM_DIR', '~/.nvm']`. Each is called a root. If no root exists, which-ts finds none of the
   * manager's versions, scripts or install directories.
   */
  roots?: RootPattern[];
  /**
   * The environment variable that sets the manager's root directory, such as `NVM_DIR`. If the
   * variable is set, the manager cannot see versions outside that directory, so which-ts does not
   * suggest switching to them.
   */
  rootVariable?: string;
  /**
   * The subdirectories of the manager's root that belong on PATH, such as `['bin', 'shims']`.
   * An empty string means the root itself.
   */
  pathDirectories?: string[];
  /**
   * Where to look for the manager's program if it is not on PATH. A path is relative to a root, as
   * in `condabin/conda`, unless it starts with `~` or a variable, as `~/.local/bin/mise` does.
   */
  programPaths?: string[];

  // 3. Which versions are installed.

  /**
   * Patterns for the directories that hold each version's commands, such as `node-versions/v*`.
   * A pattern is relative to the manager's root, and may have one `*` in each path component.
   * The last `*` matches the version. An earlier `*` matches the tool's name.
   * The shell function from `which-ts --init` also uses these patterns to find Node.
   */
  versionDirectories?: string[];
  /**
   * Checks whether a directory that matches `versionDirectories` belongs to a real version.
   * For example, opam rejects `~/.opam/plugins/bin`.
   */
  isVersion?(directory: string, search: Search): boolean;
  /**
   * Lists the versions that are installed outside the manager's roots. Set `project` for a version
   * inside the current project. For example, opam lists `/app/_opam/bin` as the version `/app`.
   */
  listOtherVersions?(search: Search): Pick<InstalledVersion, 'directory' | 'version' | 'project'>[];
  /**
   * Translates an install directory into the tool and version that the manager's commands expect.
   * For example, mise installs the tool `npm:prettier` in the directory `npm-prettier`. If the
   * returned `tool` or `version` is undefined, fixes that need it are not suggested.
   */
  nameVersion?(installed: InstalledVersion, search: Search): VersionName;

  // 4. Which version to suggest: the pinned version, or else the default, or else the newest.

  /**
   * Returns the pinned versions from a project file or an environment variable, highest priority
   * first. Aliases must already be resolved: if .nvmrc contains `v20`, the result is `['20']`.
   */
  readPinned?(query: VersionQuery, search: Search): string[];
  /**
   * Returns the versions that the manager uses if nothing is pinned.
   * For example, nvm's default is stored in `~/.nvm/alias/default`.
   */
  readDefault?(query: VersionQuery, search: Search): string[];
  /**
   * If true, `readPinned` and `readDefault` may return a partial version, so `20` matches every
   * 20.x. Otherwise their results are exact names: for SDKMAN, `8.10` does not match 8.10.2.
   */
  hasPartialVersions?: boolean;
  /**
   * Describes how to read the files that pin a project's version, such as .nvmrc. which-ts uses
   * these rules to warn if a command's version differs from the pinned one (`pinned-version`).
   */
  pins?: PinRules;

  // 5. How a shell loads the manager.

  /**
   * Set this field if the manager's command is a shell function, as `nvm` is. `script` is the file
   * that defines the function, relative to the manager's root, such as `nvm.sh`.
   */
  shellFunction?: { name: string; script?: string };
  /** Matches the line in a startup file that sets up the manager, such as `eval "$(fnm env)"`. */
  startupLine?: RegExp;
  /**
   * How to detect and set up the manager in a shell. Set this field if an environment variable
   * shows that the manager is active, as MISE_SHELL does for mise.
   */
  setup?: Setup;

  // 6. The commands that are suggested as fixes.

  /** The command that selects an installed version in the current shell: `nvm use {version}`. */
  useCommand?: CommandLine;
  /** Checks whether `useCommand` works for a version. If it does not, no fix is suggested. */
  canUse?(installed: InstalledVersion, search: Search): boolean;
  /**
   * Set this field if the manager can activate a version without being told which one. `use` is the
   * command, such as `eval "$(opam env)"`. `read` returns the version that `use` picks. If the user
   * needs that version, which-ts suggests `use` instead of `useCommand`.
   */
  byDefault?: { read(root: string, search: Search): string | undefined; use: CommandLine };
  /**
   * The command that installs a missing version: `nvm install {version}`.
   * The placeholder `{tool}` is not available in this command.
   */
  installCommand?: CommandLine;

  // 7. The manager's shims.

  /** Set this field if the manager puts shims on PATH, such as `~/.pyenv/shims/python`. */
  shims?: ShimRules;
  /**
   * Set this field if the manager's `node` shim adds directories to PATH, as Volta's shim does.
   * which-ts runs on Node, so it inherits those directories and needs these rules to ignore them.
   * Also add the shim to the lists in cli/original-path/markers.ts.
   */
  addsToPath?: ShimPathRules;
}

/** A path that starts with `/`, `~/` or a variable, such as `$XDG_DATA_HOME/fnm`. */
export type RootPattern = `/${string}` | `~/${string}` | `$${string}`;

/**
 * A command that which-ts suggests as a fix: either one string for all shells, or an object with a
 * string for each supported shell. The command may use the placeholders below.
 * If a placeholder has no value, the command is not suggested.
 *
 * - `{program}` is the manager's name if that is on PATH, or else one of `programPaths`.
 * - `{script}` is the full path of `shellFunction.script`.
 * - `{root}` is the manager's root, such as `~/.nvm`.
 * - `{tool}` and `{version}` are names such as `node` and `20.1.0`.
 */
export type CommandLine = string | Partial<Record<ShellKind, string>>;

export type ShellKind = 'posix' | 'fish' | 'tcsh' | 'cmd' | 'pwsh';

interface Setup {
  /** A variable that is defined once the manager is set up, such as `FNM_MULTISHELL_PATH`. */
  variable: string;
  /**
   * The shell command that sets up the manager, such as `eval "$({program} env --shell bash)"`.
   * If the user's shell has not loaded the manager, a suggested fix runs this command first.
   */
  command?: CommandLine;
  /** If true, `command` sets the variable for the manager's root: `export NVM_DIR={root}`. */
  setsRoot?: boolean;
  /**
   * Replaces `Manager.useCommand` if the manager is already set up in the user's shell.
   * For example, after `mise activate`, which-ts suggests `mise shell {tool}@{version}`.
   */
  useCommand?: CommandLine;
}

/**
 * Describes how to recognize a manager's shims and find the files that they run.
 * At least one of `directory` and `binaries` must be set.
 */
interface ShimRules {
  /**
   * Matches the directory that holds the shims, such as `/home/me/.asdf/shims`.
   * The directory is written with forward slashes on Windows too.
   */
  directory?: RegExp;
  /** The programs that the shims link to, such as `['volta-shim']`. Leave out `.exe`. */
  binaries?: string[];
  /**
   * The name of a program that the shims may be hard links to. For example, `cargo` may be a hard
   * link to `rustup`. The program must be in the shims' directory, and also listed in `binaries`.
   */
  hardLinkTarget?: string;
  /**
   * The command that prints which file a shim runs, such as `asdf which`.
   * which-ts appends the shim's name.
   */
  whichCommand: string;
  /**
   * The command that creates missing shims: `{program} reshim`.
   * The placeholders `{tool}` and `{version}` are not available in this command.
   */
  rehashCommand?: CommandLine;
  /**
   * If true, `rehashCommand` also repairs shims that call the manager at a path that no longer
   * exists. For example, `rbenv rehash` repairs the shims after an upgrade has moved rbenv.
   */
  rehashRepairs?: boolean;
  /**
   * Works out which version and file a shim runs. The shim must be a script in `<root>/shims`, with
   * a line such as `exec asdf exec "node" "$@"`. If unsure, return undefined. A result without
   * `file` means that the shim is broken, and makes `which-ts --check` fail.
   */
  select?(call: ShimCall, search: Search): Selection | undefined;
}

export interface PinRules {
  /** The files in which a project pins a version, highest priority first: `['.nvmrc']`. */
  files: string[];
  /**
   * Parses the `text` of a file such as .nvmrc, and returns the pinned versions, such as `['20']`.
   * `tool` can be any command name, so return undefined if the file does not pin that tool.
   * If the file is malformed, return `[]` or throw.
   */
  read(text: string, tool: string, file: string, search: Search): string[] | undefined;
  /** If true, the manager can read version files in UTF-16. fnm can, but nvm cannot. */
  readsUtf16?: boolean;
  /** If true, the manager switches to the pinned version automatically, as mise does. */
  isAutomatic?: boolean;
}

/** An installed version of a tool, such as Node 20.1.0 in `~/.nvm/versions/node/v20.1.0/bin`. */
export interface InstalledVersion {
  manager: Manager;
  root: string;
  /** The directory that holds the version's commands, such as `<root>/installs/node/20.1.0/bin`. */
  directory: string;
  /**
   * The tool's name as it appears in `directory`, such as `node`.
   * Undefined unless the `versionDirectories` pattern has a `*` for the tool.
   */
  tool: string | undefined;
  /**
   * The version as it appears in `directory`, such as `20.1.0`.
   * Undefined if the `versionDirectories` pattern has no `*`.
   */
  version: string | undefined;
  /** The project's directory. Set only for a version that is installed inside a project. */
  project?: string | undefined;
}

/** A tool and its version, spelled as the manager's commands expect them. */
export interface VersionName {
  tool?: string | undefined;
  version?: string | undefined;
}

/** The argument of `readPinned` and `readDefault`: a manager's root and the tool to look up. */
export interface VersionQuery {
  root: string;
  /** The tool's name as the manager's commands spell it, such as `npm:prettier`. */
  tool?: string | undefined;
  /** The name of the tool's directory, such as `npm-prettier`, if the manager has several tools. */
  toolDirectory?: string | undefined;
}

/** Describes one call of a shim. `shims.select` uses it to work out which file the shim runs. */
export interface ShimCall {
  /** The name of the command, such as `pip`. */
  name: string;
  /** The manager's root, such as `/home/me/.pyenv`. */
  root: string;
  /**
   * `text` is the content of the shim script. `program` is the name or path that the script uses to
   * call the manager, such as `/opt/rbenv/bin/rbenv`.
   */
  shim?: { text: string; program: string };
  /**
   * The directory in which the command is installed, such as `~/.asdf/installs/nodejs/20.1.0/bin`.
   * This field is set only if the manager has not created a shim for the command yet.
   */
  installedIn?: string;
  /**
   * The path of the script whose `#!` line started this command, if any.
   * For example, `/app/main.rb` starts `ruby` with `#!/usr/bin/env ruby`.
   */
  script?: string | undefined;
}
