import type { Lookup, Scope } from '../lookup/chain';
import { createSearch, find, type Hit, isPath, plainSearch, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import { expansionOf } from './audit';
import { word } from './display';
import { type Finding, finding } from './finding';
import { staleHashFinding } from './hash';
import { identity, linkChain } from './links';
import { elsewhere } from './missing/elsewhere';
import { nearMisses } from './missing/near-misses';
import { similarNames } from './missing/spelling';
import { obstacles } from './start/obstacles';
import { shimFindings } from './start/shim';

export interface FileStory {
  winner?: { path: string; links: string[]; willStart: boolean };
  /** What matters most comes first. */
  findings: Finding[];
  /** What there is to say when there are no findings. */
  remark?: string;
}

export function explainFile(
  { name, files, staleHash }: Lookup,
  { search }: Scope,
  audit: Finding[],
): FileStory {
  const stale = staleHash ? [staleHashFinding(staleHash, search)] : [];
  const hits = uniqueBy(files, ({ path }) => identity(path, search));
  const [hit, ...shadowed] = hits;
  const entriesWith = (...codes: Finding['code'][]): Finding[] =>
    isPath(name, search) ? [] : audit.filter(({ code }) => codes.includes(code));
  const overlooked = [
    ...nearMisses(name, search, hit !== undefined),
    ...entriesWith('unexpanded-entry').filter(({ path }) => wouldHold(path, name, search)),
    ...elsewhere(name, search, hits),
  ];

  if (!hit) {
    const causes = overlooked.length > 0 ? overlooked : similarNames(name, search);
    const findings = [...stale, ...causes, ...entriesWith('unsearchable-directory')];
    return { findings, remark: findings.length > 0 ? undefined : whyMissing(name, search) };
  }

  const inTheWay = obstacles(hit.path, search);
  const findings = [
    ...stale,
    ...inTheWay.map((obstacle) => obstacle.finding),
    ...shimFindings(hit.path, search),
    ...shadowed
      .filter(({ path }) => path !== staleHash?.onPath)
      .map(({ path }) => finding('shadowed', path, `it shadows ${word(path, search)}`)),
    ...overlooked,
    ...entriesWith('relative-entry', 'world-writable').filter(
      ({ path }) => (path || '.') === hit.directory,
    ),
  ];
  const willStart =
    !inTheWay.some(({ isFatal }) => isFatal) && !(staleHash?.isGone && staleHash.path === hit.path);
  const winner = { path: hit.path, links: linkChain(hit.path, search), willStart };
  return {
    winner,
    findings,
    remark: findings.length > 0 ? undefined : whyFound(name, hit, search),
  };
}

/** Whether an unexpanded entry, once expanded, has the command. */
function wouldHold(entry: string, name: string, search: Search): boolean {
  const { system, pathExt } = search;
  const path = expansionOf(entry, search);
  return find(createSearch(system, { path, pathExt, cwdMode: 'never' }), name).length > 0;
}

function whyFound(name: string, { directory }: Hit, search: Search): string {
  if (isPath(name, search)) return 'the name is a path, so PATH plays no part';
  if (directory === '.') return 'it is in the working directory';
  if (search.directories.includes(directory)) return 'it comes from PATH, and shadows nothing';
  return 'it is not on PATH, but in the workspace';
}

function whyMissing(name: string, search: Search): string {
  const [skipped] = find(plainSearch(search), name);
  if (skipped) return `your options leave out ${word(skipped.path, search)}`;
  if (isPath(name, search)) return 'there is no file at that path';
  if (search.list === '') return 'PATH is empty';
  return 'nothing like it is on PATH or in the usual places; is it installed?';
}
