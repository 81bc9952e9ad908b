import type { StaleHash } from '../lookup/chain';
import type { Search } from '../resolver/search';
import { word } from './display';
import { type Diagnosis, note } from './finding';
import { inEveryShell } from './fix';

export function staleHashNote({ path, isGone, onPath }: StaleHash, search: Search): Diagnosis {
  const remembered = `the shell's hash has ${word(path, search)}${isGone ? ', which is gone' : ''}`;
  const now = onPath ? `but PATH now gives ${word(onPath, search)}` : 'and PATH has none';
  // With nothing on PATH, forgetting a file that works would lose the command.
  const fix = onPath || isGone ? inEveryShell('hash -r') : undefined;
  return note('stale-hash', path, `${remembered}, ${now}`, fix);
}
