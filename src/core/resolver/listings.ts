// Speeds up a search for many names by listing each PATH directory once, instead of calling `stat`
// for every name in every directory. Each match is still checked for execute permission.
import { memoize } from '../memoize';
import type { Candidate } from './scan';
import type { Search } from './search';

/**
 * Matches a plain ASCII file name, which is safe to look up in a directory listing. Other names may
 * be spelled differently in the listing. For example, `é` has two Unicode forms, and on Windows
 * `PROGRA~1` means `Program Files` and `tool.` means `tool`.
 */
const SIMPLE_NAME = /^[\w.+-]*[\w+-]$/;

/**
 * The file names in a directory, converted to lowercase ASCII by `normalizeName`. The value is
 * undefined if the directory cannot be listed, or if its listing might be incomplete.
 */
type Listing = Set<string> | undefined;

/** Returns a copy of the search that uses directory listings to avoid most `stat` calls. */
export function withListings(search: Search): Search {
  const { system, platform } = search;
  let listings: Listing[] | undefined;
  const listRegularFiles = memoize(
    (directory) => new Set(system.files.listRegularFiles(platform.join(directory, '', system))),
  );

  function filterDirectories(directories: string[], fileNames: string[]): string[] {
    // Listing directories pays off only when we search all of PATH. A name such as `./tool` needs
    // just one `stat` call, which is cheaper than a listing.
    const isPathSearch = directories === search.directories;
    if (!isPathSearch || !fileNames.every((name) => SIMPLE_NAME.test(name))) return directories;
    listings ??= directories.map((directory) => readListing(directory, search));
    const normalizedNames = fileNames.map((name) => name.toLowerCase());
    return directories.filter((_, index) => mayContainAny(listings?.[index], normalizedNames));
  }

  function isListedFile({ directory, path }: Candidate): boolean {
    return listRegularFiles(directory).has(platform.paths.basename(path));
  }

  return { ...search, filterDirectories, isListedFile };
}

function mayContainAny(listing: Listing, normalizedNames: string[]): boolean {
  if (!listing) return true;
  for (const name of normalizedNames) {
    if (listing.has(name)) return true;
  }
  return false;
}

/**
 * Lists the normalized file names in a directory. Returns undefined if the list might be
 * incomplete. For example, we cannot list a directory without read permission, even though the
 * programs in it can run.
 */
function readListing(directory: string, { system, platform }: Search): Listing {
  const { files } = system;
  const path = platform.join(directory, '', system);
  const status = files.stat(path);
  if (status === 'ENOENT') return new Set();
  const names = files.tryList(path);
  if (!names || typeof status === 'string') return undefined;
  if (names.length > 0) return new Set(names.map(normalizeName));

  // The directory looks empty. But some mounted file systems, such as NixOS's envfs and
  // automounters, create files on demand. So we do not trust an empty listing of a mount point.
  const parentStatus = files.stat(platform.join(path, '..', system));
  const mayBeMountPoint = typeof parentStatus === 'string' || parentStatus.dev !== status.dev;
  return mayBeMountPoint ? undefined : new Set();
}

/**
 * Converts a file name to lowercase ASCII, so `Straße` becomes `strasse`. We compare names in this
 * form because a case-insensitive file system might treat both spellings as one file.
 */
function normalizeName(name: string): string {
  if (SIMPLE_NAME.test(name)) return name.toLowerCase();
  const folded = name.normalize('NFKD').toLowerCase().toUpperCase().toLowerCase();
  return folded.replace(/[^\w.+-]/g, '');
}
