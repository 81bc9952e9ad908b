import { isTerminal, STDERR, STDOUT } from '../../host/stdio';
import type { Answer, Sources } from '../../lookup/lookup';
import { NO_COLORS, paletteFor } from './color';
import { asText } from './gnu-layout';
import { type Output, printed } from './reply';

/** Picks the form of the output. `answers` has a list for each name on the command line. */
export async function present(answers: Answer[][], sources: Sources): Promise<Output[]> {
  const { request, search } = sources;
  if (request.silent) return [];
  if (request.json) {
    const findings = request.explain ? (await import('./prose')).findingsFor(search) : undefined;
    return [printed((await import('./json')).asJson(answers, sources, findings))];
  }

  const flat = answers.flat();
  if (request.explain) {
    const { explanationText } = await import('./prose');
    return [printed(explanationText(flat, search, await paletteFor(STDOUT, 'prose', sources)))];
  }

  const marksWinner = request.all || request.color === 'always';
  const palette = marksWinner ? await paletteFor(STDOUT, 'paths', sources) : NO_COLORS;
  const wantsHints = !request.glob && flat.some(({ missed }) => missed) && isTerminal(STDERR);
  const hint = wantsHints
    ? (await import('./prose')).hinter(search, await paletteFor(STDERR, 'prose', sources))
    : undefined;
  return asText(flat, search, { markWinner: palette.good, hint });
}
