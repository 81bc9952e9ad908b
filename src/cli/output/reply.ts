export interface Output {
  stream: 'stdout' | 'stderr';
  text: string;
}

/** Everything that a run prints, and its exit status. */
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
