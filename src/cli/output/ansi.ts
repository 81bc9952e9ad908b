// A file of its own: loading picocolors touches process.stdout, and so loads Node's streams.
import { createColors } from 'picocolors';
import type { Palette } from './color';

const { green, red, yellow, cyan } = createColors(true);

export const COLORS: Palette = { good: green, bad: red, notice: yellow, command: cyan };
