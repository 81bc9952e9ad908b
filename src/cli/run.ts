import { installation } from '../host/process';
import { isTerminal, STDOUT } from '../host/stdio';
import { answerName } from '../lookup/lookup';
import { createSearch } from '../resolver/search';
import type { System } from '../resolver/system';
import type { InitTarget } from './args/option-table';
import type { Parsed } from './args/parse';
import type { Request } from './args/request';
import { pathBeforeNpx } from './npx';
import { present } from './output/format';
import { FAILURE, printed, type Reply } from './output/reply';

// Each import() in src/cli is a file of its own in dist/, which a plain lookup never loads.

export async function run(args: string[], system: System): Promise<Reply> {
  const parsed = await parseIfNeeded(args, system);
  if ('status' in parsed) return parsed;
  const { request } = parsed;
  const { output, status } = await (request.init ? init(request.init) : lookUp(request, system));
  return { output: [...parsed.output, ...output], status };
}

async function parseIfNeeded(args: string[], system: System): Promise<Parsed> {
  const isPlain = args.length > 0 && !args.some((arg) => arg.startsWith('-'));
  if (isPlain) return { request: { names: args }, output: [] };
  const { parse } = await import('./args/parse');
  return parse(args, {
    posixlyCorrect: system.env('POSIXLY_CORRECT') !== undefined,
    stdoutIsTerminal: () => isTerminal(STDOUT),
  });
}

async function init(target: InitTarget): Promise<Reply> {
  const { initCode } = await import('../shell/init');
  return { output: [printed(initCode(target, installation()))], status: 0 };
}

async function lookUp(request: Request, system: System): Promise<Reply> {
  const search = createSearch(system, { ...request, path: request.path ?? pathBeforeNpx(system) });
  const definitions =
    request.readAlias || request.readFunctions || request.liveShell
      ? (await import('./input')).loadDefinitions(request)
      : undefined;
  const answerFor = request.glob ? (await import('../lookup/glob')).answerPattern : answerName;
  const sources = { request, search, definitions };
  const answers = request.names.map((name) => answerFor(name, sources));
  const misses = answers.flat().filter(({ missed }) => missed).length;
  return { output: await present(answers, sources), status: Math.min(misses, FAILURE) };
}
