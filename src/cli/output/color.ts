import { isTerminal } from '../../host/stdio';
import type { System } from '../../resolver/system';
import type { OutputOptions } from './options';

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

export interface Destination {
  fd: number;
  content: 'paths' | 'prose';
}

export async function choosePalette(
  to: Destination,
  { color = 'auto' }: OutputOptions,
  system: System,
): Promise<Palette> {
  return wantsColor(to, color, system) ? (await import('./ansi')).COLORS : NO_COLORS;
}

function wantsColor({ fd, content }: Destination, color: string, { env }: System): boolean {
  if (color !== 'auto') return color === 'always';
  const force = env('FORCE_COLOR');
  if (env('NO_COLOR') || force === '0' || force === 'false') return false;
  // Scripts read bare paths from a pipe, so FORCE_COLOR reaches only prose there.
  if (force) return content === 'prose' || isTerminal(fd);
  return env('TERM') !== 'dumb' && isTerminal(fd);
}
