// Sorts names in an order that is the same in every locale. `localeCompare` would depend on the
// locale, and its first call is slow.
import type { Platform } from './platform';

/** Returns the names in ascending order, ignoring case if the platform does. */
export function sortNames(names: Iterable<string>, { foldCase }: Platform): string[] {
  return [...names].sort((a, b) => compareStrings(foldCase(a), foldCase(b)));
}

/** Compares two strings by their UTF-16 code units, for use with `Array.prototype.sort`. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
