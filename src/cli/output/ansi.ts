// A file of its own: loading picocolors touches process.stdout, and so loads Node's streams.
import { createColors } from 'picocolors';

const { green, red, yellow, cyan } = createColors(true);

export const COLORS = { good: green, bad: red, notice: yellow, command: cyan };
