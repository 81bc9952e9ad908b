// Expands path patterns such as `~/.nvm/versions/node/v*`, and sorts the matches by version.
import { memoize } from '../../core/memoize';
import type { Search } from '../../core/resolver/search';
import { compareStrings } from '../../core/resolver/sort';
import { isAbsent } from './file-queries';

const MAX_WILDCARD_MATCHES = 400;
/**
 * To sort names that contain versions, each number is padded with zeros to this many digits. A text
 * comparison then puts 9 before 12.
 */
const PADDED_NUMBER_WIDTH = 12;

/**
 * Expands a path pattern that starts with `/`, `~` or a variable, such as `$NVM_DIR/versions/*`.
 * Returns an empty array if the variable or `~` does not expand to an absolute path.
 */
export function expandPathPattern(pattern: string, search: Search): string[] {
  const { system, platform } = search;
  const [firstSegment = ''] = pattern.split('/', 1);
  const rest = pattern.slice(firstSegment.length + 1);
  if (!firstSegment) return expandWildcards('', rest, search);

  const base = firstSegment === '~' ? platform.home(system) : system.env(firstSegment.slice(1));
  if (!base || !platform.paths.isAbsolute(base)) return [];
  return rest ? expandWildcards(base, rest, search) : [base];
}

/**
 * Returns the paths under the directory `base` that match a pattern such as `v*`. Higher version
 * numbers come first. The pattern can have one `*` per path segment. A `*` in `base` is taken
 * literally.
 */
export function expandWildcards(base: string, pattern: string, search: Search): string[] {
  if (!pattern.includes('*')) return [`${base}/${pattern}`];
  let paths = [base];
  for (const segment of pattern.split('/')) {
    paths = paths
      .flatMap((directory) => expandSegment(directory, segment, search))
      .slice(0, MAX_WILDCARD_MATCHES);
  }
  return paths;
}

/**
 * Returns the paths in `directory` that match one segment of a pattern, such as `v*`. A segment
 * without `*` is appended to the directory without checking that the path exists.
 */
function expandSegment(directory: string, segment: string, search: Search): string[] {
  const [prefix = '', suffix] = segment.split('*');
  if (suffix === undefined) return [`${directory}/${segment}`];
  // Listing a missing directory throws an exception, which takes much longer than `stat` does.
  if (isAbsent(directory || '/', search)) return [];
  const names = search.system.files
    .list(directory || '/')
    .filter((name) => name.startsWith(prefix) && name.endsWith(suffix))
    .slice(0, MAX_WILDCARD_MATCHES);
  return sortNewestFirst(names).map((name) => `${directory}/${name}`);
}

/** Sorts names in descending order, comparing numbers by value, so that 3.12 comes before 3.9. */
export function sortNewestFirst(names: string[]): string[] {
  if (names.length < 2) return names;
  const toSortKey = memoize(padNumbers);
  return [...names].sort((a, b) => compareStrings(toSortKey(b), toSortKey(a)));
}

/** Pads each number in a name with zeros, so that names can be compared as text. */
export function padNumbers(name: string): string {
  return name.replace(/\d+/g, (digits) => digits.padStart(PADDED_NUMBER_WIDTH, '0'));
}
