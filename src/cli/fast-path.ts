// The fast path is a shortcut for the most common calls, such as `which node` or `which -a node`.
//
// It has its own small search loop instead of using src/core/resolver. Just compiling the full CLI
// would take three times as long as running the whole fast path. test/cli/fast-path.test.ts checks
// that this loop and src/core/resolver give the same results.
import { REPLACEMENT } from '../core/bytes';
import { MIN_NAMES_FOR_LISTING } from '../core/resolver/scan';
import { args, env, isExecutableFile, isWindows } from '../host/fast-path';
import { isTerminal, STDOUT } from '../host/stdio';
import { parseSimpleArgs } from './args/simple-args';
import { mayHaveAddedEntries } from './original-path/markers';
import { errorLine, type Output, type Reply, toStdout } from './output/reply';

/**
 * The fast path gives up if a PATH entry or a command name contains one of these strings. It cannot
 * normalize paths, or handle invalid UTF-8 (which Node turns into the `REPLACEMENT` character).
 */
const UNSUPPORTED_TEXT = ['//', '/./', '/../', REPLACEMENT];

/** Returns the output and exit status of this call, or undefined if the call needs the full CLI. */
export function tryFastPath(): Reply | undefined {
  const request = parseSimpleArgs(args);
  if (!request || request.explain || request.check || isWindows) return undefined;
  const { names, all, silent } = request;
  const pathList = env('PATH') ?? '';
  const entries = pathList.split(':');
  const directories = entries.map((entry) => (entry.endsWith('/') ? entry : `${entry}/`));
  const directoriesAndNames = `${directories.join(':')}:${names.join(':')}`;
  const isSimpleSearch =
    names.length < MIN_NAMES_FOR_LISTING &&
    entries.every((entry) => entry.startsWith('/')) &&
    !names.join().includes('/') &&
    !UNSUPPORTED_TEXT.some((text) => directoriesAndNames.includes(text));
  if (!isSimpleSearch || mayHaveAddedEntries(env)) return undefined;

  const output: Output[] = [];
  let notFoundCount = 0;
  for (const name of names) {
    let isFound = false;
    for (const directory of directories) {
      if (!isExecutableFile(directory + name)) continue;
      output.push(toStdout(`${directory}${name}\n`));
      isFound = true;
      if (!all) break;
    }
    if (!isFound) {
      output.push(errorLine(`no ${name} in (${pathList})`));
      notFoundCount++;
    }
  }
  if (silent) return { output: [], status: notFoundCount };
  // On a terminal, the output of -a is coloured, and a missing command gets a hint. The fast path
  // cannot print colours or hints, so leave these cases to the full CLI.
  if ((all || notFoundCount > 0) && isTerminal(STDOUT)) return undefined;
  return { output, status: notFoundCount };
}
