// Reads the definitions on stdin, and the live shell's report.
import { decodeDump } from '../definitions/dump';
import { readDefinitions } from '../definitions/read';
import { isTerminal, read, STDERR, STDIN, STDOUT, write } from '../host/stdio';
import type { LiveShell, Scope } from '../lookup/types';
import { readReport, splitOffStdin } from '../shell/report';
import type { Request } from './args/request';
import { errorLine } from './output/reply';

const LIMIT_MIB = 64;

export function readInput(request: Request): Pick<Scope, 'piped' | 'shell'> {
  const aliases = Boolean(request.readAlias && !request.skipAlias);
  const functions = Boolean(request.readFunctions && !request.skipFunctions);
  const wantsStdin = aliases || functions;
  if (wantsStdin) warnOfTerminal(aliases, functions);

  // Off a terminal, the shell function must print what the program alone would.
  const hasReport = request.liveShell !== undefined && (request.shell || isTerminal(STDOUT));
  const reportFd = hasReport ? Number(request.liveShell) : undefined;
  const stdin = wantsStdin || reportFd === STDIN ? readAll(STDIN) : Buffer.alloc(0);
  // tcsh and Windows have no other descriptor to give.
  const [report, dump] =
    reportFd === STDIN ? splitOffStdin(stdin) : [reportFd && readAll(reportFd), stdin];

  // A dump can be huge, so an alias is kept only if a name can lead to it.
  const names =
    request.glob || request.explain || request.check ? undefined : new Set(request.names);
  return {
    piped: wantsStdin
      ? readDefinitions(decodeDump(dump), { aliases, functions, names })
      : undefined,
    shell: report ? readLiveShell(report, request) : undefined,
  };
}

function readLiveShell(report: Buffer, request: Request): LiveShell {
  const { skipAlias, skipFunctions, path, skipDot, skipTilde, cwdMode = 'auto' } = request;
  const shell = readReport(decodeDump(report), { aliases: !skipAlias, functions: !skipFunctions });
  // Only tcsh's alias sends a report on stdin that names no shell.
  if (request.liveShell === '0') shell.name ??= 'tcsh';
  // tcsh's alias, and saved code of the first release, pass --shell only if the user did.
  shell.isOnScreen = (shell.isOnScreen || !request.shell) && !request.readFunctions;
  // The hash comes from the shell's own PATH, so it says nothing under --path or --skip-dot.
  const searchesOtherwise = path !== undefined || skipDot || skipTilde || cwdMode !== 'auto';
  return searchesOtherwise ? { ...shell, hash: new Map() } : shell;
}

/** Not part of the reply: the warning has to show before the read blocks. */
function warnOfTerminal(aliases: boolean, functions: boolean): void {
  if (!isTerminal(STDIN)) return;
  const options = [functions && '--read-functions', aliases && '--read-alias, -i'];
  write(STDERR, errorLine(`${options.filter(Boolean).join(', ')}: Warning: stdin is a tty.`).text);
}

function readAll(fd: number): Buffer {
  const bytes = read(fd, LIMIT_MIB * 2 ** 20);
  if (!bytes) throw new Error(`the definitions on stdin are larger than ${LIMIT_MIB} MiB`);
  return bytes;
}
