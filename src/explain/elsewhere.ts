// The command exists, in a place that PATH lacks.
import { commands } from '../resolver/scan';
import { createSearch, plansFor, type Search } from '../resolver/search';
import { packageBins } from '../resolver/workspace';
import { type Finding, finding } from './finding';
import { identity } from './links';
import { pathFix, word } from './words';

const BELOW_HOME = ['.local/bin', 'bin', '.cargo/bin', 'go/bin', '.linuxbrew/bin'];
const SYSTEM_WIDE = [
  ...['/usr/local/sbin', '/usr/sbin', '/sbin'],
  ...['/opt/homebrew/bin', '/opt/homebrew/sbin', '/usr/local/bin'],
  ...['/home/linuxbrew/.linuxbrew/bin', '/home/linuxbrew/.linuxbrew/sbin'],
];

/** `known` holds the identities of the files that are already accounted for. */
export function elsewhere(name: string, search: Search, known: Set<string>): Finding[] {
  const { system, platform } = search;
  if (platform.splitName(name).directory !== undefined) return [];
  // Without the options, which may hide entries that PATH does have.
  const [plan] = plansFor(
    createSearch(system, { path: search.list, pathExt: search.pathExt }),
    name,
  );
  const seen = new Set(known);
  for (const { path } of commands(plan, system.files, platform)) seen.add(identity(path, search));

  const findings: Finding[] = [];
  for (const candidate of commands(
    { ...plan, directories: usualPlaces(search) },
    system.files,
    platform,
  )) {
    const path = platform.absolute(candidate.path, system);
    if (seen.has(identity(path, search))) continue;
    seen.add(identity(path, search));
    findings.push(
      candidate.directory === '.'
        ? finding(
            'not-on-path',
            path,
            `the working directory has it, but is not on PATH: run ${word(`./${name}`, search)}`,
          )
        : finding(
            'not-on-path',
            path,
            `${word(path, search)} exists, but its directory is not on PATH`,
            pathFix([platform.paths.dirname(path)], search, search.list !== ''),
          ),
    );
  }
  return findings;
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
