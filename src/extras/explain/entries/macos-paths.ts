// On macOS, `path_helper` builds the PATH of each login shell from /etc/paths and /etc/paths.d.

import type { Search } from '../../../core/resolver/search';
import { readText } from '../../file-queries/file-queries';
import { expandWildcards } from '../../file-queries/path-patterns';

export interface MacosPathEntry {
  directory: string;
  /** The file that lists the directory, such as `/etc/paths.d/dotnet`. */
  listedIn: string;
}

/** Returns the PATH entries that `path_helper` adds on macOS, or an empty list on other systems. */
export function listMacosPathEntries(search: Search): MacosPathEntry[] {
  if (search.system.os !== 'darwin') return [];
  const files = ['/etc/paths', ...expandWildcards('/etc/paths.d', '*', search)];
  return files.flatMap((listedIn) => {
    const lines = readText(listedIn, search).split('\n').filter(Boolean);
    return lines.map((directory) => ({ directory, listedIn }));
  });
}
