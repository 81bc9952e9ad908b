import { createSearch, find, type Hit, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import { auditPath, expansionOf } from './audit';
import { elsewhere } from './elsewhere';
import { type Finding, finding } from './finding';
import { identity, linkChain } from './links';
import { nearMisses } from './near-misses';
import { shimFindings } from './shim';
import { similarNames } from './similar';
import { obstacles } from './start';
import { word } from './words';

export interface Explanation {
  winner?: Hit & { links: string[]; willStart: boolean };
  /** What matters most comes first. */
  findings: Finding[];
}

/** `audit` can be passed in, to share it between names. */
export function explain(
  name: string,
  given: Search,
  audit: Finding[] = auditPath(given),
): Explanation {
  // The symlinks are part of the story.
  const search = { ...given, options: { ...given.options, canonical: false } };
  const hits = uniqueBy(find(search, name, true), ({ path }) => identity(path, search));
  const [winner, ...others] = hits;
  const entries = search.platform.splitName(name).directory === undefined ? audit : [];
  const overlooked = [
    ...nearMisses(name, search, winner !== undefined),
    ...entries.filter((entry) => hidesCommand(entry, name, search)),
    ...elsewhere(name, search, new Set(hits.map(({ path }) => identity(path, search)))),
  ];

  if (!winner) {
    const closed = entries.filter(({ code }) => code === 'unsearchable-directory');
    const similar = overlooked.length > 0 ? [] : similarNames(name, search);
    return { findings: [...overlooked, ...similar, ...closed] };
  }

  const found = obstacles(winner.path, search);
  const risks = entries.filter(
    ({ code, path }) => /relative|writable/.test(code) && (path || '.') === winner.directory,
  );
  return {
    winner: {
      ...winner,
      links: linkChain(winner.path, search),
      willStart: !found.some(({ isFatal }) => isFatal),
    },
    findings: [
      ...found.map((obstacle) => obstacle.finding),
      ...shimFindings(winner.path, search),
      ...others.map(({ path }) => finding('shadowed', path, `it shadows ${word(path, search)}`)),
      ...overlooked,
      ...risks,
    ],
  };
}

/** Whether this is an unexpanded entry whose directory holds the command. */
function hidesCommand({ code, path }: Finding, name: string, search: Search): boolean {
  if (code !== 'unexpanded-entry') return false;
  const options = {
    path: expansionOf(path, search),
    pathExt: search.pathExt,
    cwdMode: 'never',
  } as const;
  return find(createSearch(search.system, options), name).length > 0;
}
