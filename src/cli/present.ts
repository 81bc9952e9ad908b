import { isTerminal, STDERR, STDOUT } from '../host/stdio';
import type { Answer, Sources } from './answer';
import { NO_COLORS, paletteFor } from './palette';
import { type Output, printed } from './reply';
import { asText } from './text';

/** Picks the form of the output. `answers` has a list for each name on the command line. */
export async function present(answers: Answer[][], sources: Sources): Promise<Output[]> {
  const { request, search } = sources;
  if (request.silent) return [];
  if (request.json) {
    const findings = request.explain
      ? (await import('./explanation')).findingsFor(search)
      : undefined;
    return [printed((await import('./json')).asJson(answers, sources, findings))];
  }

  const flat = answers.flat();
  if (request.explain) {
    const { explanationText } = await import('./explanation');
    return [printed(explanationText(flat, search, await paletteFor(STDOUT, 'prose', sources)))];
  }

  const marksWinner = request.all || request.color === 'always';
  const palette = marksWinner ? await paletteFor(STDOUT, 'paths', sources) : NO_COLORS;
  const wantsHints = !request.glob && flat.some(({ missed }) => missed) && isTerminal(STDERR);
  const hint = wantsHints
    ? (await import('./explanation')).hinter(search, await paletteFor(STDERR, 'prose', sources))
    : undefined;
  return asText(flat, search, { markWinner: palette.good, hint });
}
