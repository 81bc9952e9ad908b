// The command exists, in a place that PATH lacks.
import { find, type Hit, plainSearch, type Search } from '../../resolver/search';
import { expandStars, identity } from '../disk';
import { word } from '../display';
import { type Diagnosis, note } from '../finding';
import { PRESENT_PATH, pathFix } from '../fix';
import type { Inquiry } from '../inquiry';
import { managerOf } from '../start/shim';
import { npmPrefix } from './npm-prefix';
import {
  FAR_PLACES,
  MANAGED_PLACES,
  type Place,
  SYSTEM_PLACES,
  USER_PLACES,
  WINDOWS_PLACES,
} from './places';
import { projectPlaces } from './project';
import { startupDirectories } from './startup-files';
import { whyUnused } from './unshimmed';

const MOST_AFTER_A_MISS = 3;

/** `known` are the files that have been told of already. Beside a `winner`, one other is enough. */
export function elsewhere(
  name: string,
  known: Hit[],
  winner: Hit | undefined,
  inquiry: Inquiry,
): Diagnosis[] {
  const seen = new Set(known.map(({ path }) => identity(path, inquiry)));
  const plain = plainSearch(inquiry);
  const findings: Diagnosis[] = [];
  for (const place of placesToTry(winner, inquiry)) {
    const [hit] = find({ ...plain, directories: [place.directory] }, name);
    if (!hit || seen.has(identity(hit.path, inquiry))) continue;
    seen.add(identity(hit.path, inquiry));
    const { manager, directory, goesLast } = place;
    const why = manager ? whyUnused(manager, directory, name, inquiry) : {};
    findings.push(
      notOnPath(name, hit.path, { ...place, ...why, goesLast: goesLast && !winner }, inquiry),
    );
    if (findings.length >= (winner ? 1 : MOST_AFTER_A_MISS)) break;
  }
  return findings;
}

function notOnPath(name: string, path: string, place: Place, search: Search): Diagnosis {
  const { paths } = search.platform;
  if (place.directory === '.') {
    const command = word(`.${paths.sep}${name}`, search);
    return note('not-on-path', path, `it is in the working directory, not on PATH: run ${command}`);
  }
  const directory = paths.dirname(path);
  const others: (typeof PRESENT_PATH)[] = search.list ? [PRESENT_PATH] : [];
  const fix =
    place.fix ?? pathFix(place.goesLast ? [...others, directory] : [directory, ...others], search);
  const message = `it is in ${word(directory, search)}, which is not on PATH`;
  return note('not-on-path', path, place.remark ? `${message}; ${place.remark}` : message, fix);
}

function placesToTry(winner: Hit | undefined, inquiry: Inquiry): Place[] {
  const at = (patterns: string[], traits = {}): Place[] => placesAt(patterns, inquiry, traits);
  const usual = inquiry.remember('usual places', () => [
    ...projectPlaces(inquiry),
    ...startupDirectories(inquiry),
    ...at(npmPrefix(inquiry), { remark: 'npm installs there' }),
    ...at(USER_PLACES),
    ...at(inquiry.system.os === 'win32' ? WINDOWS_PLACES : SYSTEM_PLACES, { goesLast: true }),
    { directory: '.' },
  ]);
  if (winner) {
    // Nobody is waiting for the system's copy of a command that they have.
    const own = usual.filter(({ directory }) => directory !== '/usr/bin' && directory !== '/bin');
    return managerOf(winner.path, inquiry) ? own : [...own, ...unusedVersions(inquiry)];
  }
  const far = inquiry.remember('far places', () => at(FAR_PLACES, { goesLast: true }));
  return [...usual, ...managedVersions(inquiry).flat(), ...far];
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
  return expandStars(start ? root + pattern.slice(start.length) : pattern, search);
}
