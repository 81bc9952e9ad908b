// The story of the file behind a name: why it wins and whether it starts, or why there is none.
import type { Lookup } from '../lookup/chain';
import { find, type Hit, isPath, plainSearch, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import { entryProblems } from './audit';
import { identity, linkChain } from './disk';
import { word } from './display';
import { type Diagnosis, note } from './finding';
import { staleHashNote } from './hash';
import type { Inquiry } from './inquiry';
import { causesOfMiss, overlooked } from './missing/causes';
import { followStart } from './start/follow';
import { otherInterpreter } from './start/installer';

export interface FileStory {
  winner?: { path: string; links: string[]; willStart: boolean };
  /** What matters most comes first. */
  findings: Diagnosis[];
  /** What there is to say when there are no findings. */
  remark?: string | undefined;
}

export function explainFile({ name, files, staleHash }: Lookup, inquiry: Inquiry): FileStory {
  const stale = staleHash ? [staleHashNote(staleHash, inquiry)] : [];
  const hits = uniqueBy(files, ({ path }) => identity(path, inquiry));
  const [hit, ...later] = hits;
  if (!hit) {
    const findings = [...stale, ...causesOfMiss(name, inquiry)];
    return { findings, remark: findings.length > 0 ? undefined : whyMissing(name, inquiry) };
  }

  const start = followStart(hit.path, inquiry);
  const isToldOf = (path: string): boolean =>
    path === staleHash?.onPath || identity(path, inquiry) === identity(start.program, inquiry);
  const ownEntries = inquiry.platform
    .splitList(inquiry.list)
    .filter((entry) => (entry || '.') === hit.directory);
  const findings = [
    ...stale,
    ...start.findings,
    ...otherInterpreter(name, hit.path, start, inquiry),
    ...later
      .filter(({ path }) => !isToldOf(path))
      .map(({ path }) => note('shadowed', path, `it shadows ${word(path, inquiry)}`)),
    ...overlooked(name, hits, inquiry),
    ...entryProblems(
      isPath(name, inquiry) ? [] : ownEntries,
      ['relative-entry', 'world-writable'],
      inquiry,
    ),
  ];
  const isGone = staleHash?.isGone && staleHash.path === hit.path;
  const willStart = !isGone && !start.findings.some(({ isFatal }) => isFatal);
  const winner = { path: hit.path, links: linkChain(hit.path, inquiry), willStart };
  return {
    winner,
    findings,
    remark: findings.length > 0 ? undefined : whyFound(name, hit, inquiry),
  };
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
