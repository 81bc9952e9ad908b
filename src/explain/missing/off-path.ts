// The command exists, in a place that PATH lacks.

import { expandWildcards, fileId } from '../../resolver/disk';
import { find, type Hit, plainSearch, type Search } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { PRESENT_PATH, pathFix } from '../common/fix';
import { findStartupDirectories } from '../entries/startup-files';
import { managerOf } from '../start/shim';
import { findNpmBin } from './npm-prefix';
import {
  FAR_PLACES,
  MANAGED_PLACES,
  type Place,
  SYSTEM_PLACES,
  USER_PLACES,
  WINDOWS_PLACES,
} from './places';
import { findProjectPlaces } from './project';
import { explainUnusedVersion } from './unused-version';

const MOST_AFTER_A_MISS = 3;

/** `known` are the files that have been told of already. Beside a `winner`, one other is enough. */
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
    const { manager, directory, goesLast } = place;
    const why = manager ? explainUnusedVersion(manager, directory, name, context) : {};
    findings.push(
      notOnPath(name, hit.path, { ...place, ...why, goesLast: goesLast && !winner }, context),
    );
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
    ...at(context.system.os === 'win32' ? WINDOWS_PLACES : SYSTEM_PLACES, { goesLast: true }),
    { directory: '.' },
  ]);
  if (winner) {
    // Nobody is waiting for the system's copy of a command that they have.
    const own = usual.filter(({ directory }) => directory !== '/usr/bin' && directory !== '/bin');
    return managerOf(winner.path, context) ? own : [...own, ...unusedVersions(context)];
  }
  const far = context.remember('far places', () => at(FAR_PLACES, { goesLast: true }));
  return [...usual, ...managedVersions(context).flat(), ...far];
}

/** The versions of each manager that has none on PATH. */
function unusedVersions(search: Search): Place[] {
  const isOnPath = ({ directory }: Place): boolean => search.directories.includes(directory);
  return managedVersions(search)
    .filter((versions) => !versions.some(isOnPath))
    .flat();
}

function managedVersions(search: Search): Place[][] {
  return search.remember('managed places', () =>
    Object.entries(MANAGED_PLACES).map(([manager, patterns]) =>
      placesAt(patterns, search, { manager, goesLast: true }),
    ),
  );
}

function placesAt(patterns: string[], search: Search, traits: Omit<Place, 'directory'>): Place[] {
  return patterns
    .flatMap((pattern) => expand(pattern, search))
    .map((directory) => ({ directory, ...traits }));
}

function expand(pattern: string, search: Search): string[] {
  const { system, platform } = search;
  const [start = '', variable] = /^~|^\$(\w+)/.exec(pattern) ?? [];
  const root = variable ? system.env(variable) : platform.home(system);
  if (start && !root) return [];
  return expandWildcards(start ? root + pattern.slice(start.length) : pattern, search);
}
