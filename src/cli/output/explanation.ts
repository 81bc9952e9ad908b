// Formats the text of --explain and --check. Each name gets a block of text: a headline such as
// `node is /usr/bin/node`, followed by indented details.

import type { Lookup } from '../../core/lookup/types';
import type { Search } from '../../core/resolver/search';
import type { Finding } from '../../extras/explain/common/finding';
import type { Explained, Explanation } from '../../extras/explain/explain';
import type { Palette } from './color';
import { type FormatContext, INDENT } from './explanation-context';
import { formatFile } from './explanation-file';
import { formatFindings } from './explanation-findings';
import { formatShellCommand } from './explanation-shell';
import { measureWidth, wrap } from './wrap';

/**
 * Formats the output of --explain for each command name. If the user gave no name, the output lists
 * the problems in PATH. Lines are wrapped to fit the terminal on the file descriptor `fd`.
 */
export function formatExplanation(
  explained: Explained,
  search: Search,
  palette: Palette,
  fd: number,
): string {
  const context: FormatContext = {
    search,
    palette,
    width: measureWidth(fd),
    formatFixCommand: explained.formatFix,
    functionSources: explained.origins,
  };
  const blocks = [...explained.aboutNames].map(([lookup, explanation]) =>
    formatName(lookup, explanation, context),
  );
  if (blocks.length === 0) blocks.push(formatPathProblems(explained.aboutPath(), context));
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function formatName(lookup: Lookup, explanation: Explanation, context: FormatContext): string[] {
  const kind = lookup.matches[0]?.kind ?? 'file';
  if (kind !== 'file') return formatShellCommand(lookup.name, kind, explanation, context);
  return explanation.file ? formatFile(lookup.name, explanation.file, context) : [];
}

/** Formats a headline such as `PATH has 3 entries and 2 problems`, followed by the problems. */
function formatPathProblems(findings: Finding[], context: FormatContext): string[] {
  const { search, palette, width } = context;
  const entryCount = search.platform.splitPathList(search.pathList).length;
  const entries = formatCount(entryCount, 'entry', 'entries');
  const problems = formatCount(findings.length, 'problem', 'problems');
  const colorize = findings.length > 0 ? palette.notice : palette.good;
  return [
    ...wrap(`PATH has ${entries} and ${problems}`, width).map(colorize),
    ...formatFindings(findings, INDENT, context),
  ];
}

function formatCount(count: number, singular: string, plural: string): string {
  if (count === 0) return `no ${plural}`;
  return `${count} ${count === 1 ? singular : plural}`;
}
