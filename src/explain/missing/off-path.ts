// The command exists, in a place that PATH lacks.
import { MANAGERS } from '../../managers/list';
import type { Manager } from '../../managers/manager';
import { recognizeShim } from '../../managers/recognize';
import { expandWildcards, fileId } from '../../resolver/disk';
import { find, type Hit, plainSearch, type Search } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { PRESENT_PATH, pathFix } from '../common/fix';
import { findStartupDirectories } from '../entries/startup-files';
import { findNpmBin } from './npm-prefix';
import { FAR_PLACES, type Place, SYSTEM_PLACES, USER_PLACES, WINDOWS_PLACES } from './places';
import { findProjectPlaces } from './project';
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
  const findings: Diagnosis[] = [];
  for (const place of placesToTry(winner, context)) {
    const [hit] = find({ ...plain, directories: [place.directory] }, name);
    if (!hit || seen.has(fileId(hit.path, context))) continue;
    seen.add(fileId(hit.path, context));
    const why = {
      ...explainUnusedVersion(name, place, context),
      goesLast: place.goesLast && !winner,
    };
    findings.push(notOnPath(name, hit.path, { ...place, ...why }, context));
    if (findings.length >= (winner ? 1 : MOST_AFTER_A_MISS)) break;
  }
  return findings;
}

function notOnPath(name: string, path: string, place: Place, search: Search): Diagnosis {
  const { paths } = search.platform;
  if (place.directory === '.') {
    const command = displayPath(`.${paths.sep}${name}`, search);
    return note('not-on-path', path, `it is in the working directory, not on PATH: run ${command}`);
  }
  const directory = paths.dirname(path);
  const others: (typeof PRESENT_PATH)[] = search.list ? [PRESENT_PATH] : [];
  const fix =
    place.fix ?? pathFix(place.goesLast ? [...others, directory] : [directory, ...others], search);
  const message = `it is in ${displayPath(directory, search)}, which is not on PATH`;
  return note('not-on-path', path, place.remark ? `${message}; ${place.remark}` : message, fix);
}

function placesToTry(winner: Hit | undefined, context: ExplainContext): Place[] {
  const at = (patterns: string[], traits = {}): Place[] => placesAt(patterns, context, traits);
  const usual = context.remember('usual places', () => [
    ...findProjectPlaces(context),
    ...findStartupDirectories(context),
    ...at(findNpmBin(context), { remark: 'npm installs there' }),
    ...at(USER_PLACES),
    ...MANAGERS.flatMap((manager) => managerPlaces(manager, 'commands', context)),
    ...at(context.system.os === 'win32' ? WINDOWS_PLACES : SYSTEM_PLACES, { goesLast: true }),
    { directory: '.' },
  ]);
  if (winner) {
    // When the command was found, do not mention a second copy in /usr/bin.
    const own = usual.filter(({ directory }) => directory !== '/usr/bin' && directory !== '/bin');
    return recognizeShim(winner.path, context) ? own : [...own, ...unusedVersions(context)];
  }
  const far = context.remember('far places', () => at(FAR_PLACES, { goesLast: true }));
  return [...usual, ...managedVersions(context).flat(), ...far];
}

/** The versions of each manager that has none on PATH. */
function unusedVersions(search: Search): Place[] {
  const isOnPath = ({ directory }: Place): boolean => search.directories.includes(directory);
  return managedVersions(search).flatMap((versions) => (versions.some(isOnPath) ? [] : versions));
}

function managedVersions(search: Search): Place[][] {
  return search.remember('managed places', () =>
    MANAGERS.map((manager) => managerPlaces(manager, 'versions', search)),
  );
}

function managerPlaces(manager: Manager, kind: 'commands' | 'versions', search: Search): Place[] {
  const roots = (manager.roots ?? []).flatMap((root) => expand(root, search));
  return roots.flatMap((root) => {
    const traits = kind === 'versions' ? { versionOf: { manager, root }, goesLast: true } : {};
    return (manager[kind] ?? []).flatMap((rest) => placesAt([`${root}/${rest}`], search, traits));
  });
}

function placesAt(patterns: string[], search: Search, traits: Omit<Place, 'directory'>): Place[] {
  const directories = patterns.flatMap((pattern) => expand(pattern, search));
  return directories.map((directory) => ({ directory, ...traits }));
}

function expand(pattern: string, search: Search): string[] {
  const { system, platform } = search;
  const [start = '', variable] = /^~|^\$(\w+)/.exec(pattern) ?? [];
  const root = variable ? system.env(variable) : platform.home(system);
  if (start && !root) return [];
  return expandWildcards(start ? root + pattern.slice(start.length) : pattern, search);
}
