// Each check suggests a fix without knowing what the other checks found. The functions in this file
// correct those fixes once all findings about a command are known.

import type { FoundFile } from '../../core/resolver/search';
import { fileId } from '../file-queries/file-queries';
import type { ExplainContext } from './common/context';
import { appendFault, type Finding, type FindingCode } from './common/finding';
import { DEAD_LINK_CODES } from './entries/entry-problem';
import { offerFix } from './fixes/offer';

/** A symlink to a missing version manager is reported as `dead-shim`. */
const BROKEN_LINK_CODES: FindingCode[] = [...DEAD_LINK_CODES, 'dead-shim'];

/**
 * Marks a finding's fix as necessary instead of optional. For example, switching to another copy of
 * a command is necessary if the first match on PATH does not start.
 */
export function promoteToFix(finding: Finding): Finding {
  return { ...finding, isAlternative: false };
}

/**
 * Handles a `chmod +x` fix for a non-executable copy of a command that already works.
 * If that copy is on PATH before the working file (`firstMatch`), the fix becomes optional.
 * Otherwise the fix is removed, because the shell would still run the working file. The fix is also
 * removed if the copy would not start, because that copy would then hide the working file.
 */
export function demoteChmod(
  finding: Finding,
  firstMatch: FoundFile,
  search: ExplainContext,
): Finding {
  if (finding.code !== 'not-executable' || !finding.fix) return finding;
  const entries = search.directories.map((directory) => fileId(directory, search));
  const findPosition = (path: string): number =>
    entries.indexOf(fileId(search.platform.paths.dirname(path), search));
  const isEarlier = findPosition(finding.path) < findPosition(firstMatch.path);
  const isBetter = isEarlier && !search.findFatal?.(finding.path);
  return isBetter ? { ...finding, isAlternative: true } : { ...finding, fix: undefined };
}

/**
 * Prefers a fix that selects or installs the project's pinned version, such as `nvm use 20`. If
 * `findings` has such a fix, we drop the fixes that add a directory to PATH, because that directory
 * may hold the wrong version.
 */
export function preferPinnedVersionFix(findings: Finding[]): Finding[] {
  if (!findings.some(({ code, fix }) => code === 'pinned-version' && fix)) return findings;
  return findings.map((finding) =>
    finding.code === 'not-on-path' ? { ...finding, fix: undefined } : finding,
  );
}

/** Drops the fixes after which the command would still not work. */
export function dropUselessFixes(findings: Finding[], context: ExplainContext): Finding[] {
  return dropPartialUnlinks(findings, context).map((finding) => checkChmod(finding, context));
}

/** Drops `chmod +x` if the file would still not start, unless that other fault has a fix too. */
function checkChmod(finding: Finding, context: ExplainContext): Finding {
  const { fix, path, message } = finding;
  if (fix?.kind !== 'chmod' || fix.mode !== '+x') return finding;
  const fault = context.findFatal?.(path, [context.platform.paths.dirname(path)]);
  if (!fault || fault.fix) return finding;
  return { ...finding, message: appendFault(message, fault), fix: undefined };
}

/**
 * Drops the fixes that remove broken symlinks, unless the first broken symlink has a fix too. For
 * example, we never remove a symlink from /usr/bin. A fix for only a later symlink would look like
 * the solution, but would leave the first symlink in place.
 */
function dropPartialUnlinks(findings: Finding[], context: ExplainContext): Finding[] {
  const firstDeadLink = findings.find(({ code }) => BROKEN_LINK_CODES.includes(code));
  if (!firstDeadLink || offerFix(firstDeadLink.fix, context)) return findings;
  return findings.map((finding) =>
    finding.fix?.kind === 'unlink' ? { ...finding, fix: undefined } : finding,
  );
}
