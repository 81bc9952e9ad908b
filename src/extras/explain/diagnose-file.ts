// Diagnoses the file that a command name refers to. If the file is found, we report whether it will
// start and which other copies exist. If no file is found, we report the possible causes.

import type { Lookup, StaleHash } from '../../core/lookup/types';
import {
  type FoundFile,
  find,
  isPath,
  type Search,
  withoutOptions,
} from '../../core/resolver/search';
import { canHideMatches } from '../../core/resolver/search-options';
import { uniqueBy } from '../../core/unique';
import { isInActiveEnvironment } from '../file-queries/environments';
import { followLinks } from '../file-queries/file-queries';
import {
  demoteChmod,
  dropUselessFixes,
  preferPinnedVersionFix,
  promoteToFix,
} from './adjust-fixes';
import { type ExplainContext, listOwnPathEntries, namePathList } from './common/context';
import { displayCopy, displayPath } from './common/display';
import { createNote, type Finding, hasFatal, isFault, toLikelyCause } from './common/finding';
import { findVersion } from './common/version';
import { auditEntries } from './entries/audit';
import { findCaveats } from './mismatch/caveats';
import { checkInstallerTarget } from './mismatch/other-interpreter';
import { checkCorepack, checkPin } from './mismatch/pinned-version';
import { explainNotFound, findSkippedFiles } from './missing/causes';
import { identifyCopy, isRival } from './missing/rivals';
import { isUnusableFile } from './missing/unusable-files';
import { followStart, type StartDiagnosis } from './start/follow';

export interface FileDiagnosis {
  /** The file that the shell would run. Undefined if the name was not found. */
  firstMatch?: FirstMatch;
  /** The findings, with the most important finding first. */
  findings: Finding[];
  /** True if the command's file exists but cannot be run, so the command counts as not found. */
  isUnusable?: boolean;
  /**
   * A closing line for --explain to print. For a working command, the line says what we checked.
   * For a command that is missing for no known reason, the line says where we searched.
   */
  summary?: string | undefined;
}

interface FirstMatch {
  path: string;
  /** The chain of symlink targets that starts at `path`. Empty if `path` is not a symlink. */
  links: string[];
  /** False only if the file is certain not to start. */
  willStart: boolean;
  /** The command's version. It is looked up only if there are other copies to compare with. */
  version?: string | undefined;
}

export function diagnoseFile(lookup: Lookup, baseContext: ExplainContext): FileDiagnosis {
  const findFatal = (path: string, addedDirectories: string[] = []): Finding | undefined => {
    const { findings } = checkStart(path, prependToPath(addedDirectories, baseContext));
    return findings.find(({ isFatal }) => isFatal);
  };
  const context = { ...baseContext, findFatal };
  const [firstMatch] = lookup.files;
  return firstMatch
    ? diagnoseFound(lookup, firstMatch, context)
    : diagnoseNotFound(lookup, context);
}

function diagnoseFound(
  lookup: Lookup,
  firstMatch: FoundFile,
  context: ExplainContext,
): FileDiagnosis {
  const { name, staleHash } = lookup;
  const { path } = firstMatch;
  const start = checkStart(path, context);
  // The shell caches the paths of commands, so the first match may be a file that was deleted.
  const isDeleted = staleHash?.isGone === true && staleHash.path === path;
  const willStart = !isDeleted && !hasFatal(start.findings);
  const skipsDetails = willStart && context.onlyFaults;

  const related = skipsDetails ? [] : findRelatedFindings(lookup, firstMatch, start, context);
  // If the command is broken, the user needs another copy of it. If the shell has only cached the
  // path of a deleted file, `hash -r` is enough, as long as the command is still on PATH.
  const isBroken = isDeleted ? !staleHash.onPath : start.findings.some(isFault);
  // A broken command in the active environment is no reason to leave that environment.
  const needsOtherCopy = isBroken && !isInActiveEnvironment(firstMatch.directory, context);
  const adjusted = preferPinnedVersionFix(dropUselessFixes(related, context)).map((finding) =>
    needsOtherCopy ? promoteToFix(finding) : demoteChmod(finding, firstMatch, context),
  );
  const findings = [...explainStaleHash(staleHash, context), ...start.findings, ...adjusted];

  const hasCopies = findings.some(({ code }) => code === 'shadowed' || code === 'not-on-path');
  const version = hasCopies ? findVersion(name, start.program, context) : undefined;
  const links = skipsDetails ? [] : followLinks(path, context);
  const footnotes = findings.flatMap(({ footnote }) => footnote ?? []);
  const hasLikelyCause = findings.some(({ isLikely }) => isLikely);
  return {
    firstMatch: { path, links, willStart, version },
    findings,
    summary: willStart && !hasLikelyCause ? [start.summary, ...footnotes].join('; ') : undefined,
  };
}

/**
 * Checks whether a file will start. With --path, a fault that the caller's own PATH would cure is
 * only a likely cause. The list may be sudo's whole PATH, but it may also be just a directory to
 * search, such as `node_modules/.bin`.
 */
function checkStart(path: string, context: ExplainContext): StartDiagnosis {
  const start = followStart(path, context);
  if (!context.hasPathOption || !hasFatal(start.findings)) return start;

  const ownPathContext = prependToPath(listOwnPathEntries(context), context);
  const withOwnPath = followStart(path, { ...ownPathContext, hasPathOption: false });
  if (!hasFatal(withOwnPath.findings))
    return { ...start, findings: start.findings.map(toLikelyCause) };
  // Report the fault that no PATH would cure. A fault that a PATH would cure may hide it.
  return nameFaultyPart(withOwnPath) === nameFaultyPart(start) ? start : withOwnPath;
}

