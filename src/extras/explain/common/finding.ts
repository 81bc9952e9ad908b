// Defines findings and fixes. A finding is one fact that --explain reports, such as a missing
// interpreter, and a fix describes the command that would solve the problem.
import type { CommandLine } from '../../version-managers/manager';

/** Every finding code. The codes are public: a release may add codes, but never renames a code. */
export const FINDING_CODES = [
  'dead-alias',
  'stale-hash',
  'shell-builtin',
  'needs-shell',
  'forward-slash',
  'shadowed',
  'not-executable',
  'is-directory',
  'broken-symlink',
  'symlink-loop',
  'not-on-path',
  'wrong-extension',
  'similar-name',
  'shim',
  'dead-shim',
  'not-a-program',
  'missing-interpreter',
  'crlf-shebang',
  'bad-shebang',
  'other-interpreter',
  'outside-environment',
  'pinned-version',
  'other-system',
  'wrong-architecture',
  'missing-signature',
  'missing-loader',
  'missing-library',
  'old-library',
  'incomplete-path',
  'mistyped-entry',
  'unexpanded-entry',
  'missing-directory',
  'not-a-directory',
  'unsearchable-directory',
  'duplicate-entry',
  'relative-entry',
  'world-writable',
] as const;

/** Identifies the kind of a finding. docs/explain.md describes each code. */
export type FindingCode = (typeof FINDING_CODES)[number];

/** A problem with a command or a PATH entry, or a fact about it that is worth knowing. */
export interface PublicFinding {
  /**
   * The kind of finding, such as `missing-interpreter`. Existing codes never change, but a later
   * release may add new codes.
   */
  code: FindingCode;
  /** The file or PATH entry that the finding is about, or the command name if there is no file. */
  path: string;
  /** A description for people to read. The wording may change, so programs should test `code`. */
  message: string;
  /**
   * A command that fixes the problem. It is written for a POSIX shell, or for cmd on Windows
   * outside Git Bash. With `--path` or the `path` option, the fix for `not-on-path` is instead the
   * full path to run. The field is absent if no safe fix is known.
   */
  fix?: string;
}

/**
 * A fix, described as data. `offerFix` in fixes/offer.ts checks that the fix is safe, and turns it
 * into a command for the user's shell.
 */
export type Fix = CommandFix | ManagerFix | SetPathFix | FileFix;

export type FileFix =
  ProjectVersionFix | AddToPathFix | SourceFix | RunFix | UnlinkFix | ChmodFix | EditFix;

/**
 * A fix that runs a constant command, such as `hash -r`. `text` is printed without quoting, so it
 * must never contain a path or other input.
 */
interface CommandFix {
  kind: 'command';
  text: string;
}

/** Runs commands of a version manager, such as `nvm use {version}`. */
export interface ManagerFix {
  kind: 'manager';
  lines: CommandLine[];
  /**
   * The value for each placeholder in `lines`, such as `version`. Every absolute path among the
   * values is checked for a safe owner. To check a file that has no placeholder, such as `.nvmrc`,
   * add its path under any unused key.
   */
  values: Record<string, string | undefined>;
}

/** Replaces the whole PATH with `entries`. */
interface SetPathFix {
  kind: 'set-path';
  entries: string[];
}

/** The fields that are common to all fixes that act on one file or directory. */
interface FixTarget {
  path: string;
  /**
   * The directory of the project that contains `path`. Set only for a project at or near the
   * working directory. A project may be an untrusted repository, so its files get stricter safety
   * rules.
   */
  project?: string | undefined;
  /**
   * The name of a command that already exists, but will run a different file after the fix. For
   * example, activating a virtual environment replaces `python`.
   */
  replacesCommand?: string;
}

/** Selects a version that is installed in a project. `path` is that version's directory. */
type ProjectVersionFix = ManagerFix & FixTarget;

/** A fix that adds a command's directory to PATH. `path` is the path of the command. */
export interface AddToPathFix extends FixTarget {
  kind: 'add-to-path';
  /**
   * If true, the fix appends the directory to PATH instead of prepending it.
   * Exception: a fix that sets `replacesCommand` always prepends, to override the existing command.
   */
  addAtEnd: boolean;
}

