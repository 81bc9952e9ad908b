// Formats a list of findings for --explain. A finding is a message about a problem, and may be
// followed by a fix: a command that the user can paste.
import { formatList } from '../../extras/explain/common/display';
import type { Finding } from '../../extras/explain/common/finding';
import { type FormatContext, INDENT } from './explanation-context';
import { MAX_WIDTH, wrap } from './wrap';

/** Comes before a fix that removes a broken symlink, because reinstalling is usually better. */
const REINSTALL_ADVICE = 'reinstall the program, or remove the link';

export function formatFindings(
  findings: Finding[],
  indent: string,
  context: FormatContext,
): string[] {
  const { width } = context;
  const fixCommands = selectFixCommands(findings, context);
  const shadowed = findings.filter(({ code }) => code === 'shadowed');
  const lines: string[] = [];
  for (const finding of findings) {
    if (finding.code === 'shadowed') {
      // Each `shadowed` finding names one copy of the program that is hidden by an earlier copy on
      // PATH. Merge these findings into one sentence, and print it in place of the first finding.
      if (finding === shadowed[0]) lines.push(...wrap(describeShadowed(shadowed), width, indent));
      continue;
    }
    lines.push(...wrap(finding.message, width, indent));
    const command = fixCommands.get(finding);
    if (!command) continue;
    if (finding.fix?.kind === 'unlink') lines.push(...wrap(REINSTALL_ADVICE, width, indent));
    lines.push(...formatFix(chooseFixLabel(finding), command, indent, context));
  }
  return lines;
}

/**
 * Returns a sentence such as `it shadows /usr/bin/node and /bin/node`. The sentence lists the
 * copies of a program that do not run because another copy comes earlier on PATH.
 */
function describeShadowed(findings: Finding[]): string {
  const copies = findings.map(({ shadowedCopy, path }) => shadowedCopy ?? path);
  return `it shadows ${formatList(copies, Infinity)}`;
}

/**
 * Maps each finding to the command that fixes it. If one command fixes several findings, it is
 * attached only to the last finding, so that the command is printed once.
 */
function selectFixCommands(
  findings: Finding[],
  { formatFixCommand }: FormatContext,
): Map<Finding, string> {
  const findingsByCommand = new Map<string, Finding[]>();
  for (const finding of findings) {
    const command = formatFixCommand(finding);
    if (!command) continue;
    const group = findingsByCommand.get(command) ?? [];
    group.push(finding);
    findingsByCommand.set(command, group);
  }

  const selected = new Map<Finding, string>();
  for (const [command, group] of findingsByCommand) {
    // A fix such as `export PATH=…` can be very long. Omit a long fix if the messages already tell
    // the user which line to edit in a startup file such as ~/.bashrc.
    const isLong = command.length > MAX_WIDTH;
    if (isLong && group.every((finding) => finding.mentionsStartupLine)) continue;
    const lastFinding = group.at(-1);
    if (lastFinding) selected.set(lastFinding, command);
  }
  return selected;
}

/** Returns the words that are printed before the command that fixes a finding. */
function chooseFixLabel({ fix, isAlternative }: Finding): string {
  if (isAlternative) return 'to use that copy instead:';
  if (fix?.kind === 'run') return 'run it by its full path:';
  return 'fix:';
}

/**
 * Formats a label such as `fix:`, followed by a command. The command is never wrapped, so that the
 * user can paste it. In a narrow terminal, the command may be printed below the label to fit.
 */
function formatFix(
  label: string,
  command: string,
  indent: string,
  { palette, width }: FormatContext,
): string[] {
  const labelPrefix = `${indent}${label} `;
  const ownLinePrefix = indent + INDENT;
  const fitsAfterLabel = labelPrefix.length + command.length <= width;
  const fitsOnOwnLine = ownLinePrefix.length + command.length <= width;
  if (width < MAX_WIDTH && !fitsAfterLabel && fitsOnOwnLine) {
    return [...wrap(label, width, indent), ownLinePrefix + palette.command(command)];
  }
  return [labelPrefix + palette.command(command)];
}
