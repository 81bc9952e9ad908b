// Explains why a command was not found, and finds other copies of a command that the PATH search
// skipped. The findings are ordered with the most likely cause first.

import { expandTilde } from '../../../core/resolver/paths';
import { type FoundFile, isPath } from '../../../core/resolver/search';
import { listCommandDirectories, listDeclaredEnvironments } from '../../file-queries/environments';
import { isAbsent, isDirectory } from '../../file-queries/file-queries';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding, type FindingCode } from '../common/finding';
import { findObstacle } from '../common/obstacle';
import { PYTHON_OR_PIP } from '../common/python';
import { checkPathIsComplete } from '../entries/incomplete';
import { findMistypedEntries } from '../entries/mistyped';
import { explainShellBuiltin } from './builtins';
import { findExportedNames } from './exported-names';
import { explainFlatpakSandbox } from './flatpak-sandbox';
import { listAllInstallDirectories, listAlternativeDirectories } from './install-directories';
import { findCopiesOffPath } from './off-path';
import { findOtherExtensions } from './other-extensions';
import type { RunningCommand } from './rivals';
import { findByShallowSearch } from './shallow-search';
import { explainShellSyntax } from './shell-syntax';
import { suggestSimilarNames } from './spelling';
import { findUnreachableEntries } from './unreachable-entries';
import { findUnusableFiles } from './unusable-files';

interface SearchOutcome {
  /** The files that the PATH search returned. */
  matches: FoundFile[];
  /** The files that an option such as --skip-dot excluded. */
  hidden: FoundFile[];
  /** Undefined if the command was not found. */
  command?: RunningCommand;
}

const ENTRY_TYPO_CODES: FindingCode[] = ['mistyped-entry', 'unexpanded-entry'];

/**
 * Explains why a command was not found. The caller has already checked that no option, such as
 * --skip-dot, excluded the command from the search.
 */
export function explainNotFound(name: string, context: ExplainContext): Finding[] {
  const builtin = explainShellBuiltin(name, context);
  if (builtin.length > 0) return builtin;
  if (isPath(name, context)) return explainMissingPath(name, context);
  return [...explainMissingCommand(name, context), ...findUnreachableEntries(name, context)];
}

/**
 * Reports copies of the command that the PATH search did not return, such as a file that is not
 * executable or not on PATH.
 */
export function findSkippedFiles(
  name: string,
  { matches, hidden, command }: SearchOutcome,
  context: ExplainContext,
): Finding[] {
  const [firstMatch] = matches;
  const unusable = findUnusableFiles(name, context, { includeUnknownTypes: !firstMatch });
  if (isPath(name, context)) return unusable;

  const known = [...matches, ...hidden];
  const mistypedEntries = findMistypedEntries(name, known, context);
  // `mistypedEntries` already reports each file that a typo in PATH has hidden.
  // Add those files to `known` to avoid reporting them again as "not on PATH".
  for (const { code, files } of mistypedEntries) {
    if (code === 'mistyped-entry') known.push(...files);
  }
  const directories = firstMatch
    ? listAlternativeDirectories(matches, context)
    : listAllInstallDirectories(context);
  const offPath = findCopiesOffPath(name, directories, { known, command }, context);

  const mayNeedEnvironment = !firstMatch || PYTHON_OR_PIP.test(name);
  const movedEnvironment = mayNeedEnvironment ? explainMovedEnvironment(context) : [];
  return [...unusable, ...mistypedEntries, ...movedEnvironment, ...offPath];
}

/**
 * Explains why a command name without a directory, such as `git`, was not found.
 * Tries several groups of checks in order, and stops at the first group that finds a cause.
 */
function explainMissingCommand(name: string, context: ExplainContext): Finding[] {
  const skippedFiles = findSkippedFiles(name, { matches: [], hidden: [] }, context);
  // A typo such as a literal `$PATH` entry can make PATH lose /usr/bin. The message about the typo
  // is more precise than "PATH has none of the system's basic commands", so show only the typo.
  const hasEntryTypo = skippedFiles.some(({ code }) => ENTRY_TYPO_CODES.includes(code));
  const causes = [
    ...(hasEntryTypo ? [] : checkPathIsComplete(context, name)),
    ...findOtherExtensions(name, context),
    ...skippedFiles,
    ...findExportedNames(name, context),
  ];
  // A deleted environment may be the cause, but the command may also be somewhere else.
  if (causes.some(({ code }) => code !== 'missing-directory')) return causes;

  const shellSyntax = explainShellSyntax(name, context);
  if (shellSyntax.length > 0) return shellSyntax;

  if (context.isThorough) {
    causes.push(...findCopiesOffPath(name, findByShallowSearch(name, context), {}, context));
  }
  if (causes.length > 0) return causes;
  return [...explainFlatpakSandbox(name, context), ...suggestSimilarNames(name, context)];
}

/** Explains why a command given as a path, such as `./build.sh`, was not found. */
function explainMissingPath(name: string, context: ExplainContext): Finding[] {
  const { system, platform } = context;
  const files = [
    ...findOtherExtensions(name, context),
    ...findUnusableFiles(name, context, { includeUnknownTypes: true }),
  ];
  if (files.length > 0) return files;
  const shellSyntax = explainShellSyntax(name, context);
  if (shellSyntax.length > 0) return shellSyntax;

  const { directory = '', file } = platform.splitName(expandTilde(name, system, platform));
  const path = platform.toAbsolute(platform.join(directory, file, system), system);
  // Report a directory that the user typed as a command, such as `src/` or `../..`.
  if (isDirectory(path, context)) {
    return [createNote('is-directory', path, `${displayPath(path, context)} is a directory`)];
  }
  const obstacle = findObstacle(path, context);
  if (obstacle && obstacle.path !== path) return [obstacle];
  return suggestSimilarNames(name, context);
}

/**
 * Reports that an active environment was moved or deleted. This is the case if its directories are
 * still on PATH, but none of them exists.
 */
function explainMovedEnvironment(context: ExplainContext): Finding[] {
  const { platform, pathList } = context;
  const entries = platform.splitPathList(pathList);
  return listDeclaredEnvironments(context).flatMap((environment) => {
    const { kind, root } = environment;
    const directories = listCommandDirectories(environment, context);
    const entry = entries.find((one) => directories.includes(one));
    if (!entry || !directories.every((directory) => isAbsent(directory, context))) return [];
    const message = `the active ${kind} environment ${displayPath(root, context)} was moved or deleted`;
    return [createNote('missing-directory', entry, message)];
  });
}