/** Sources a script that activates a virtual environment or defines a shell function. */
export interface SourceFix extends FixTarget {
  kind: 'source';
}

/** A fix that tells the user to run the command by its full path instead of its name. */
interface RunFix extends FixTarget {
  kind: 'run';
}

/** Removes a broken symlink. */
interface UnlinkFix extends FixTarget {
  kind: 'unlink';
}

export interface ChmodFix extends FixTarget {
  kind: 'chmod';
  /** `+x` is used for a command. `u+x` and `o-w` are used for a directory on PATH. */
  mode: '+x' | 'u+x' | 'o-w';
}

/** Removes unwanted characters, such as carriage returns, from a text file. */
export interface EditFix extends FixTarget {
  kind: 'edit';
  removals: Removals;
  /**
   * If true and `path` is a symlink, the link's target is edited. If false, no fix is offered for a
   * symlink.
   */
  followsLink: boolean;
}

/** Says which characters an `EditFix` removes from a file. */
export interface Removals {
  byteOrderMark?: boolean;
  /** The blank lines and spaces that come before the `#!` of a script. */
  leadingSpace?: string;
  carriageReturns?: boolean;
}

/**
 * One fact that --explain reports. Unlike `PublicFinding`, this type holds the fix as data, and
 * records how serious the finding is.
 */
export interface Finding extends Omit<PublicFinding, 'fix'> {
  fix?: Fix | undefined;
  /** True if the command is certain not to start. */
  isFatal?: boolean;
  /**
   * True if the command will probably not start. Such a finding is listed first, but does not make
   * --check fail.
   */
  isLikely?: boolean;
  /**
   * True if `fix` is optional: the command already works, and `fix` only switches to another copy.
   * Optional fixes are left out of the JSON output.
   */
  isAlternative?: boolean;
  /** True if `message` says which line of a startup file, such as ~/.zshrc, causes the problem. */
  mentionsStartupLine?: boolean;
  /**
   * Set only on a `shadowed` finding, which reports a copy of the command that comes later on PATH.
   * Holds that copy's path and version for display, such as `/usr/bin/node (18.19.0)`.
   */
  shadowedCopy?: string;
  /**
   * Set for a routine fact about a working command. The text output shows these few words in its
   * last line, instead of giving `message` a line of its own.
   */
  footnote?: string;
}

/** The result of checking whether one file will start. */
export interface CheckResult {
  findings: Finding[];
  /**
   * A description of the file and of what we checked. It starts with a noun phrase, as in
   * "a script for /bin/sh, which is installed".
   * For a wrapper script, a second line describes the program that the wrapper starts.
   */
  summary: string;
  /** True if the kernel rejects the file, so that it runs only if a shell reads it as a script. */
  reliesOnShell?: boolean;
}

/** Creates a finding that makes no claim about whether the command will start. */
export function createNote(code: FindingCode, path: string, message: string, fix?: Fix): Finding {
  return { code, path, message, fix };
}

/** Creates a finding for a problem that is certain to keep the command from starting. */
export function createFatal(code: FindingCode, path: string, message: string, fix?: Fix): Finding {
  return { code, path, message, fix, isFatal: true };
}

/** Creates a finding for a problem that will probably keep the command from starting. */
export function createLikelyCause(
  code: FindingCode,
  path: string,
  message: string,
  fix?: Fix,
): Finding {
  const warning = `${message}; this probably keeps the command from starting`;
  return { code, path, message: warning, fix, isLikely: true };
}

/** Weakens a fatal finding to "will probably not start". Any other finding is left unchanged. */
export function toLikelyCause(finding: Finding): Finding {
  if (!finding.isFatal) return finding;
  return createLikelyCause(finding.code, finding.path, finding.message, finding.fix);
}

/** Checks whether a finding certainly or probably keeps the command from starting. */
export function isFault({ isFatal, isLikely }: Finding): boolean {
  return Boolean(isFatal || isLikely);
}

export function hasFatal(findings: Finding[]): boolean {
  return findings.some(({ isFatal }) => isFatal);
}

/** Extends the message about a copy of a command with the reason why that copy would not start. */
export function appendFault(message: string, fault: Finding): string {
  return `${message}; it would not start anyway, because ${fault.message}`;
}
