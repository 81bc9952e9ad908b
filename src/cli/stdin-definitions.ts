import { decodeDump } from '../definitions/dump';
import { type Definitions, readDefinitions } from '../definitions/read';
import { isTerminal, read, STDERR, STDIN, write } from '../host/stdio';
import { message } from './reply';
import type { Request } from './request';

const LIMIT_MIB = 64;

export function loadDefinitions(request: Request): Definitions | undefined {
  const aliases = Boolean(request.readAlias && !request.skipAlias);
  const functions = Boolean(request.readFunctions && !request.skipFunctions);
  if (!aliases && !functions) return undefined;

  // Not part of the reply: the warning has to show before the read blocks.
  if (isTerminal(STDIN)) {
    const options = [functions && '--read-functions', aliases && '--read-alias, -i'];
    write(STDERR, message(`${options.filter(Boolean).join(', ')}: Warning: stdin is a tty.`).text);
  }

  const bytes = read(STDIN, LIMIT_MIB * 2 ** 20);
  if (!bytes) throw new Error(`the definitions on stdin are larger than ${LIMIT_MIB} MiB`);
  const names = new Set(request.names);
  const isAsked = (name: string): boolean => request.glob || names.has(name);
  return readDefinitions(decodeDump(bytes), {
    alias: (name) => aliases && isAsked(name),
    functions,
  });
}
