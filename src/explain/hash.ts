import type { StaleHash } from '../lookup/chain';
import type { Search } from '../resolver/search';
import { word } from './display';
import { type Finding, finding } from './finding';

export function staleHashFinding({ path, isGone, onPath }: StaleHash, search: Search): Finding {
  const remembered = `the shell's hash has ${word(path, search)}${isGone ? ', which is gone' : ''}`;
  if (onPath)
    return finding(
      'stale-hash',
      path,
      `${remembered}, but PATH now gives ${word(onPath, search)}`,
      'hash -r',
    );
  // With nothing on PATH, forgetting a file that works would lose the command.
  return finding(
    'stale-hash',
    path,
    `${remembered}, and PATH has none`,
    isGone ? 'hash -r' : undefined,
  );
}
