// Picks the form of the output.
import type { Explained } from '../../explain/explain';
import { STDERR, STDOUT } from '../../host/stdio';
import type { Lookup, Query } from '../../lookup/types';
import type { Search } from '../../resolver/search';
import { choosePalette, NO_COLORS } from './color';
import { formatLikeGnu } from './gnu-layout';
import type { OutputOptions } from './options';
import { type Output, toStdout } from './reply';

export interface Outcome {
  request: OutputOptions;
  search: Search;
  queries: Query[];
  /** Under --explain and --check, of every lookup. Otherwise of those that get a hint. */
  explained: Explained | undefined;
}

export async function format(outcome: Outcome): Promise<Output[]> {
  const { request, search, queries, explained } = outcome;
  const { system } = search;
  if (request.silent) return [];
  if (request.json) {
    const { formatJson } = await import('./json');
    return [toStdout(formatJson(queries, explained, system.files))];
  }
  if (request.check && explained) {
    const failed = [...explained.aboutNames].filter(
      ([{ missed }, { isBroken }]) => missed || isBroken,
    );
    if (failed.length === 0) return [];
    const { formatExplanation } = await import('./explanation');
    const palette = await choosePalette({ fd: STDERR, content: 'prose' }, request, system);
    return [
      {
        stream: 'stderr',
        text: formatExplanation({ ...explained, aboutNames: new Map(failed) }, search, palette),
      },
    ];
  }
  if (request.explain && explained) {
    const { formatExplanation } = await import('./explanation');
    const palette = await choosePalette({ fd: STDOUT, content: 'prose' }, request, system);
    return [toStdout(formatExplanation(explained, search, palette))];
  }

  const marksWinner = request.all || request.color === 'always';
  const palette = marksWinner
    ? await choosePalette({ fd: STDOUT, content: 'paths' }, request, system)
    : NO_COLORS;
  const lookups = queries.flatMap((query) => query.lookups);
  return formatLikeGnu(lookups, search, {
    markWinner: palette.good,
    hints: await formatHints(outcome),
  });
}

async function formatHints({ request, search, explained }: Outcome): Promise<Map<Lookup, string>> {
  if (!explained) return new Map();
  const { formatHint } = await import('./explanation');
  const palette = await choosePalette({ fd: STDERR, content: 'prose' }, request, search.system);
  return new Map(
    [...explained.aboutNames].map(([lookup, why]) => [lookup, formatHint(why, palette)]),
  );
}
