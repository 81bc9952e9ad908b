// Reads the aliases and functions that a shell passes to the CLI. They arrive in two ways:
// - The user pipes them to stdin, as in `alias | which -i ls`.
// - The `which` shell function that --init defines sends them on a file descriptor, and passes the
//   descriptor's number in --live-shell.
import { decodeText } from '../core/definitions/decode-text';
import { readDefinitions } from '../core/definitions/read';
import type { LiveShell, Scope } from '../core/lookup/types';
import { differsFromShell } from '../core/resolver/search-options';
import { readReport, splitOffStdin } from '../extras/shell-function/report';
import { isTerminal, read, STDERR, STDIN, STDOUT, write } from '../host/stdio';
import type { Request } from './args/request';
import { errorLine } from './output/reply';

const MAX_INPUT_MIB = 64;
const BYTES_PER_MIB = 2 ** 20;

interface RawInput {
  /** The bytes that the user piped to stdin. */
  userInput: Buffer;
  /** The shell's aliases, functions and builtins, as sent by the `which` shell function. */
  shellReport?: Buffer;
}

export function readShellInput(request: Request): Pick<Scope, 'piped' | 'callingShell'> {
  const aliases = Boolean(request.readAlias && !request.skipAlias);
  const functions = Boolean(request.readFunctions && !request.skipFunctions);
  const readsStdin = aliases || functions;
  if (readsStdin) warnIfStdinIsTerminal(aliases, functions);
  const { userInput, shellReport } = readRawInput(readsStdin, request);

  // To save work on a huge alias list, keep only the aliases named on the command line.
  // --glob, --explain and --check can use other aliases too, so those options keep the whole list.
  const needsAllAliases = request.glob || request.explain || request.check;
  // The lowercase spellings are for PowerShell, whose aliases match in any letter case.
  const spellings = request.names.flatMap((name) => [name, name.toLowerCase()]);
  const names = needsAllAliases ? undefined : new Set(spellings);
  return {
    piped: readsStdin
      ? readDefinitions(decodeText(userInput), { aliases, functions, names })
      : undefined,
    callingShell: shellReport ? parseShellReport(shellReport, request) : undefined,
  };
}

/**
 * Returns the file descriptor on which the calling shell sends its aliases and functions.
 * Returns undefined if the shell sends none, or if they should be ignored.
 */
function findReportDescriptor({ liveShell, shell }: Request): number | undefined {
  if (liveShell === undefined) return undefined;
  // `$(which ls)` must give a path even if `ls` is an alias. So use the shell's aliases and
  // functions only if stdout is a terminal or the user passed --shell.
  return shell || isTerminal(STDOUT) ? Number(liveShell) : undefined;
}

function readRawInput(readsStdin: boolean, request: Request): RawInput {
  const reportFd = findReportDescriptor(request);
  if (request.liveShell === String(STDIN) && (readsStdin || reportFd === STDIN)) {
    // tcsh, PowerShell and Git Bash cannot pass an extra file descriptor, so they use stdin. The
    // shell's aliases and functions come first on stdin, and any input that the user piped follows.
    const [report, userInput] = splitOffStdin(readAll(STDIN));
    return reportFd === undefined ? { userInput } : { userInput, shellReport: report };
  }
  const userInput = readsStdin ? readAll(STDIN) : Buffer.alloc(0);
  if (reportFd === undefined) return { userInput };
  return { userInput, shellReport: readAll(reportFd) };
}

/**
 * Parses the aliases, functions and cached command paths that the calling shell sent. Options such
 * as --skip-alias leave out some of this data.
 */
function parseShellReport(report: Buffer, request: Request): LiveShell {
  const { skipAlias, skipFunctions } = request;
  const shell = readReport(decodeText(report), { aliases: !skipAlias, functions: !skipFunctions });
  // tcsh sends its aliases on stdin without saying which shell it is. All other shells that use
  // stdin send their name, so a missing name means tcsh.
  if (request.liveShell === String(STDIN)) shell.name ??= 'tcsh';

  // `isOnScreen` means that the output goes to a terminal. tcsh and our oldest shell function do
  // not send this flag. Without --shell, `findReportDescriptor` has already checked that stdout is
  // a terminal, so treat the flag as true.
  const isOnScreen = shell.isOnScreen || !request.shell;
  shell.isOnScreen = isOnScreen && !request.readFunctions;

  // `hash` holds the command paths that the shell cached from its own PATH searches. Discard those
  // paths if an option such as --path or --skip-dot makes which-ts search differently.
  return differsFromShell(request) ? { ...shell, hash: new Map() } : shell;
}

/**
 * Warns, as GNU which does, if aliases or functions are about to be read from a terminal.
 * The warning is printed immediately, because reading stdin will then block.
 */
function warnIfStdinIsTerminal(aliases: boolean, functions: boolean): void {
  if (!isTerminal(STDIN)) return;
  const options: string[] = [];
  if (functions) options.push('--read-functions');
  if (aliases) options.push('--read-alias, -i');
  write(STDERR, errorLine(`${options.join(', ')}: Warning: stdin is a tty.`).text);
}

function readAll(fd: number): Buffer {
  const bytes = read(fd, MAX_INPUT_MIB * BYTES_PER_MIB);
  if (bytes) return bytes;
  throw new Error(`the aliases and functions on stdin exceed the limit of ${MAX_INPUT_MIB} MiB`);
}
