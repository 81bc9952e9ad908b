// Looks for a command in install directories that are not on PATH, such as `~/.cargo/bin`.

import { type FoundFile, find, type Search, withoutOptions } from '../../../core/resolver/search';
import { uniqueBy } from '../../../core/unique';
import { findEnvironment, listCommandDirectories } from '../../file-queries/environments';
import { fileId, isDirectoryOnPath, readHead } from '../../file-queries/file-queries';
import type { Manager } from '../../version-managers/manager';
import { breaksPin } from '../../version-managers/pins';
import { hasProgramHeader } from '../common/content';
import { type ExplainContext, namePathList } from '../common/context';
import type { Finding } from '../common/finding';
import { hasAnyCommand } from '../common/has-command';
import { isCommandType } from '../common/windows-files';
import { describeBrokenCopy, describeCopy } from './describe-copy';
import { listAllInstallDirectories } from './install-directories';
import { findExportDirectory } from './known-environments';
import { isShimForUnselectedVersion, orderVersions } from './preferred-copy';
import { identifyCopy, isRival, type RunningCommand } from './rivals';
import type { InstallDirectory } from './types';
import { findUnusableFiles } from './unusable-files';
import { explainUnusedVersion } from './unused-version';

interface KnownCopies {
  /** The copies of the command that were already found, and must not be reported again. */
  known?: FoundFile[];
  /** Undefined if the command was not found. */
  command?: RunningCommand | undefined;
}

const MAX_COPIES = 3;
const MAX_COPIES_IF_FOUND = 1;
/** The search for a working copy gives up after this many copies that will not start. */
const MAX_BROKEN_COPIES = 10;

/** Reports the copies of a command in `directories`, with at most one copy per version manager. */
export function findCopiesOffPath(
  name: string,
  directories: InstallDirectory[],
  { known = [], command }: KnownCopies,
  context: ExplainContext,
): Finding[] {
  const firstMatch = command?.firstMatch;
  const seenIds = new Set(known.map(({ path }) => identifyCopy(path, context)));
  const exportedIds = new Set<string>();
  const reportedManagers = new Set<Manager>();
  const unfiltered = withoutOptions(context);
  const maxCopies = firstMatch ? MAX_COPIES_IF_FOUND : MAX_COPIES;
  const findings: Finding[] = [];
  const brokenCopies: Finding[] = [];

  const candidates = orderVersions(name, directories, context);
  for (const candidate of candidates) {
    if (candidate.manager && reportedManagers.has(candidate.manager)) continue;
    const directorySearch = { ...unfiltered, directories: [candidate.path] };
    const [copy] = find(directorySearch, name);
    if (!copy) {
      if (!firstMatch) findings.push(...findUnusableCopies(name, candidate, directorySearch));
      continue;
    }
    const copyId = identifyCopy(copy.path, context);
    if (seenIds.has(copyId) || !canShellName(copy.path, context)) continue;
    if (!isCommandType(copy.path, context)) continue;
    if (command && !isRival(copy.path, command, context)) continue;
    // Skip this copy if the project pins a different version, for example in `.nvmrc`.
    if (breaksPin(name, copy.path, context)) continue;
    if (isShimForUnselectedVersion(name, candidate, context)) continue;

    const directory = addDetails(name, candidate, context);
    const exporter = findExporter(name, directory, context);
    if (exporter) {
      if (!exportedIds.has(copyId)) candidates.push(exporter);
      exportedIds.add(copyId);
      continue;
    }
    seenIds.add(copyId);
    const fault = context.findFatal?.(copy.path, listDirectoriesAfterFix(directory, context));
    if (fault) {
      // A copy that will not start is worth a mention only if the command is otherwise missing.
      if (!firstMatch)
        brokenCopies.push(describeBrokenCopy({ name, path: copy.path, directory }, fault, context));
      if (brokenCopies.length >= MAX_BROKEN_COPIES) break;
      continue;
    }
    if (directory.manager) reportedManagers.add(directory.manager);
    findings.push(describeCopy({ name, path: copy.path, directory }, firstMatch, context));
    if (findings.length >= maxCopies) break;
  }
  return uniqueBy([...findings, ...brokenCopies], ({ path }) => path).slice(0, MAX_COPIES);
}

