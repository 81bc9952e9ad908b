// Formats the output of --explain for a program on disk. The output shows the program's path and
// says whether the program will start. If no program was found, the output says why.

import { expandTilde } from '../../core/resolver/paths';
import type { Search } from '../../core/resolver/search';
import { displayCopy, displayPath } from '../../extras/explain/common/display';
import type { Finding, FindingCode } from '../../extras/explain/common/finding';
import type { FileDiagnosis } from '../../extras/explain/diagnose-file';
import type { Palette } from './color';
import { type FormatContext, INDENT } from './explanation-context';
import { formatFindings } from './explanation-findings';
import { wrap } from './wrap';

/**
 * These kinds of findings are printed last, in this order. They are common even for working
 * commands, so they rarely explain a failure.
 */
const MINOR_FINDINGS: FindingCode[] = [
  'shim',
  'shadowed',
  'not-on-path',
  'needs-shell',
  'relative-entry',
  'world-writable',
];
/** The sort order of findings. A finding with a lower rank is printed earlier. */
const RANK = { fatal: 0, probablyFatal: 1, other: 2, firstMinor: 3 };

/** Formats a headline such as `node is /usr/bin/node`, followed by the indented details. */
export function formatFile(
  name: string,
  file: FileDiagnosis,
  context: FormatContext,
  headlinePrefix = '',
): string[] {
  const { search, palette, width } = context;
  const { text, color } = createHeadline(name, file, search);
  return [
    ...wrap(headlinePrefix + text, width).map(palette[color]),
    ...formatFileDetails(file, INDENT, context),
  ];
}

function createHeadline(
  name: string,
  file: FileDiagnosis,
  search: Search,
): { text: string; color: keyof Palette } {
  const { firstMatch } = file;
  const shownName = displayPath(name, search);
  if (!firstMatch) return { text: `${shownName} ${describeNotFound(file)}`, color: 'bad' };

  const shownMatch = displayCopy(firstMatch.path, firstMatch.version, search);
  const text = isSamePath(name, firstMatch.path, search)
    ? `${shownMatch} is executable`
    : `${shownName} is ${shownMatch}`;
  if (!firstMatch.willStart) return { text: `${text}, but it will not start`, color: 'bad' };
  if (hasLikelyCause(file)) {
    return { text: `${text}, but it will probably not start`, color: 'notice' };
  }
  return { text, color: 'good' };
}

/**
 * Checks whether `name`, as the user typed it, is the same path as `path`. The comparison expands
 * `~`, normalizes separators, and ignores letter case on Windows.
 */
function isSamePath(name: string, path: string, { system, platform }: Search): boolean {
  const normalize = (text: string): string => platform.foldCase(platform.paths.normalize(text));
  const typedPath = normalize(expandTilde(name, system, platform));
  return typedPath === normalize(path) || typedPath === normalize(platform.formatPath(path));
}

export function describeNotFound({ isUnusable }: FileDiagnosis): string {
  return isUnusable ? 'exists, but cannot be run' : 'was not found';
}

/** Checks whether the file has a problem that will probably stop it from starting. */
export function hasLikelyCause({ findings }: FileDiagnosis): boolean {
  return findings.some(({ isLikely }) => isLikely);
}

/**
 * Formats the details of a file for --explain: the problems found, the symlink targets, and a
 * summary of what was checked.
 */
export function formatFileDetails(
  { firstMatch, findings, summary = '' }: FileDiagnosis,
  indent: string,
  context: FormatContext,
): string[] {
  const { search, width } = context;
  const summaryLines = summary.split('\n').flatMap((line) => wrap(line, width, indent));
  // If no file was found, first say where which-ts looked, and then suggest possible causes.
  if (!firstMatch) return [...summaryLines, ...formatFindings(findings, indent, context)];

  const sortedFindings = findings
    .filter(({ footnote }) => !footnote)
    .sort((a, b) => rankFinding(a) - rankFinding(b));
  const links = firstMatch.links.map((link) => displayPath(link, search)).join(' -> ');
  const linkLines = links ? wrap(`it links to ${links}`, width, indent) : [];
  return [...formatFindings(sortedFindings, indent, context), ...linkLines, ...summaryLines];
}

function rankFinding({ code, isFatal, isLikely }: Finding): number {
  if (isFatal) return RANK.fatal;
  if (isLikely) return RANK.probablyFatal;
  const minorIndex = MINOR_FINDINGS.indexOf(code);
  return minorIndex < 0 ? RANK.other : RANK.firstMinor + minorIndex;
}
