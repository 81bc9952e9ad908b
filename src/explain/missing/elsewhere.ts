// The command exists, in a place that PATH lacks.
import { upwardFrom } from '../../resolver/home';
import { find, type Hit, plainSearch, type Search } from '../../resolver/search';
import { expandStars, identity, isAbsent, textOf } from '../disk';
import { hasPosixShell, word } from '../display';
import { type Diagnosis, type Fix, note } from '../finding';
import { PRESENT_PATH, pathFix, sourceFix } from '../fix';
import type { Inquiry } from '../inquiry';
import { managerOf } from '../start/shim';
import { npmPrefix } from './npm-prefix';
import { FAR_PLACES, MANAGED_PLACES, SYSTEM_PLACES, USER_PLACES, WINDOWS_PLACES } from './places';
import { startupDirectories } from './startup-files';

interface Place {
  directory: string;
  /** What more there is to say of it. */
  remark?: string;
  /** In front of PATH, it would displace commands that work. */
  goesLast?: boolean;
  fix?: Fix | undefined;
}

const ENVIRONMENT_NAMES = ['.venv', 'venv', 'env'];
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
    findings.push(
      notOnPath(name, hit.path, { ...place, goesLast: place.goesLast && !winner }, inquiry),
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
  const at = (patterns: string[], traits = {}): Place[] =>
    patterns
      .flatMap((pattern) => expand(pattern, inquiry))
      .map((directory) => ({ directory, ...traits }));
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
    Object.entries(MANAGED_PLACES).map(([manager, patterns]) => {
      const remark = `that version of ${manager}'s is not active`;
      return patterns
        .flatMap((pattern) => expand(pattern, search))
        .map((directory) => ({ directory, remark, goesLast: true }));
    }),
  );
}

function projectPlaces(search: Search): Place[] {
  const { system, platform } = search;
  const { paths } = platform;
  // A deleted working directory has no ancestors to look in.
  const cwd = system.files.realPath(platform.join('.', '', system));
  if (!cwd) return [];
  // In the home directory, macOS would ask the user's leave to look into Documents.
  const named =
    cwd === platform.home(system) ? [] : expandStars(paths.join(cwd, '*', 'pyvenv.cfg'), search);
  const environments = [
    ...named.filter((marker) => !isAbsent(marker, search)).map(paths.dirname),
    ...upwardFrom(cwd, platform).flatMap((project) =>
      ENVIRONMENT_NAMES.map((name) => paths.join(project, name)),
    ),
  ];
  const packages = upwardFrom(cwd, platform).flatMap((project) => [
    { directory: paths.join(project, 'node_modules/.bin'), remark: 'npx and npm scripts find it' },
    { directory: paths.join(project, 'vendor/bin') },
  ]);
  return [...environments.map((root) => virtualEnvironment(root, search)), ...packages];
}

function virtualEnvironment(root: string, search: Search): Place {
  const directory = search.platform.paths.join(
    root,
    search.system.os === 'win32' ? 'Scripts' : 'bin',
  );
  const script = search.platform.paths.join(directory, 'activate');
  // In an environment that has moved, the script would put the old place on PATH.
  const canActivate = hasPosixShell(search) && textOf(script, search).includes(root);
  return {
    directory,
    remark: 'activate that virtual environment',
    fix: canActivate ? sourceFix(script, search) : undefined,
  };
}

function expand(pattern: string, search: Search): string[] {
  const { system, platform } = search;
  const [start = '', variable] = /^~|^\$(\w+)/.exec(pattern) ?? [];
  const root = variable ? system.env(variable) : platform.home(system);
  if (start && !root) return [];
  return expandStars(start ? root + pattern.slice(start.length) : pattern, search);
}
