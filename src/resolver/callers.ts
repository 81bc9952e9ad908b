// Picks the rules for a system and, on Windows, for the shell that asks.
import { gitBash, msysRoot } from './git-bash';
import type { Platform } from './platform';
import { posix } from './posix';
import type { SearchOptions } from './search-options';
import type { System } from './system';
import { cmd, powershell } from './windows';

export function platformFor(
  system: System,
  { caller = 'cmd', path = '' }: SearchOptions = {},
): Platform {
  if (system.os !== 'win32') return posix;
  if (caller !== 'git-bash') return caller === 'powershell' ? powershell : cmd;
  return gitBash(msysRoot(system.env('PATH') ?? '', system) ?? msysRoot(path, system));
}

/** For the command, which unlike the library may look at who started it. */
export function platformOfCaller(system: System, options: SearchOptions): Platform {
  const { env } = system;
  // cmd sets PROMPT, so with it something other than the shell has asked.
  const isInShell = env('MSYSTEM') && env('SHLVL') && env('PROMPT') === undefined;
  const root = isInShell && !options.caller ? msysRoot(env('PATH') ?? '', system) : undefined;
  return root ? gitBash(root) : platformFor(system, options);
}
