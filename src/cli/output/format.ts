// Picks the form of the output.
import type { Explained } from '../../explain/explain';
import { STDERR, STDOUT } from '../../host/stdio';
import type { Lookup, Query } from '../../lookup/chain';
import type { Search } from '../../resolver/search';
import type { Request } from '../args/request';
import { NO_COLORS, paletteFor } from './color';
import { gnuLayout } from './gnu-layout';
import { type Output, printed } from './reply';

export interface Outcome {
  request: Request;
  search: Search;
  queries: Query[];
  /** Under --explain, of every lookup. Otherwise of those that get a hint. */
  explained: Explained | undefined;
}

export async function format(outcome: Outcome): Promise<Output[]> {
  const { request, search, queries, explained } = outcome;
  const { system } = search;
  if (request.silent) return [];
  if (request.json) {
    const { jsonText } = await import('./json');
    return [printed(jsonText(queries, explained, system.files))];
  }
  if (request.explain && explained) {
    const { explanationText } = await import('./prose');
    const palette = await paletteFor({ fd: STDOUT, content: 'prose' }, request, system);
    return [printed(explanationText(explained, search, palette))];
  }

  const marksWinner = request.all || request.color === 'always';
  const palette = marksWinner
    ? await paletteFor({ fd: STDOUT, content: 'paths' }, request, system)
    : NO_COLORS;
  const lookups = queries.flatMap((query) => query.lookups);
  return gnuLayout(lookups, search, { markWinner: palette.good, hints: await hintsIn(outcome) });
}

async function hintsIn({ request, search, explained }: Outcome): Promise<Map<Lookup, string>> {
  if (!explained) return new Map();
  const { hintText } = await import('./prose');
  const palette = await paletteFor({ fd: STDERR, content: 'prose' }, request, search.system);
  return new Map(
    [...explained.aboutNames].map(([lookup, why]) => [lookup, hintText(why, palette)]),
  );
}
