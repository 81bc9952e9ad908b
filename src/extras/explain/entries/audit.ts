// Reports problems with PATH itself, such as duplicate, missing or mistyped entries, and builds the
// corrected PATH that fixes them.
import { expandTilde } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import { uniqueBy } from '../../../core/unique';
import type { ExplainContext } from '../common/context';
import { formatList } from '../common/display';
import { createNote, type Finding, type FindingCode, type Fix } from '../common/finding';
import { SYSTEM_DIRECTORIES } from '../common/system-paths';
import { type EntryProblem, findEntryProblem, MEANS_CWD, suggestRemoval } from './entry-problem';
import { checkPathIsComplete } from './incomplete';
import { createReplaceEntryFix } from './mistyped';
import { findPathLines } from './startup-files';

interface CheckedEntry {
  entry: string;
  problem: EntryProblem | undefined;
}

/**
 * Reports every problem with PATH. All the faulty entries share one fix that sets a corrected PATH.
 * If each entry had its own fix, the second fix would undo the first.
 */
export function auditPath(context: ExplainContext): Finding[] {
  const checked = checkAllEntries(context);
  const fixedEntries = checked.flatMap((item) => listFixedEntries(item, context));
  const sharedFix: Fix = {
    kind: 'set-path',
    entries: uniqueBy(fixedEntries, (entry) => normalizeEntry(entry, context)),
  };

  const findings: Finding[] = [];
  for (const { problem } of checked) {
    if (!problem) continue;
    const finding = problem.action.kind === 'keep' ? problem : { ...problem, fix: sharedFix };
    findings.push(addStartupLines(finding, context));
  }
  // An unexpanded `$PATH` entry can leave PATH without system directories such as /usr/bin.
  // If `sharedFix` restores a system directory, also suggest it as the fix for the incomplete PATH.
  const restoresSystemPath = fixedEntries.some((entry) => SYSTEM_DIRECTORIES.includes(entry));
  for (const finding of checkPathIsComplete(context)) {
    findings.push(restoresSystemPath ? { ...finding, fix: sharedFix } : finding);
  }
  return [...findings, ...checkPathExt(context)];
}

/**
 * Checks the given PATH entries, and returns only the kinds of problem listed in `codes`.
 * Each problem gets its own fix, which leaves the other PATH entries unchanged.
 */
export function auditEntries(
  entries: string[],
  codes: FindingCode[],
  search: Search,
): EntryProblem[] {
  const problems: EntryProblem[] = [];
  for (const entry of new Set(entries)) {
    const problem = findEntryProblem(entry, search);
    if (!problem || !codes.includes(problem.code)) continue;
    const { action } = problem;
    if (action.kind === 'keep') {
      problems.push(problem);
    } else {
      const replacements = action.kind === 'replace' ? action.entries : [];
      problems.push({ ...problem, fix: createReplaceEntryFix(entry, replacements, search) });
    }
  }
  return problems;
}

function checkAllEntries(search: Search): CheckedEntry[] {
  const { platform, pathList } = search;
  const entries = platform.splitPathList(pathList);
  const normalized = entries.map((entry) => normalizeEntry(entry, search));
  // Git Bash converts /bin and /usr/bin to the same Windows path, so duplicates are normal there.
  const allowsDuplicates = platform.name === 'git-bash';
  return entries.map((entry, index) => {
    const firstIndex = normalized.indexOf(normalizeEntry(entry, search));
    if (firstIndex === index || allowsDuplicates) {
      return { entry, problem: findEntryProblem(entry, search) };
    }
    const description = describeDuplicate(entry, entries[firstIndex]);
    return { entry, problem: suggestRemoval('duplicate-entry', entry, description, search) };
  });
}

function describeDuplicate(entry: string, earlierEntry: string | undefined): string {
  if (entry === '') return `${MEANS_CWD}, which is already listed`;
  if (earlierEntry === '') return `is listed again, because an empty entry also ${MEANS_CWD}`;
  return 'is listed again';
}

/** Returns what an entry becomes in the corrected PATH: itself, nothing, or its replacements. */
function listFixedEntries({ entry, problem }: CheckedEntry, search: Search): string[] {
  if (!problem || problem.action.kind === 'keep') return [entry];
  if (problem.action.kind === 'remove') return [];
  return problem.action.entries.filter((replacement) => canStayOnPath(replacement, search));
}

function canStayOnPath(entry: string, search: Search): boolean {
  const problem = findEntryProblem(entry, search);
  return !problem || problem.action.kind === 'keep';
}

/** Appends text such as "line 3 of ~/.bashrc adds it" to the message about a faulty PATH entry. */
function addStartupLines(finding: Finding, context: ExplainContext): Finding {
  const { system, platform, hasPathOption } = context;
  if (hasPathOption || !finding.path) return finding;
  const entry = normalizeEntry(expandTilde(finding.path, system, platform), context);
  const lines = findPathLines(context).filter(
    (line) => normalizeEntry(line.directory, context) === entry && line.isReached(),
  );
  const locations = [...new Set(lines.map((line) => line.locate()))];
  if (locations.length === 0) return finding;
  const verb = locations.length > 1 ? 'add' : 'adds';
  const message = `${finding.message}; ${formatList(locations)} ${verb} it`;
  return { ...finding, message, mentionsStartupLine: true };
}

/** On Windows, reports a PATHEXT that does not include `.EXE`. */
function checkPathExt({ platform, pathExt }: Search): Finding[] {
  if (platform.name === 'posix' || platform.fileNames('x', pathExt).includes('x.exe')) return [];
  const message = 'PATHEXT lacks .EXE, so a program is found only if you type its extension';
  return [createNote('wrong-extension', 'PATHEXT', message)];
}

/**
 * Normalizes the spelling of a PATH entry for comparison. Symlinks are not resolved, because it is
 * normal to list both /bin and /usr/bin even if /bin links to /usr/bin.
 */
function normalizeEntry(entry: string, { platform }: Search): string {
  return platform.foldCase(platform.paths.join(entry, '.'));
}
