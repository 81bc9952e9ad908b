// The story of the file behind a name: why it wins and whether it starts, or why there is none.
import type { Lookup } from '../lookup/types';
import { fileId, followLinks } from '../resolver/disk';
import { find, type Hit, isPath, plainSearch, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import type { ExplainContext } from './common/context';
import { displayPath } from './common/display';
import { type Diagnosis, note } from './common/finding';
import { auditEntries } from './entries/audit';
import { explainStaleHash } from './hash';
import { explainMiss, findSkippedFiles } from './missing/causes';
import { followStart } from './start/follow';
import { checkInstallerTarget } from './start/other-interpreter';

export interface FileDiagnosis {
  winner?: { path: string; links: string[]; willStart: boolean };
  /** What matters most comes first. */
  findings: Diagnosis[];
  /** What there is to say when there are no findings. */
  remark?: string | undefined;
}

export function diagnoseFile(
  { name, files, staleHash }: Lookup,
  context: ExplainContext,
): FileDiagnosis {
  const stale = staleHash ? [explainStaleHash(staleHash, context)] : [];
  const hits = uniqueBy(files, ({ path }) => fileId(path, context));
  const [hit, ...later] = hits;
  if (!hit) {
    const findings = [...stale, ...explainMiss(name, context)];
    return { findings, remark: findings.length > 0 ? undefined : whyMissing(name, context) };
  }

  const start = followStart(hit.path, context);
  const isToldOf = (path: string): boolean =>
    path === staleHash?.onPath || fileId(path, context) === fileId(start.program, context);
  const ownEntries = context.platform
    .splitList(context.list)
    .filter((entry) => (entry || '.') === hit.directory);
  const findings = [
    ...stale,
    ...start.findings,
    ...checkInstallerTarget(name, hit.path, start, context),
    ...later
      .filter(({ path }) => !isToldOf(path))
      .map(({ path }) => note('shadowed', path, `it shadows ${displayPath(path, context)}`)),
    ...findSkippedFiles(name, hits, context),
    ...auditEntries(
      isPath(name, context) ? [] : ownEntries,
      ['relative-entry', 'world-writable'],
      context,
    ),
  ];
  const isGone = staleHash?.isGone && staleHash.path === hit.path;
  const willStart = !isGone && !start.findings.some(({ isFatal }) => isFatal);
  const winner = { path: hit.path, links: followLinks(hit.path, context), willStart };
  return {
    winner,
    findings,
    remark: findings.length > 0 ? undefined : whyFound(name, hit, context),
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
  if (skipped) return `your options leave out ${displayPath(skipped.path, search)}`;
  if (isPath(name, search)) return 'there is no file at that path';
  if (search.list === '') return 'PATH is empty';
  return 'nothing like it is on PATH or in the usual places; is it installed?';
}
