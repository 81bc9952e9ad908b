// The entry point of --explain and --check. This file follows each name through its aliases, and
// passes the commands that those aliases run to diagnose-file.ts.
import type { AliasMatch, Lookup, Scope } from '../../core/lookup/types';
import { isPath } from '../../core/resolver/search';
import { uniqueBy } from '../../core/unique';
import {
  type AskingShell,
  createContext,
  type ExplainContext,
  type Purpose,
} from './common/context';
import { displayPath } from './common/display';
import { createNote, type Finding, type PublicFinding } from './common/finding';
import { diagnoseFile, type FileDiagnosis } from './diagnose-file';
import { auditPath } from './entries/audit';
import { offerFix } from './fixes/offer';
import { findBuiltinKind } from './missing/builtins';

/** The result of `explainAll`: an explanation for each command name, plus helpers for output. */
export interface Explained {
  aboutNames: Map<Lookup, Explanation>;
  /** Checks the PATH entries themselves, and returns their problems. */
  aboutPath(): Finding[];
  /** Maps the name of each function in the user's shell to the file that defined the function. */
  origins: Map<string, string> | undefined;
  /**
   * Converts a finding to the public JSON format, with its fix written for a POSIX shell or cmd.
   */
  publish(finding: Finding): PublicFinding;
  /**
   * Returns a finding's fix as a command for the user's shell, or undefined if it has no safe fix.
   */
  formatFix(finding: Finding): string | undefined;
}

/** The result of explaining one command name: its aliases, its file and all findings. */
export interface Explanation {
  /** The aliases that the shell expands when the user types the name. */
  aliases: AliasMatch[];
  /** The commands that run after all aliases have been expanded. */
  commands: AliasTarget[];
  /**
   * The diagnosis of the file that the command name refers to, or the reasons why none was found.
   * Undefined if the name is only an alias, function, builtin or keyword.
   * Also undefined for an alias like `ls='ls -F'`, because `commands` already covers the file `ls`.
   */
  file: FileDiagnosis | undefined;
  /** True if the name was found, but the command is certain not to start. */
  isBroken: boolean;
  /** All findings for this command name, including those for the commands that its alias runs. */
  findings: Finding[];
}

/** A command that an alias runs. */
export interface AliasTarget {
  lookup: Lookup;
  /** The diagnosis of the command's file. Undefined for a shell function, builtin or keyword. */
  file: FileDiagnosis | undefined;
}

