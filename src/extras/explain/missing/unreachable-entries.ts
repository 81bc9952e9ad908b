// Reports missing or inaccessible PATH entries that may be the reason why a command was not found.
import { followLinks } from '../../file-queries/file-queries';
import type { ExplainContext } from '../common/context';
import { createNote, type Finding } from '../common/finding';
import { auditEntries } from '../entries/audit';
import type { EntryProblem } from '../entries/entry-problem';

/**
 * Matches a leading dot or a version suffix in a directory name. Removing these leaves the tool's
 * name: `.deno` becomes `deno`, and both `node@20` and `node-versions` become `node`.
 */
const DOT_OR_VERSION = /^\.|([-_@]?v?\d|-versions).*/g;

export function findUnreachableEntries(name: string, context: ExplainContext): Finding[] {
  const entries = context.platform.splitPathList(context.pathList);
  // Report missing PATH entries, but suggest no fix. Removing such an entry would not bring the
  // command back.
  const missing = auditEntries(entries, ['missing-directory'], context)
    .filter((problem) => mayHaveHeldCommand(name, problem, context))
    .map(({ code, path, message }) => createNote(code, path, `the PATH entry ${message}`));
  // Always report a directory that the user has no permission to enter. It could hold any command.
  // `chmod` may bring the command back, but removing the entry would not.
  const unsearchable = auditEntries(entries, ['unsearchable-directory'], context).map((problem) =>
    problem.action.kind === 'keep' ? problem : { ...problem, fix: undefined },
  );
  return [...missing, ...unsearchable];
}

function mayHaveHeldCommand(name: string, problem: EntryProblem, context: ExplainContext): boolean {
  // If a PATH directory is a broken symlink, any missing command might have been in it. Only
  // --explain (`isThorough`) mentions this, so that the warning does not appear after every typo.
  if (problem.isDeadLink && context.isThorough) return true;
  return isNamedAfter(name, problem.path, context);
}

/**
 * Checks whether a PATH entry is named after the command, such as `/opt/go-1.22/bin` for `go`.
 * Also checks the symlink target of the entry's parent directory. For example, the version manager
 * fnm adds `LINK/bin` to PATH, and only the target of LINK has `node` in its path.
 */
function isNamedAfter(name: string, entry: string, context: ExplainContext): boolean {
  if (name === '' || name === 'bin') return false;
  const linkTargets = followLinks(context.platform.paths.dirname(entry), context);
  const segments = [entry, ...linkTargets].flatMap((path) => path.split(/[\\/]/));
  return segments.some((segment) => segment.replace(DOT_OR_VERSION, '') === name);
}
