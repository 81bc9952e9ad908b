// Quotes the paths in a fix. If a path cannot be quoted safely, the fix must be dropped, because
// pasting it could run part of the file name as a command.
import type { Search } from '../../../core/resolver/search';
import { hasInvisible, stripHomeDirectory } from '../common/display';
import type { Dialect } from './dialects';

/**
 * Checks whether text can be quoted safely for a shell. Text with control characters is always
 * rejected, because it needs `$'…'` quotes, which dash and yash do not support.
 */
export function isQuotable(text: string, dialect: Dialect): boolean {
  return !hasInvisible(text) && !dialect.unquotable?.test(text);
}

/** Quotes a path without abbreviating it. Returns undefined if the path cannot be quoted safely. */
export function quoteFullPath(path: string, dialect: Dialect, search: Search): string | undefined {
  const text = search.platform.formatPath(path);
  return isQuotable(text, dialect) ? dialect.quote(text) : undefined;
}

/**
 * Quotes a path, and abbreviates the home directory to `~` if the shell supports that.
 * Returns undefined if the path cannot be quoted safely.
 */
export function quotePath(path: string, dialect: Dialect, search: Search): string | undefined {
  const belowHome = dialect.expandsTilde ? stripHomeDirectory(path, search) : undefined;
  if (!belowHome) return quoteFullPath(path, dialect, search);
  return isQuotable(belowHome, dialect) ? `~/${dialect.quote(belowHome)}` : undefined;
}
