// The command exists, in a place that PATH lacks.
import { fileId } from '../../resolver/disk';
import { find, type Hit, plainSearch } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { gatherPlaces } from './gather-places';
import type { Place } from './places';
import { explainUnusedVersion } from './unused-version';

const MOST_AFTER_A_MISS = 3;
export const PYTHON_OR_PIP = /^(python|pip)[\d.]*$/;

/** Leaves out the `known` files. Beside a `winner`, one other copy is enough. */
export function findOffPath(
  name: string,
  known: Hit[],
  winner: Hit | undefined,
  context: ExplainContext,
): Diagnosis[] {
  const seen = new Set(known.map(({ path }) => fileId(path, context)));
  const plain = plainSearch(context);
  const findings: Diagnosis[] = [];
  for (const place of gatherPlaces(winner, context)) {
    const [hit] = find({ ...plain, directories: [place.directory] }, name);
    if (!hit || seen.has(fileId(hit.path, context))) continue;
    seen.add(fileId(hit.path, context));
    const explained = { ...place, ...explainUnusedVersion(name, place, context) };
    findings.push(describeCopy(name, hit.path, explained, Boolean(winner), context));
    if (findings.length >= (winner ? 1 : MOST_AFTER_A_MISS)) break;
  }
  return findings;
}

function describeCopy(
  name: string,
  path: string,
  place: Place,
  isFound: boolean,
  context: ExplainContext,
): Diagnosis {
  const directory = context.platform.paths.dirname(path);
  const isHere = place.directory === '.';
  const where = isHere ? 'the working directory' : displayPath(directory, context);
  const list = context.isForeignPath ? 'that PATH' : 'PATH';
  const message = `${isFound ? 'another copy' : 'it'} is in ${where}, which is not on ${list}`;
  const { project } = place;
  if (isHere) {
    const status = context.system.files.stat(path);
    const isOwn = typeof status !== 'string' && status.uid === (context.system.userId() ?? 0);
    const command = displayPath(`.${context.platform.paths.sep}${name}`, context);
    return note('not-on-path', path, isOwn && !isFound ? `${message}: run ${command}` : message);
  }
  // Neither a start-up file nor activating changes the PATH of sudo or cron.
  if (context.isForeignPath)
    return note('not-on-path', path, message, isFound ? undefined : { kind: 'run', path, project });

  const goesLast = Boolean(project || (place.goesLast && !isFound));
  const fix = place.fix ?? { kind: 'add-to-path', path, goesLast, project };
  // A cloned project may bring its own `git`. Only for Python is taking the project's the custom.
  const displaces = isFound && project && !(fix.kind === 'source' && PYTHON_OR_PIP.test(name));
  return note(
    'not-on-path',
    path,
    place.remark ? `${message}; ${place.remark}` : message,
    displaces ? undefined : fix,
  );
}