/** Matches a word that contains shell syntax, such as `$EDITOR` or `*.sh`. */
const SHELL_SYNTAX = /[$`*?[{!%=]/;
const SETS_PATH = /\bPATH\+?=/;
/** After one of these commands, or after a function, the shell may know commands that we do not. */
const LOADS_CODE = ['.', 'source', 'eval', 'autoload'];

/**
 * Explains why each looked-up command was or was not found, and whether it will start.
 * Create the lookups with the `forExplaining` option, which collects every matching file instead of
 * only the first. A lookup that found nothing does not need the option.
 * If `findAskingShell` is omitted or finds nothing, fixes are written for the shell in $SHELL.
 */
export function explainAll(
  lookups: Lookup[],
  scope: Scope,
  purpose: Purpose,
  findAskingShell?: () => AskingShell | undefined,
): Explained {
  const context = createContext(scope, purpose, findAskingShell);
  return {
    aboutNames: new Map(lookups.map((lookup) => [lookup, explainName(lookup, context)])),
    origins: scope.callingShell?.origins,
    aboutPath: () => (context.onlyFaults ? [] : auditPath(context)),
    publish: (finding) => toPublicFinding(finding, context),
    formatFix: ({ fix }) => offerFix(fix, context, context.getShellName()),
  };
}

function toPublicFinding(finding: Finding, context: ExplainContext): PublicFinding {
  const { code, path, message, fix, isAlternative } = finding;
  // Leave optional fixes out of the JSON, because a tool may run every fix that it finds there. An
  // optional fix is for a command that already works, and makes another copy run instead.
  const command = isAlternative ? undefined : offerFix(fix, context);
  return command ? { code, path, message, fix: command } : { code, path, message };
}

function explainName(lookup: Lookup, context: ExplainContext): Explanation {
  const { aliases, targets } = expandAliases(lookup);
  const checkableTargets = selectCheckable(targets, aliases, context);
  const setsVariables = aliases.some((alias) => alias.setsVariables);
  const commands = uniqueBy(checkableTargets, ({ name }) => name).map((target) =>
    diagnoseAliasTarget(target, setsVariables || target.startedBy === 'sudo', context),
  );

  // Avoid diagnosing a file twice. With `alias ls='ls -F'`, `commands` already has the file `ls`.
  const isAlreadyDiagnosed = commands.some((command) => command.lookup.name === lookup.name);
  const involvesFile = lookup.isNotFound || lookup.files.length > 0;
  const file = involvesFile && !isAlreadyDiagnosed ? diagnoseFile(lookup, context) : undefined;

  const isEndless = aliases.some((alias) => alias.isEndless);
  const missingCommands = commands.filter((command) => command.lookup.isNotFound);
  const findings = [
    ...(isEndless
      ? [createNote('dead-alias', lookup.name, 'it calls itself in an endless loop')]
      : []),
    ...missingCommands.map((command) => explainDeadAlias(command, context)),
    ...commands.flatMap((command) => command.file?.findings ?? []),
    ...(file?.findings ?? []),
  ];

  // An alias such as `vim || vi` works even if `vim` is missing. We therefore call an alias broken
  // only if all of its commands fail.
  const isFullyChecked = targets.length > 0 && targets.length === checkableTargets.length;
  const allCommandsFail = isFullyChecked && commands.every((command) => willFail(command.file));
  const isFile = lookup.matches[0]?.kind === 'file';
  const isBroken = isFile ? willFail(file) : isEndless || allCommandsFail;
  return { aliases, commands, file, isBroken, findings };
}

/**
 * Expands an alias recursively. Returns each alias that was expanded, and the commands that finally
 * run. Both lists are empty if the name is not an alias.
 */
function expandAliases(lookup: Lookup): { aliases: AliasMatch[]; targets: Lookup[] } {
  const [firstMatch] = lookup.matches;
  if (firstMatch?.kind !== 'alias') return { aliases: [], targets: [] };

  const aliases = [firstMatch];
  const targets: Lookup[] = [];
  for (const command of firstMatch.runs) {
    if (command.matches[0]?.kind === 'alias') {
      const nested = expandAliases(command);
      aliases.push(...nested.aliases);
      targets.push(...nested.targets);
    } else {
      targets.push(command);
    }
  }
  return { aliases, targets };
}

/** Checks whether a command was not found or is certain not to start. */
function willFail(file: FileDiagnosis | undefined): boolean {
  return file !== undefined && !file.firstMatch?.willStart;
}

/**
 * Selects the commands of an alias that we can judge. A command that was found always qualifies.
 */
function selectCheckable(
  targets: Lookup[],
  aliases: AliasMatch[],
  context: ExplainContext,
): Lookup[] {
  // In PowerShell's table, a target that we do not find may be a cmdlet or a file outside PATH.
  let mayFindMore = aliases.some((alias) => alias.isTableRow || SETS_PATH.test(alias.definition));
  return targets.filter((target) => {
    const isSelected = !target.isNotFound || (!mayFindMore && isCheckable(target, context));
    mayFindMore ||= LOADS_CODE.includes(target.name) || target.matches[0]?.kind === 'function';
    return isSelected;
  });
}

/**
 * Checks whether we can reliably diagnose a missing command in an alias. Returns false if the shell
 * might find a command that we did not. For example, the shell expands `$EDITOR`, but we do not.
 */
function isCheckable({ name, startedBy }: Lookup, context: ExplainContext): boolean {
  if (SHELL_SYNTAX.test(name)) return false;
  // Do not report `tool` as missing in `sudo tool`. sudo searches its own PATH, which an ordinary
  // user cannot read.
  if (startedBy === 'sudo') return false;
  // Skip a relative path such as `./run`. The alias may `cd` first, so we cannot tell whether the
  // file will exist.
  if (isPath(name, context) && !/^[/~]/.test(name)) return false;
  // Do not report a well-known builtin such as `cd` as missing. If the user's shell has sent us its
  // list of builtins (`hasLiveShell`), we rely on that list instead.
  return context.hasLiveShell || !findBuiltinKind(name);
}

function diagnoseAliasTarget(
  lookup: Lookup,
  hasChangedEnvironment: boolean,
  context: ExplainContext,
): AliasTarget {
  const needsFile = lookup.isNotFound || lookup.matches[0]?.kind === 'file';
  if (!needsFile) return { lookup, file: undefined };
  const file = diagnoseFile(lookup, context);
  return { lookup, file: hasChangedEnvironment ? dropFatalFindings(file) : file };
}

/**
 * Removes the findings that say a command will not start. Use this if an alias runs the command
 * with a changed environment, which our checks do not take into account. For example,
 * `LD_LIBRARY_PATH=~/lib tool` may find a library that looks missing to us.
 */
function dropFatalFindings(file: FileDiagnosis): FileDiagnosis {
  const { firstMatch } = file;
  if (!firstMatch || firstMatch.willStart) return file;
  const findings = file.findings
    .filter(({ isFatal }) => !isFatal)
    .map((finding) =>
      finding.code === 'not-on-path' ? { ...finding, isAlternative: true } : finding,
    );
  const summary =
    'the alias changes the environment, so whether this command starts was not checked';
  return { firstMatch: { ...firstMatch, willStart: true }, findings, summary };
}

/** Creates the finding for an alias that runs a command that was not found. */
function explainDeadAlias({ lookup, file }: AliasTarget, context: ExplainContext): Finding {
  const problem = file?.isUnusable ? 'cannot be run' : 'was not found';
  const message = `it runs ${displayPath(lookup.name, context)}, which ${problem}`;
  return createNote('dead-alias', lookup.name, message);
}
