// Decides whether output is coloured, from --color, NO_COLOR, FORCE_COLOR, TERM and the terminal.

import type { System } from '../../core/resolver/system';
import { isTerminal } from '../../host/stdio';
import type { OutputOptions } from './options';

type Colorize = (text: string) => string;

/** The functions that colour text. Every message must also be clear without colour. */
export interface Palette {
  good: Colorize;
  bad: Colorize;
  notice: Colorize;
  command: Colorize;
}

const leaveUnchanged: Colorize = (text) => text;
export const NO_COLORS: Palette = {
  good: leaveUnchanged,
  bad: leaveUnchanged,
  notice: leaveUnchanged,
  command: leaveUnchanged,
};

interface Destination {
  fd: number;
  /** The kind of output: paths that a script may read, or explanations and hints for a person. */
  content: 'paths' | 'prose';
}

export async function choosePalette(
  destination: Destination,
  { color = 'auto' }: OutputOptions,
  system: System,
): Promise<Palette> {
  if (!shouldUseColor(destination, color, system)) return NO_COLORS;
  const { COLORS } = await import('./ansi');
  return COLORS;
}

function shouldUseColor({ fd, content }: Destination, mode: string, { env }: System): boolean {
  if (mode !== 'auto') return mode === 'always';
  const forceColor = env('FORCE_COLOR');
  if (env('NO_COLOR') || forceColor === '0' || forceColor === 'false') return false;
  // FORCE_COLOR colours messages (`prose`) even in a pipe. Paths still need a terminal, because
  // colour codes would break `$(which node)`.
  if (forceColor) return content === 'prose' || isTerminal(fd);
  return env('TERM') !== 'dumb' && isTerminal(fd);
}