/** Returns the start of the first fatal message, such as `its interpreter node`. */
function nameFaultyPart({ findings }: StartDiagnosis): string | undefined {
  return findings.find(({ isFatal }) => isFatal)?.message.replace(/ (is|does) not .*/, '');
}

function prependToPath(directories: string[], context: ExplainContext): ExplainContext {
  const entries = [...directories, context.pathList].filter(Boolean);
  return { ...context, pathList: entries.join(context.platform.paths.delimiter) };
}

/**
 * Collects the secondary findings for a command that was found, such as a version mismatch, other
 * files with the same name, or an unsafe PATH entry. None of these stop the command from starting.
 */
function findRelatedFindings(
  lookup: Lookup,
  firstMatch: FoundFile,
  start: StartDiagnosis,
  context: ExplainContext,
): Finding[] {
  const { name, files, staleHash } = lookup;
  const { program, isFollowed, launcherTargets = [] } = start;
  const copies = uniqueBy(files, ({ path }) => identifyCopy(path, context));
  const command = { name, firstMatch, destinations: [program, ...launcherTargets] };
  const rivals = copies
    .slice(1)
    .filter(({ path }) => path !== staleHash?.onPath && isRival(path, command, context));
  // A directory can have several files for one command on Windows, such as `npm.ps1` and `npm.cmd`.
  const shadowed = uniqueBy(rivals, ({ directory }) => directory);
  const hidden = findHiddenByOptions(name, context);
  const entries = isPath(name, context) ? [] : context.platform.splitPathList(context.pathList);
  const containingEntries = entries.filter((entry) => (entry || '.') === firstMatch.directory);
  const knownProgram = isFollowed ? program : undefined;
  return [
    ...checkInstallerTarget(name, firstMatch.path, start, context),
    ...findCaveats({ name, path: firstMatch.path, program: knownProgram }, context),
    ...checkCorepack(program, context),
    ...checkPin(name, program, context),
    ...shadowed.map(({ path }) => describeShadowed(name, path, context)),
    ...findSkippedFiles(name, { matches: copies, hidden, command }, context),
    ...auditEntries(containingEntries, ['relative-entry', 'world-writable'], context),
  ];
}

function describeShadowed(name: string, path: string, search: Search): Finding {
  const copy = displayCopy(path, findVersion(name, path, search), search);
  return { ...createNote('shadowed', path, `it shadows ${copy}`), shadowedCopy: copy };
}

function diagnoseNotFound({ name, staleHash }: Lookup, context: ExplainContext): FileDiagnosis {
  const hashFindings = explainStaleHash(staleHash, context);
  const [hidden] = findHiddenByOptions(name, context);
  if (hidden) {
    const message = `${displayPath(hidden.path, context)} exists, but the options that you gave skip it`;
    return { findings: [...hashFindings, createNote('not-on-path', hidden.path, message)] };
  }

  const knownCauses = [...hashFindings, ...checkPin(name, undefined, context)];
  // Suggest similar names only if the name could be a typo. It is not a typo if the shell has
  // cached a path for the name, or if the project pins a version of the command.
  const otherCauses = explainNotFound(name, context).filter(
    (finding) => knownCauses.length === 0 || !isNameSuggestion(finding),
  );
  const findings = preferPinnedVersionFix([
    ...knownCauses,
    ...dropUselessFixes(otherCauses, context),
  ]);
  if (findings.every(isNameSuggestion)) return { findings, summary: describeSearch(name, context) };
  const isUnusable = findings.some((finding) => isUnusableFile(name, finding, context));
  return { findings, isUnusable };
}

function isNameSuggestion({ code }: Finding): boolean {
  return code === 'similar-name';
}

/** Returns a sentence that tells the user where we searched for a missing command. */
function describeSearch(name: string, context: ExplainContext): string {
  if (isPath(name, context)) return 'there is no file at that path';
  const pathName = namePathList(context);
  if (!context.pathList) return `${pathName} is empty`;
  return context.isThorough
    ? `it is not on ${pathName}, in the usual install directories, or in the top levels of your home directory`
    : `it is not on ${pathName} or in the usual install directories`;
}

/**
 * Finds the files that options such as --skip-dot exclude, by searching again without the options.
 * Returns an empty list, without searching, if no option removes PATH entries.
 */
function findHiddenByOptions(name: string, search: Search): FoundFile[] {
  return canHideMatches(search.options) ? find(withoutOptions(search), name, true) : [];
}

/**
 * Reports that the shell has cached a path for a command, but a PATH search gives a different
 * result. The shell's `hash` builtin manages this cache.
 */
function explainStaleHash(staleHash: StaleHash | undefined, search: Search): Finding[] {
  if (!staleHash) return [];
  const { path, isGone, onPath } = staleHash;
  const inHash = `the shell has cached the path ${displayPath(path, search)}${isGone ? ', which no longer exists' : ''}`;
  const inPath = onPath
    ? `but the first match on PATH is now ${displayPath(onPath, search)}`
    : 'and the command is not on PATH';
  const message = `${inHash}, ${inPath}`;
  // Do not suggest `hash -r` if the cached file still exists and PATH has no other copy. After
  // clearing its cache, the shell would be unable to find the command.
  if (!onPath && !isGone) return [createNote('stale-hash', path, message)];
  return [createNote('stale-hash', path, message, { kind: 'command', text: 'hash -r' })];
}
