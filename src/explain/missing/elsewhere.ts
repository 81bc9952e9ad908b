// The command exists, in a place that PATH lacks.
import { type Candidate, commands } from '../../resolver/scan';
import { find, type Hit, isPath, plainSearch, plansFor, type Search } from '../../resolver/search';
import { packageBins } from '../../resolver/workspace';
import { uniqueBy } from '../../unique';
import { pathFix, word } from '../display';
import { type Finding, finding } from '../finding';
import { identity } from '../links';

const BELOW_HOME = ['.local/bin', 'bin', '.cargo/bin', 'go/bin', '.linuxbrew/bin'];
const SYSTEM_WIDE = [
  ...['/usr/local/sbin', '/usr/sbin', '/sbin'],
  ...['/opt/homebrew/bin', '/opt/homebrew/sbin', '/usr/local/bin'],
  ...['/home/linuxbrew/.linuxbrew/bin', '/home/linuxbrew/.linuxbrew/sbin'],
];

/** `hits` are the files that the search itself has found. */
export function elsewhere(name: string, search: Search, hits: Hit[]): Finding[] {
  const { system, platform } = search;
  if (isPath(name, search)) return [];
  // Options may hide entries that PATH does have.
  const known = [...hits, ...find(plainSearch(search), name, true)];
  const plan = { ...plansFor(search, name)[0], directories: usualPlaces(search) };
  const all = [...known, ...commands(plan, system.files, platform)];
  return uniqueBy(all, ({ path }) => identity(path, search))
    .filter((candidate) => !known.includes(candidate))
    .map((candidate) => notOnPath(name, candidate, search));
}

function notOnPath(name: string, candidate: Candidate, search: Search): Finding {
  const { system, platform, list } = search;
  const path = platform.absolute(candidate.path, system);
  if (candidate.directory === '.') {
    const command = word(`.${platform.paths.sep}${name}`, search);
    return finding(
      'not-on-path',
      path,
      `it is in the working directory, not on PATH: run ${command}`,
    );
  }
  const message = `${word(path, search)} exists, but its directory is not on PATH`;
  return finding(
    'not-on-path',
    path,
    message,
    pathFix([platform.paths.dirname(path)], search, list !== ''),
  );
}

function usualPlaces({ system, platform }: Search): string[] {
  const home = platform.home(system);
  const places = BELOW_HOME.map((rest) => platform.paths.join(home, rest));
  try {
    places.push(...packageBins(system, platform));
  } catch {
    // The working directory is gone, and has no ancestors to look in.
  }
  return [...places, ...(system.os === 'win32' ? [] : SYSTEM_WIDE), '.'];
}
