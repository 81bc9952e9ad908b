// Diagnoses the file behind a name: why it wins and whether it starts, or why there is none.
import type { Lookup, StaleHash } from '../lookup/types';
import { fileId, followLinks } from '../resolver/disk';
import { find, type Hit, isPath, plainSearch, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';
import type { ExplainContext } from './common/context';
import { displayPath } from './common/display';
import { type Diagnosis, note } from './common/finding';
import { auditEntries, listEntries } from './entries/audit';
import { explainMiss, findSkippedFiles } from './missing/causes';
import { followStart } from './start/follow';
import { checkInstallerTarget } from './start/other-interpreter';

export interface FileDiagnosis {
  winner?: { path: string; links: string[]; willStart: boolean };
  /** What matters most comes first. */
  findings: Diagnosis[];
  /** What there is to say when there are no findings. */
  remark: string;
}

export function diagnoseFile(lookup: Lookup, context: ExplainContext): FileDiagnosis {
  const { name, files, staleHash } = lookup;
  const stale = staleHash ? [explainStaleHash(staleHash, context)] : [];
  const hits = uniqueBy(files, ({ path }) => fileId(path, context));
  const [hit, ...later] = hits;
  const hidden = findHiddenByOptions(name, context);
  if (!hit) {
    const findings = [...stale, ...(hidden[0] ? [] : explainMiss(name, context))];
    return { findings, remark: whyMissing(name, hidden[0], context) };
  }

  const start = followStart(hit.path, context);
  const isMentioned = (path: string): boolean =>
    path === staleHash?.onPath || fileId(path, context) === fileId(start.program, context);
  const ownEntries = listEntries(name, context).filter((entry) => (entry || '.') === hit.directory);
  const findings = [
    ...stale,
    ...start.findings,
    ...checkInstallerTarget(name, hit.path, start, context),
    ...later
      .filter(({ path }) => !isMentioned(path))
      .map(({ path }) => note('shadowed', path, `it shadows ${displayPath(path, context)}`)),
    ...findSkippedFiles(name, hits, hidden, context),
    ...auditEntries(ownEntries, ['relative-entry', 'world-writable'], context),
  ];
  const isGone = staleHash?.isGone && staleHash.path === hit.path;
  const willStart = !isGone && !start.findings.some(({ isFatal }) => isFatal);
  const winner = { path: hit.path, links: followLinks(hit.path, context), willStart };
  return { winner, findings, remark: whyFound(name, hit, context) };
}

/** The lookup has searched already, so only an option that drops entries needs a second search. */
function findHiddenByOptions(name: string, search: Search): Hit[] {
  const { skipDot, skipTilde, cwdMode } = search.options;
  return skipDot || skipTilde || cwdMode === 'never' ? find(plainSearch(search), name, true) : [];
}

function whyFound(name: string, { directory }: Hit, search: Search): string {
  if (isPath(name, search)) return 'the name is a path, so PATH plays no part';
  if (directory === '.') return 'it is in the working directory';
  if (search.directories.includes(directory)) return 'it comes from PATH, and shadows nothing';
  return 'it is not on PATH, but in the workspace';
}

function whyMissing(name: string, skipped: Hit | undefined, search: Search): string {
  if (skipped) return `your options leave out ${displayPath(skipped.path, search)}`;
  if (isPath(name, search)) return 'there is no file at that path';
  if (search.list === '') return 'PATH is empty';
  return 'nothing like it is on PATH or in the usual places; is it installed?';
}

function explainStaleHash({ path, isGone, onPath }: StaleHash, search: Search): Diagnosis {
  const remembered = `the shell's hash has ${displayPath(path, search)}${isGone ? ', which is gone' : ''}`;
  const now = onPath ? `but PATH now gives ${displayPath(onPath, search)}` : 'and PATH has none';
  // With nothing on PATH, forgetting a file that works would lose the command.
  const fix = onPath || isGone ? ({ kind: 'command', text: 'hash -r' } as const) : undefined;
  return note('stale-hash', path, `${remembered}, ${now}`, fix);
}
