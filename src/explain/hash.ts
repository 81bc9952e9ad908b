import type { StaleHash } from '../lookup/types';
import type { Search } from '../resolver/search';
import { displayPath } from './common/display';
import { type Diagnosis, note } from './common/finding';
import { inEveryShell } from './common/fix';

export function explainStaleHash({ path, isGone, onPath }: StaleHash, search: Search): Diagnosis {
  const remembered = `the shell's hash has ${displayPath(path, search)}${isGone ? ', which is gone' : ''}`;
  const now = onPath ? `but PATH now gives ${displayPath(onPath, search)}` : 'and PATH has none';
  // With nothing on PATH, forgetting a file that works would lose the command.
  const fix = onPath || isGone ? inEveryShell('hash -r') : undefined;
  return note('stale-hash', path, `${remembered}, ${now}`, fix);
}
