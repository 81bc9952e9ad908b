import { isTerminal } from '../../host/stdio';
import type { Sources } from '../../lookup/lookup';

type Paint = (text: string) => string;

/** Colour only stresses what the words or the order already say. */
export interface Palette {
  good: Paint;
  bad: Paint;
  notice: Paint;
  command: Paint;
}

const unchanged: Paint = (text) => text;
export const NO_COLORS: Palette = {
  good: unchanged,
  bad: unchanged,
  notice: unchanged,
  command: unchanged,
};

/** Scripts read bare paths from a pipe, so FORCE_COLOR reaches only prose there. */
export async function paletteFor(
  fd: number,
  content: 'paths' | 'prose',
  sources: Sources,
): Promise<Palette> {
  return wantsColor(fd, content, sources) ? (await import('./ansi')).COLORS : NO_COLORS;
}

function wantsColor(fd: number, content: 'paths' | 'prose', { request, search }: Sources): boolean {
  const { env } = search.system;
  const { color = 'auto' } = request;
  if (color !== 'auto') return color === 'always';
  const force = env('FORCE_COLOR');
  if (env('NO_COLOR') || force === '0' || force === 'false') return false;
  return force ? content === 'prose' || isTerminal(fd) : env('TERM') !== 'dumb' && isTerminal(fd);
}
