// Finds lines in shell startup files, such as the line of ~/.bashrc that adds a directory to PATH.
// Also works out which kinds of shell (login, interactive) run each line.
// A line could contain secrets, so we show the user only the file name and the line number.
import { readByteOrderMark } from '../../../core/bytes';
import { decodeText } from '../../../core/definitions/decode-text';
import { describeModes, includesModes, NO_MODES, type ShellModes } from '../../startup-files/modes';
import { listVersions } from '../../version-managers/installed';
import { MANAGERS } from '../../version-managers/list';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { findModesByLine } from './startup-conditions';
import {
  findUserShellMatches,
  getUserShell,
  readStartupFiles,
  type StartupFile,
} from './startup-reader';

export interface StartupLine {
  /** The path of the startup file that contains the line. */
  file: string;
  /** Returns the position of the line, formatted for a message, such as `line 3 of ~/.bashrc`. */
  locate(): string;
  /** Checks whether the user's shell ever runs this line, whether as a login shell or otherwise. */
  isReached(): boolean;
  /** Returns text that says when the line runs, such as "and only login shells reach that line". */
  describeWhenItRuns(): string;
}

/** A line of a startup file that adds a directory to PATH. */
export interface PathLine extends StartupLine {
  /** The directory that the line adds, which may be a relative path. */
  directory: string;
  /** If true, the line overwrites PATH instead of extending it, as `PATH=~/bin` does. */
  replacesPath?: boolean | undefined;
}

/**
 * Matches /etc/profile and zsh's equivalents. These files set PATH under conditions that we do not
 * evaluate, such as "only for root", so their PATH lines are not reported.
 */
const SYSTEM_PROFILE = /^\/etc\/(profile|(zsh\/)?z(shenv|profile))$/;
/** Matches an `alias`, `abbr` or `echo` line, which can mention a command without running it. */
const QUOTING_COMMAND = /^\s*(alias|abbr|echo)\s/;
const COMMENT = /(^|\s)#.*/;
const MAX_LINE_LENGTH = 400;

/** Lists the lines of shell startup files that add to PATH, with one item per added directory. */
export function findPathLines(context: ExplainContext): PathLine[] {
  const pathLines: PathLine[] = [];
  for (const file of readStartupFiles(context).values()) {
    if (SYSTEM_PROFILE.test(file.path)) continue;
    for (const { kind, path, line, replacesPath } of file.mentions) {
      if (kind !== 'directory' || isPartOfSetUpBlock(path, file, context)) continue;
      pathLines.push({ ...createStartupLine(file, line, context), directory: path, replacesPath });
    }
  }
  return pathLines;
}

/**
 * Checks whether a file mentions a manager's version only in order to set up that manager. For
 * example, the block that `conda init` writes adds conda's `bin` to PATH only if conda is broken.
 * The manager decides whether such a directory is on PATH, so the line is not a cause.
 */
function isPartOfSetUpBlock(
  directory: string,
  file: StartupFile,
  context: ExplainContext,
): boolean {
  const owner = MANAGERS.find((manager) =>
    listVersions(manager, context).some((installed) => installed.directory === directory),
  );
  return owner?.startupLine !== undefined && findLineNumber(owner.startupLine, file) > 0;
}

/**
 * Searches the shell startup files for a command such as `rbenv init`.
 * Returns the first line that matches `pattern`.
 */
export function findStartupLine(pattern: RegExp, context: ExplainContext): StartupLine | undefined {
  for (const file of readStartupFiles(context).values()) {
    const line = findLineNumber(pattern, file);
    if (line > 0) return createStartupLine(file, line, context);
  }
  return undefined;
}

/** Returns the number of the first line that runs the command in `pattern`, or 0 if none does. */
function findLineNumber(pattern: RegExp, file: StartupFile): number {
  const runsCommand = (text: string): boolean => pattern.test(text) && !QUOTING_COMMAND.test(text);
  return listCodeLines(file).findIndex(runsCommand) + 1;
}

