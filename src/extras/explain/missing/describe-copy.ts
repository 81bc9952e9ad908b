// Builds the message and the suggested fix for a command that is installed outside PATH.

import type { FoundFile } from '../../../core/resolver/search';
import { type Environment, listActiveEnvironments } from '../../file-queries/environments';
import { tryStat } from '../../file-queries/file-queries';
import { isBaseEnvironment } from '../../version-managers/conda';
import { type ExplainContext, namePathList } from '../common/context';
import { displayPath } from '../common/display';
import { appendFault, createNote, type Finding, type Fix } from '../common/finding';
import { hasAnyCommand } from '../common/has-command';
import { findVersion } from '../common/version';
import { createActivationFix, isMoved } from './activation';
import { findPlace, judgeCopy } from './environment-rule';
import { listProjectEnvironments } from './known-environments';
import { chooseRemark } from './manager-startup';
import { isPreferredOverFirstMatch } from './preferred-copy';
import type { InstallDirectory } from './types';

interface Copy {
  name: string;
  path: string;
  directory: InstallDirectory;
}

/**
 * Builds the message and the fix for a copy of the command that is not on PATH.
 * `firstMatch` is the copy that was found on PATH, if any.
 */
export function describeCopy(
  copy: Copy,
  firstMatch: FoundFile | undefined,
  context: ExplainContext,
): Finding {
  const { name, path, directory } = copy;
  const location = describeLocation(copy, firstMatch, context);

  if (directory.path === '.') {
    const shouldSuggestRunning = !firstMatch && isOwnedByUser(path, context);
    if (!shouldSuggestRunning) return createNote('not-on-path', path, location);
    const command = displayPath(`.${context.platform.paths.sep}${name}`, context);
    return createNote('not-on-path', path, `${location}: run ${command}`);
  }

  // With --path, the user is checking another program's PATH, such as cron's. Changing the shell's
  // PATH would not help that program, so the only fix is to use the command's full path.
  if (context.hasPathOption) {
    if (firstMatch || directory.isReportOnly) return createNote('not-on-path', path, location);
    const fix: Fix = { kind: 'run', path, project: directory.project };
    return createNote('not-on-path', path, location, fix);
  }

  // A version manager selects its own versions, even if they are environments, as pyenv's can be.
  const environment = directory.installed ? undefined : directory.environment;
  const state = environment && describeEnvironment(environment, context);
  const message = [location, state, chooseRemark(directory, context)].filter(Boolean).join('; ');
  const isOffered = judgeCopy(name, directory, firstMatch, context) === 'offer';
  const fix = isOffered ? createFix(copy, environment, context) : undefined;
  if (!firstMatch || !fix) return createNote('not-on-path', path, message, fix);

  const replacingFix = 'path' in fix ? { ...fix, replacesCommand: name } : fix;
  const isAlternative = !isPreferredOverFirstMatch(name, directory, firstMatch, context);
  return { ...createNote('not-on-path', path, message, replacingFix), isAlternative };
}

/**
 * Says where a copy of a missing command is, and why that copy would not start. There is no fix.
 */
export function describeBrokenCopy(copy: Copy, fault: Finding, context: ExplainContext): Finding {
  const location = describeLocation(copy, undefined, context);
  return createNote('not-on-path', copy.path, appendFault(location, fault));
}

/** Returns a sentence such as "it is in ~/.cargo/bin, which is not on PATH". */
function describeLocation(
  { name, path, directory }: Copy,
  firstMatch: FoundFile | undefined,
  context: ExplainContext,
): string {
  const directoryName =
    directory.path === '.'
      ? 'the working directory'
      : displayPath(context.platform.paths.dirname(path), context);
  const predicate = `is in ${directoryName}, which is not on ${namePathList(context)}`;
  if (!firstMatch) return `it ${predicate}`;
  const version = findVersion(name, path, context);
  return version ? `another copy, ${version}, ${predicate}` : `another copy ${predicate}`;
}

function describeEnvironment(environment: Environment, context: ExplainContext): string {
  const { kind, root } = environment;
  const place = findPlace(environment, context);
  const subject = isBaseEnvironment(root, context)
    ? "conda's base environment"
    : `that ${kind} environment`;
  if (place === 'active') return `${subject} is active, so PATH should have its directory`;
  if (kind !== 'virtual') return `${subject} is not active`;
  if (isMoved(environment, context)) return `${subject} was moved, and must be recreated`;
  const own = [...listActiveEnvironments(context), ...listProjectEnvironments(context)];
  const isAnother = place === 'other' && own.some((one) => one.kind === 'virtual');
  return isAnother ? 'that is another virtual environment' : `${subject} is not activated`;
}

function createFix(
  copy: Copy,
  environment: Environment | undefined,
  context: ExplainContext,
): Fix | undefined {
  if (copy.directory.isReportOnly) return undefined;
  if (!environment) return copy.directory.fix ?? createAddToPathFix(copy, context);
  // An edit of PATH cannot enter an environment, but it can repair the one that is active.
  const isActive = findPlace(environment, context) === 'active';
  const pathFix = isActive ? createAddToPathFix(copy, context) : undefined;
  return createActivationFix(environment, context) ?? pathFix;
}

function isOwnedByUser(path: string, context: ExplainContext): boolean {
  // Windows has no numeric user ID, and `stat` reports `uid` 0 for every file there.
  return tryStat(path, context)?.uid === (context.system.userId() ?? 0);
}

function createAddToPathFix({ path, directory }: Copy, context: ExplainContext): Fix | undefined {
  const { installed, project } = directory;
  // Do not suggest adding a directory such as `~/.nvm/versions/node/v20.1.0/bin` to PATH. The user
  // should run `nvm use` instead.
  if (installed) return undefined;
  // Put a project's directory, such as `node_modules/.bin`, at the end of PATH, so that the
  // project's files cannot shadow other commands.
  const addAtEnd = Boolean(project || directory.addAtEnd) || wouldHidePython(directory, context);
  return { kind: 'add-to-path', path, addAtEnd, project };
}

/** Checks whether the directory has a Python that could hide the one in the active environment. */
function wouldHidePython({ path }: InstallDirectory, context: ExplainContext): boolean {
  if (listActiveEnvironments(context).length === 0) return false;
  return hasAnyCommand([path], ['python', 'python3', 'pip', 'pip3'], context);
}
