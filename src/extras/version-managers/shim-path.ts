// A version manager's shim may add PATH entries before it starts the Node that runs which-ts.
// These rules identify the added entries, so that a lookup can use the PATH of the user's shell.
import type { Ancestor, ProcessStart, System } from '../../core/resolver/system';

export interface ShimPathRules {
  /**
   * Matches a PATH entry that the shim adds. The pattern must match only the part that follows the
   * manager's root directory, such as `/installs/nodejs/20.1.0/bin` after `~/.asdf`.
   */
  entry: RegExp;
  /**
   * A variable that the shim sets, such as `PROTO_SHIM_NAME`. All descendants inherit the variable,
   * so the variable alone does not prove that the shim started this process.
   */
  variable?: string;
  /**
   * Checks whether the shim started which-ts, either directly or through a package runner such as
   * npx. Returns false if the shim started some other program that then ran which-ts.
   */
  startedThisProcess(info: LaunchInfo): boolean;
  /**
   * Returns the range of PATH entries that the shim added.
   * `[0, 2]` means the first two entries.
   */
  findAddedRange(info: LaunchInfo): [start: number, end: number];
}

/** Describes how the current process was started. */
export interface LaunchInfo {
  /** The directories on PATH, except those that a package runner such as npx added. */
  entries: string[];
  env: System['env'];
  launch: ProcessStart;
  /** The root of the version manager, such as `/home/me/.asdf`. */
  root: string;
  /**
   * The parent process of which-ts. If a package runner such as npx started which-ts, this is the
   * runner's parent instead. The parent is known only on Linux.
   */
  parent: Ancestor | undefined;
  /** True if a package runner such as npx started which-ts. */
  isBehindRunner: boolean;
}

/**
 * Checks whether an asdf or mise shim started this process. Both managers keep Node in a directory
 * called `installs`, such as `~/.asdf/installs`.
 * Known limit: outside Linux, a script that runs this Node by its full path is mistaken for a shim.
 */
export function wasStartedFromInstalls(info: LaunchInfo): boolean {
  const { env, launch, root, parent, isBehindRunner } = info;
  const installs = `${root}/installs/`;
  // The `node` shim sets argv0 to a full path, such as `~/.asdf/installs/nodejs/20.1.0/bin/node`.
  // Without the shim, `#!/usr/bin/env node` sets argv0 to just `node`.
  if (launch.argv0.startsWith(installs) && !isBehindRunner) return true;

  // Two other shims can start which-ts: the shim for a package runner such as npx, and the shim for
  // a globally installed which-ts. Both need the shims directory to be on PATH.
  const mayHaveShim = isBehindRunner || launch.script.startsWith(installs);
  if (!mayHaveShim || findShimsIndex(info) < 0) return false;
  // Our PATH has a version manager's directory that the parent process's PATH lacks, so a shim must
  // have added it. The code that calls this function has already compared the two PATHs.
  if (parent) return true;
  // A shell sets `$_` to the path of the command that it runs, such as `~/.asdf/shims/which-ts`.
  return Boolean(env('_')?.startsWith(`${root}/shims/which`));
}

/** Returns the index of `<root>/shims` among the PATH entries, or -1 if it is not on PATH. */
export function findShimsIndex({ entries, root }: LaunchInfo): number {
  return entries.findIndex((entry) => entry.replace(/\/+$/, '') === `${root}/shims`);
}

/**
 * Creates a `startedThisProcess` check for a shim that sets the environment variable `variable`.
 * If we have the variable and our parent process does not, the shim must have started us.
 */
export function createParentCheck(variable: string): ShimPathRules['startedThisProcess'] {
  return ({ parent }) => parent !== undefined && !parent.env(variable);
}

/**
 * Creates a `findAddedRange` function for a shim that adds entries to the front of PATH.
 * The function counts the leading entries that match `pattern`. It stops at a repeated entry,
 * because the second copy was already on the user's PATH.
 */
export function createLeadingEntriesFinder(pattern: RegExp): ShimPathRules['findAddedRange'] {
  return ({ entries }) => {
    const firstUserEntry = entries.findIndex(
      (entry, index) => !pattern.test(entry) || entries.indexOf(entry) < index,
    );
    return [0, Math.max(firstUserEntry, 0)];
  };
}