/** Returns the lines of a file without their comments. Very long lines are truncated. */
function listCodeLines({ bytes }: StartupFile): string[] {
  const lines = decodeText(bytes).split('\n');
  return lines.map((line) => line.slice(0, MAX_LINE_LENGTH).replace(COMMENT, ''));
}

function createStartupLine(file: StartupFile, line: number, context: ExplainContext): StartupLine {
  return {
    file: file.path,
    locate: () => `line ${line} of ${displayPath(file.path, context)}`,
    isReached: () => findModesThatRunLine(file, line, context) !== NO_MODES,
    describeWhenItRuns: () => describeWhenLineRuns(file, line, context),
  };
}

function describeWhenLineRuns(file: StartupFile, line: number, context: ExplainContext): string {
  const shell = getUserShell(context);
  if (findModesThatReadFile(file, context) === NO_MODES) {
    const notRead = `but ${shell} does not read that file`;
    const overriddenBy = findUserShellMatches(file, context)[0]?.overriddenBy;
    if (!overriddenBy) return notRead;
    return `${notRead}, because it reads ${displayPath(overriddenBy, context)} instead`;
  }
  const modes = findModesThatRunLine(file, line, context);
  if (modes === NO_MODES) return `but ${shell} does not reach that line`;
  return describeEncodingProblem(file.bytes, line, shell) ?? `and ${describeModes(modes, shell)}`;
}

function describeEncodingProblem(bytes: Buffer, line: number, shell: string): string | undefined {
  const mark = readByteOrderMark(bytes);
  if (mark && mark !== 'utf-8') return 'but that file is UTF-16, which a shell cannot read';
  if (mark && line === 1) return 'but a byte-order mark breaks that line';
  if (shell !== 'fish' && bytes.includes('\r\n')) {
    return "but that file's Windows line endings (CRLF) can break the line";
  }
  return undefined;
}

/** Returns the kinds of shell (login, interactive) that run the given line of a startup file. */
function findModesThatRunLine(
  file: StartupFile,
  line: number,
  context: ExplainContext,
): ShellModes {
  return findModesThatReadFile(file, context) & findModesThatPassGuards(file, line, context);
}

/** Returns the kinds of shell (login, interactive) that read the file, directly or by `source`. */
function findModesThatReadFile(file: StartupFile, context: ExplainContext): ShellModes {
  const modesByFile = context.cached('modes by file', () => traceSourcedFiles(context));
  return modesByFile.get(file) ?? NO_MODES;
}

/**
 * Returns the kinds of shell (login, interactive) that get past the conditions before a line.
 * For example, only interactive shells get past `[ -z "$PS1" ] && return`.
 * This function does not check whether those shells read the file at all.
 */
function findModesThatPassGuards(
  file: StartupFile,
  line: number,
  context: ExplainContext,
): ShellModes {
  const modesByLine = context.cached(`modes by line in ${file.path}`, () =>
    findModesByLine(listCodeLines(file), getUserShell(context)),
  );
  return modesByLine[line - 1] ?? NO_MODES;
}

/**
 * Works out which kinds of shell (login, interactive) read each startup file.
 * A sourced file is read by every kind of shell that runs the `source` command.
 */
function traceSourcedFiles(context: ExplainContext): Map<StartupFile, ShellModes> {
  const files = readStartupFiles(context);
  const modesByFile = new Map<StartupFile, ShellModes>();

  function visit(file: StartupFile, modes: ShellModes): void {
    const knownModes = modesByFile.get(file) ?? NO_MODES;
    // Stop if this file was already visited with the same kinds of shell (`modes`).
    // Without this check, two files that source each other would cause endless recursion.
    if (includesModes(knownModes, modes)) return;
    modesByFile.set(file, knownModes | modes);
    for (const { kind, path, line } of file.mentions) {
      const sourcedFile = kind === 'source' ? files.get(path) : undefined;
      if (sourcedFile) visit(sourcedFile, modes & findModesThatPassGuards(file, line, context));
    }
  }

  for (const file of files.values()) {
    for (const { rule, overriddenBy } of findUserShellMatches(file, context)) {
      if (!overriddenBy) visit(file, rule.modes);
    }
  }
  return modesByFile;
}
