// The command exists, in a place that PATH lacks.
import { breaksPin } from '../../managers/pins';
import { expandPlace, fileId } from '../../resolver/disk';
import { find, type Hit, isOnPath, plainSearch } from '../../resolver/search';
import { uniqueBy } from '../../unique';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { gatherPlaces } from './gather-places';
import { FLATPAK_EXPORTS, type Place } from './places';
import { findUnusableFiles } from './unusable-files';
import { explainUnusedVersion } from './unused-version';

const MOST_AFTER_A_MISS = 3;

/** Leaves out the `known` files. Beside a `winner`, one other copy is enough. */
export function findOffPath(
  name: string,
  known: Hit[],
  winner: Hit | undefined,
  context: ExplainContext,
): Diagnosis[] {
  const seen = new Set(known.map(({ path }) => fileId(path, context)));
  const plain = plainSearch(context);
  const places = gatherPlaces(winner, context);
  const named = new Set<Place['manager']>();
  const findings: Diagnosis[] = [];
  for (const place of places) {
    // Of each manager one place is enough.
    if (place.manager && named.has(place.manager)) continue;
    const there = { ...plain, directories: [place.directory] };
    const [hit] = find(there, name);
    if (!hit && !winner) findings.push(...findUnusableCopy(name, place, there));
    // A version that the project rules out is not the one that was meant.
    if (!hit || seen.has(fileId(hit.path, context)) || breaksPin(name, hit.path, context)) continue;
    seen.add(fileId(hit.path, context));
    // A start-up line may add what is also conda's directory, or the system's.
    const id = fileId(place.directory, context);
    const twins = places.filter(({ directory }) => fileId(directory, context) === id);
    const whole: Place = Object.assign({}, ...twins.reverse());
    named.add(whole.manager);
    const unused = whole.installed && explainUnusedVersion(name, whole.installed, context);
    findings.push(describeCopy(name, hit.path, { ...whole, ...unused }, Boolean(winner), context));
    if (findings.length >= (winner ? 1 : MOST_AFTER_A_MISS)) break;
  }
  return uniqueBy(findings, ({ path }) => path).slice(0, MOST_AFTER_A_MISS);
}

/** A file that would be no match even on PATH. Those that are on it have been named already. */
function findUnusableCopy(
  name: string,
  { directory, project }: Place,
  there: ExplainContext,
): Diagnosis[] {
  const found = findUnusableFiles(name, there, true).filter(({ code }) => code !== 'is-directory');
  const isThisPlace = (entry: string): boolean => fileId(entry, there) === fileId(directory, there);
  if (found.length === 0 || plainSearch(there).directories.some(isThisPlace)) return [];
  // A file without its execute bit in the working directory may be any data of that name.
  const isScript = ({ path }: Diagnosis): boolean =>
    there.system.files.read(path, 2).toString() === '#!';
  return found
    .filter((one) => directory !== '.' || isScript(one))
    .map(({ message, fix, ...rest }) => ({
      ...rest,
      message: `${message}; its directory is not on PATH either`,
      fix: fix && 'path' in fix ? { ...fix, project } : fix,
    }));
}

/** Flatpak exports `kate` as `org.kde.kate`, and `spotify` as `com.spotify.Client`. */
export function findFlatpakExport(name: string, context: ExplainContext): Diagnosis[] {
  const isIt = (id: string): boolean =>
    id
      .toLowerCase()
      .replace(/\.(client|desktop|app)$/, '')
      .endsWith(`.${name.toLowerCase()}`);
  return FLATPAK_EXPORTS.flatMap((place) => expandPlace(place, context)).flatMap((directory) =>
    context.system.files
      .list(directory)
      .filter(isIt)
      .map((id) => {
        const path = `${directory}/${id}`;
        const command = displayPath(isOnPath(id, context) ? id : path, context);
        return note('not-on-path', path, `Flatpak has it under its ID: run ${command}`);
      }),
  );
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

  const { addedBy } = place;
  const remark = addedBy ? `${addedBy.location()} adds it, ${addedBy.whoReaches()}` : place.remark;
  const goesLast = Boolean(project || place.goesLast);
  const fix =
    'fix' in place ? place.fix : ({ kind: 'add-to-path', path, goesLast, project } as const);
  const displacing = isFound && fix && 'path' in fix ? { ...fix, displaces: name } : fix;
  return note('not-on-path', path, remark ? `${message}; ${remark}` : message, displacing);
}
