// Checks for commands in given directories, which need not be on PATH.
import { find, type Search, withoutOptions } from '../../../core/resolver/search';

/** Checks whether any of the directories has any of the commands, ignoring the search options. */
export function hasAnyCommand(directories: string[], names: string[], search: Search): boolean {
  const directorySearch = { ...withoutOptions(search), directories };
  return names.some((name) => find(directorySearch, name).length > 0);
}
