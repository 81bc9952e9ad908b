// Writes the commands that run, remove, chmod or edit one file.
// Each function returns undefined if the file's path cannot be quoted safely for the given shell.

import type { Search } from '../../../core/resolver/search';
import { ROOT_USER_ID } from '../../../core/resolver/system';
import { tryStat } from '../../file-queries/file-queries';
import type { ChmodFix, EditFix, Removals } from '../common/finding';
import type { Dialect } from './dialects';
import { quoteFullPath, quotePath } from './quoting';

/** One change to a text file, written both as a sed command and as a Perl substitution. */
interface EditStep {
  sed: string;
  perl: string;
}

export function formatRun(path: string, dialect: Dialect, search: Search): string | undefined {
  const quotedPath = quoteFullPath(path, dialect, search);
  return quotedPath === undefined ? undefined : (dialect.callOperator ?? '') + quotedPath;
}

export function formatUnlink(path: string, dialect: Dialect, search: Search): string | undefined {
  return appendPath(dialect.removeCommand, path, dialect, search);
}

export function formatChmod(
  { path, mode }: ChmodFix,
  dialect: Dialect,
  search: Search,
): string | undefined {
  const user = search.system.userId() ?? ROOT_USER_ID;
  const needsSudo = user !== ROOT_USER_ID && user !== tryStat(path, search)?.uid;
  return appendPath(`${needsSudo ? 'sudo ' : ''}chmod ${mode}`, path, dialect, search);
}

/** Returns a sed or Perl command that removes characters such as carriage returns from a file. */
export function formatEdit(
  { path, removals }: EditFix,
  dialect: Dialect,
  search: Search,
): string | undefined {
  const { files, os } = search.system;
  const steps = listEditSteps(removals);
  // Use Perl outside Linux, because BSD sed handles -i differently and does not support `\r`.
  const command =
    os === 'linux' || os === 'android'
      ? `sed -i '${steps.map(({ sed }) => sed).join(';')}'`
      : `perl -0pi -e '${steps.map(({ perl }) => perl).join(';')}'`;
  // Pass the real path, because `sed -i` and `perl -i` would replace a symlink with a regular file.
  return appendPath(command, files.realPath(path) ?? path, dialect, search);
}

function listEditSteps({
  byteOrderMark,
  leadingSpace = '',
  carriageReturns,
}: Removals): EditStep[] {
  const blankLineCount = leadingSpace.split('\n').length - 1;
  const shebangLine = blankLineCount + 1;
  const steps: EditStep[] = [];
  if (byteOrderMark) steps.push({ sed: '1s/^\\xef\\xbb\\xbf//', perl: 's/\\A\\xef\\xbb\\xbf//' });
  if (blankLineCount > 0) steps.push({ sed: `1,${blankLineCount}d`, perl: 's/\\A\\s+//' });
  if (leadingSpace) steps.push({ sed: `${shebangLine}s/^[^#]*//`, perl: 's/\\A[^#]*//' });
  if (carriageReturns) steps.push({ sed: 's/\\r$//', perl: 's/\\r$//mg' });
  return steps;
}

/** Adds a quoted path to a command as its last argument. */
function appendPath(
  command: string,
  path: string,
  dialect: Dialect,
  search: Search,
): string | undefined {
  const quotedPath = quotePath(path, dialect, search);
  return quotedPath === undefined ? undefined : `${command} ${quotedPath}`;
}
