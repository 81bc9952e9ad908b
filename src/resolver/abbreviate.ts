import { below, belowHome } from './home';
import type { Hit, Search } from './search';

export interface AbbreviateOptions {
  /** Give `./rest` for a match below the working directory, from an entry that starts with `.`. */
  showDot?: boolean;
  /** Give `~/rest` for a match below the home directory. No effect for root. */
  showTilde?: boolean;
}

export function abbreviate(hit: Hit, search: Search, options: AbbreviateOptions): string {
  const { system, platform } = search;
  if (options.showDot && hit.directory.startsWith('.')) {
    const rest = below(system.cwd(), hit.path, platform);
    if (rest !== undefined) return `.${platform.paths.sep}${rest}`;
  }
  if (options.showTilde && system.userId() !== 0) {
    const rest = belowHome(hit.path, system, platform);
    if (rest !== undefined) return `~${platform.paths.sep}${rest}`;
  }
  return hit.path;
}
