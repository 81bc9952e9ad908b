// Reads the definitions on stdin, and the live shell's report.
import { decodeDump } from '../definitions/dump';
import { readDefinitions, type Wanted } from '../definitions/read';
import { isTerminal, read, STDERR, STDIN, STDOUT, write } from '../host/stdio';
import type { Known } from '../lookup/lookup';
import { readReport } from '../shell/report';
import type { Request } from './args/request';
import { message } from './output/reply';

const LIMIT_MIB = 64;

export function loadDefinitions(request: Request): Known {
  const names = new Set(request.names);
  const wanted = (aliases = false, functions = false): Wanted => ({
    alias: (name) => aliases && (request.glob || names.has(name)),
    functions,
  });
  const aliases = request.readAlias && !request.skipAlias;
  const functions = request.readFunctions && !request.skipFunctions;
  const stdin = aliases || functions ? readStdin(aliases, functions) : '';
  const piped = readDefinitions(stdin, wanted(aliases, functions));

  // Off a terminal, the shell function must print what the program alone would.
  if (!request.liveShell || !(request.shell || isTerminal(STDOUT))) return piped;
  // tcsh has no other descriptor than stdin, which -i may already have read.
  const fd = Number(request.liveShell);
  const report = fd === STDIN && stdin ? stdin : readDump(fd);
  const live = readReport(report, wanted(!request.skipAlias, !request.skipFunctions));
  return {
    aliases: new Map([...live.aliases, ...piped.aliases]),
    functions: new Map([...live.functions, ...piped.functions]),
    natives: live.natives,
  };
}

function readStdin(aliases?: boolean, functions?: boolean): string {
  // Not part of the reply: the warning has to show before the read blocks.
  if (isTerminal(STDIN)) {
    const options = [functions && '--read-functions', aliases && '--read-alias, -i'];
    write(STDERR, message(`${options.filter(Boolean).join(', ')}: Warning: stdin is a tty.`).text);
  }
  return readDump(STDIN);
}

function readDump(fd: number): string {
  const bytes = read(fd, LIMIT_MIB * 2 ** 20);
  if (!bytes) throw new Error(`the definitions on stdin are larger than ${LIMIT_MIB} MiB`);
  return decodeDump(bytes);
}
