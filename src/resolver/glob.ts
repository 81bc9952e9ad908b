import { compilePattern } from './fnmatch';
import { isCommand } from './scan';
import { plansFor, type Search } from './search';
import { sortedNames } from './workspace';

/** The names of the commands that match, sorted. A directory in the pattern is taken literally. */
export function commandsMatching(search: Search, pattern: string): string[] {
  const { system, platform, pathExt } = search;
  const { file: filePattern } = platform.splitName(pattern);
  const prefix = pattern.slice(0, pattern.length - filePattern.length);
  const matches = compilePattern(platform.fold(filePattern));

  const names = new Set<string>();
  for (const { directories, join } of plansFor(search, pattern)) {
    for (const directory of directories) {
      for (const file of system.files.list(join(directory, ''))) {
        const name = platform.commandNames(platform.fold(file), pathExt).find(matches);
        if (name && isCommand(join(directory, file), system.files, platform))
          names.add(prefix + name);
      }
    }
    if (names.size > 0) break;
  }
  return sortedNames(names, platform);
}
