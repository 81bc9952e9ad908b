// Formats the paths that --install prints, so that the user can paste them into a shell.

import { pathBelow } from '../../core/resolver/paths';
import type { Search } from '../../core/resolver/search';
import { fishQuote, powerShellQuote, shQuote, tcshQuote } from '../quote';

const NEEDS_NO_QUOTES = /^(~\/)?[\w./-]+$/;

/**
 * Quotes a path for the given shell, if it needs quotes. The home directory is written as `~`, so
 * that the path also works in a startup file that several machines share.
 */
export function quotePath(path: string, { system, platform }: Search, shell = 'sh'): string {
  const relativePath = pathBelow(platform.home(system), path, platform);
  if (!relativePath) return quoteWord(path, shell);
  // In PowerShell, the quotes must enclose the whole word.
  if (shell === 'powershell') return quoteWord(`~/${relativePath}`, shell);
  return `~/${quoteWord(relativePath, shell)}`;
}

function quoteWord(word: string, shell: string): string {
  if (NEEDS_NO_QUOTES.test(word)) return word;
  if (shell === 'fish') return fishQuote(word);
  if (shell === 'tcsh') return tcshQuote(word);
  if (shell === 'powershell') return powerShellQuote(word);
  return shQuote(word);
}
