import type { Scope } from '../lookup/chain';
import type { Search } from '../resolver/search';

/** A search, and what is known of the person who asked. */
export interface Inquiry extends Search {
  /** The user's shell, such as `zsh` or `pwsh`. */
  shell: string | undefined;
  /** Whether that shell has said which builtins it has. */
  isLive: boolean;
}

export function inquiryFor({ search, shell }: Scope): Inquiry {
  return { ...search, shell: shell?.name ?? usualShell(search), isLive: shell?.name !== undefined };
}

function usualShell({ system: { env }, platform, options }: Search): string | undefined {
  if (platform.name === 'powershell') return 'pwsh';
  if (platform.name !== 'cmd')
    return env('SHELL') && platform.paths.basename(env('SHELL') ?? '', '.exe');
  // cmd sets PROMPT, and PowerShell adds the user's own modules to its path.
  const isPowerShell =
    env('PROMPT') === undefined && /\\Documents\\/i.test(env('PSModulePath') ?? '');
  return isPowerShell && !options.caller ? 'pwsh' : undefined;
}
