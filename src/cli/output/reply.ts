export interface Output {
  stream: 'stdout' | 'stderr';
  text: string;
}

/** All that a run has to say, and how it ends. */
export interface Reply {
  output: Output[];
  status: number;
}

/** The status for trouble, and the highest count of misses: 256 would wrap round to success. */
export const FAILURE = 255;

export function toStdout(text: string): Output {
  return { stream: 'stdout', text };
}

export function errorLine(text: string): Output {
  return { stream: 'stderr', text: `which: ${text}\n` };
}
