// Chooses the output format: JSON, the text of --explain or --check, or a list of paths in the
// style of GNU which. With --silent there is no output.

import type { LiveShell, Lookup, Query } from '../../core/lookup/types';
import type { Search } from '../../core/resolver/search';
import type { Explained } from '../../extras/explain/explain';
import { STDERR, STDOUT } from '../../host/stdio';
import { choosePalette, NO_COLORS } from './color';
import { formatLikeGnu, type LayoutOptions } from './gnu-layout';
import type { OutputOptions } from './options';
import { type Output, toStdout } from './reply';

interface Results {
  request: OutputOptions;
  search: Search;
  callingShell: LiveShell | undefined;
  queries: Query[];
  /**
   * With --explain or --check, this holds an explanation for every name. Without those options, it
   * covers only the names that may need a hint, such as a name that was not found.
   */
  explained: Explained | undefined;
}

export async function formatOutput(results: Results): Promise<Output[]> {
  const { request, search, queries, explained } = results;
  if (request.silent) return [];
  if (request.json) {
    const { formatJson } = await import('./json');
    return [toStdout(formatJson(queries, explained, search.system))];
  }
  if (explained && (request.explain || request.check)) return formatExplained(explained, results);
  return formatMatches(results);
}

/**
 * Formats the matches as GNU which does. On a terminal, it also adds colour and hints, and
 * shortens long shell functions to a summary.
 */
async function formatMatches(results: Results): Promise<Output[]> {
  const { request, search, callingShell, queries } = results;
  const colorsFirstMatch = request.all || request.color === 'always';
  const palette = colorsFirstMatch
    ? await choosePalette({ fd: STDOUT, content: 'paths' }, request, search.system)
    : NO_COLORS;
  const layout: LayoutOptions = {
    highlightFirstMatch: palette.good,
    hints: await formatHints(results),
  };
  if (callingShell?.isOnScreen) {
    const { summarizeFunction } = await import('./function-summary');
    layout.summarizeFunction = (lookup, body) =>
      summarizeFunction(lookup, request.glob ? undefined : body, callingShell, search);
    // With --read-alias, the output must match GNU `which` exactly, so turn off these two
    // readability improvements.
    layout.keepsArgumentOrder = !request.readAlias;
    layout.shortensAliasCommands = !request.readAlias;
  }
  const lookups = queries.flatMap((query) => query.lookups);
  return formatLikeGnu(lookups, search, layout);
}

/**
 * Formats the output of --explain or --check. --explain describes every command on stdout.
 * --check describes only the commands that failed the check, on stderr.
 */
async function formatExplained(
  explained: Explained,
  { request, search }: Results,
): Promise<Output[]> {
  const { check } = request;
  const shown = [...explained.aboutNames].filter(
    ([lookup, explanation]) => !check || lookup.isNotFound || explanation.isBroken,
  );
  if (check && shown.length === 0) return [];
  const { formatExplanation } = await import('./explanation');
  const fd = check ? STDERR : STDOUT;
  const palette = await choosePalette({ fd, content: 'prose' }, request, search.system);
  const text = formatExplanation({ ...explained, aboutNames: new Map(shown) }, search, palette, fd);
  return [{ stream: check ? 'stderr' : 'stdout', text }];
}

async function formatHints({ request, search, explained }: Results): Promise<Map<Lookup, Output>> {
  const hints = new Map<Lookup, Output>();
  if (!explained) return hints;
  const { formatHint } = await import('./hint');
  const palette = await choosePalette({ fd: STDERR, content: 'prose' }, request, search.system);
  for (const [lookup, explanation] of explained.aboutNames) {
    const hint = formatHint(explanation, palette);
    if (hint) hints.set(lookup, hint);
  }
  return hints;
}