/**
 * Lists the directories that may be on PATH once the user has switched to a copy. A version manager
 * may add more than one. For example, mise also adds the Node that a tool from npm needs.
 */
function listDirectoriesAfterFix(directory: InstallDirectory, context: ExplainContext): string[] {
  const { path, manager, environment } = directory;
  if (context.hasPathOption) return [];
  if (environment) return listCommandDirectories(environment, context);
  if (!manager) return [path];
  const others = listAllInstallDirectories(context).filter((other) => other.manager === manager);
  return [path, ...others.map((other) => other.path)];
}

/** Returns a directory such as `condabin`, if it stands for this copy in an environment. */
function findExporter(
  name: string,
  { environment, project, isReportOnly }: InstallDirectory,
  search: Search,
): InstallDirectory | undefined {
  const path = environment && findExportDirectory(environment, search);
  if (!path || !hasAnyCommand([path], [name], search)) return undefined;
  return { path, project, isReportOnly: Boolean(isReportOnly), addAtEnd: true };
}

/**
 * Checks whether the user's shell has a name for a file. Git Bash cannot reach Git's own `bin`
 * directory, because `/bin` means `/usr/bin` there.
 */
function canShellName(path: string, { system, platform }: Search): boolean {
  if (platform.name !== 'git-bash') return true;
  const roundTrip = platform.join(platform.formatPath(path), '', system);
  return platform.foldCase(roundTrip) === platform.foldCase(path);
}

/**
 * Returns `candidate` with extra details for the user: an explanation and a fix such as `nvm use`.
 * Finding them takes extra work, so call this only for a directory that will be reported.
 */
function addDetails(
  name: string,
  candidate: InstallDirectory,
  context: ExplainContext,
): InstallDirectory {
  const directory = mergeDuplicates(candidate, context);
  directory.environment ??= findEnvironment(directory.path, context);
  if (!directory.installed) return directory;
  return { ...directory, ...explainUnusedVersion(name, directory.installed, context) };
}

/**
 * Combines the `InstallDirectory` objects that describe the same directory. For example, one object
 * may say that ~/.bashrc adds `~/.rbenv/shims`, while another says that rbenv owns it.
 * If two objects set the same field, `directory` wins. Otherwise the earlier object wins.
 */
function mergeDuplicates(directory: InstallDirectory, context: ExplainContext): InstallDirectory {
  const id = fileId(directory.path, context);
  const duplicates = listAllInstallDirectories(context).filter(
    ({ path }) => fileId(path, context) === id,
  );
  return Object.assign({}, ...duplicates.reverse(), directory);
}

/**
 * Reports files that would not run even if their directory were on PATH, such as a broken symlink.
 */
function findUnusableCopies(
  name: string,
  directory: InstallDirectory,
  search: ExplainContext,
): Finding[] {
  const files = findUnusableFiles(name, search, { includeUnknownTypes: false }).filter(
    ({ code, path }) => code !== 'is-directory' && isMeantToRun(path, directory, search),
  );
  if (files.length === 0) return [];
  // Avoid a duplicate message: `findSkippedFiles` already reports the unusable files on PATH.
  if (isDirectoryOnPath(directory.path, withoutOptions(search))) return [];

  const { project, isReportOnly } = directory;
  return files.map(({ message, fix, ...finding }) => ({
    ...finding,
    message: `${message}; its directory is not on ${namePathList(search)} either`,
    fix: fix && 'path' in fix && !isReportOnly ? { ...fix, project } : undefined,
  }));
}

/**
 * Checks whether a file seems to be a command rather than data: it is in a `bin` directory, or it
 * starts with a program header such as `#!`.
 */
function isMeantToRun(path: string, directory: InstallDirectory, { system }: Search): boolean {
  return directory.path.endsWith('bin') || hasProgramHeader(readHead(path, system.files));
}
