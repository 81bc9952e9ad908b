// Summarizes a shell function for a terminal. A function's body can be too long to be useful:
// the body of `nvm` has about 1,500 lines.

import type { LiveShell, Lookup } from '../../core/lookup/types';
import type { Search } from '../../core/resolver/search';
import { displayPath } from '../../extras/explain/common/display';

const MAX_BODY_LINES = 20;

/**
 * Returns the summary of a shell function. The first line is a heading such as
 * `nvm: shell function from ~/.nvm/nvm.sh`. If a program on PATH has the same name, its path comes
 * next. The function's body comes last, unless the body is too long.
 */
export function summarizeFunction(
  { name, matches, files }: Lookup,
  definition: string | undefined,
  { origins }: LiveShell,
  search: Search,
): string {
  const label = `${name}: shell function`;
  // dash and ash cannot print a function's body. For those shells, `definition` holds only the text
  // `NAME: shell function`, so there is no body to show.
  const body = definition === label ? undefined : definition;
  const lineCount = body?.split('\n').length ?? 0;
  const isTooLong = lineCount > MAX_BODY_LINES;

  let heading = label;
  const sourceFile = origins.get(name);
  if (sourceFile) heading += ` from ${displayPath(sourceFile, search)}`;
  if (isTooLong) {
    heading += `; to see its ${lineCount} lines, run: which --shell ${displayPath(name, search)}`;
  }

  const lines = [heading];
  const [program] = files;
  // If a program on PATH has the same name as the function, add the program's path to the summary.
  // Skip this if the output already lists the program separately, as it does with -a.
  const isProgramListed = matches.some(({ kind }) => kind === 'file');
  if (program && !isProgramListed) {
    lines.push(`\t${search.platform.formatPath(program.path, name)}`);
  }
  if (body && !isTooLong) lines.push(body);
  return lines.join('\n');
}
