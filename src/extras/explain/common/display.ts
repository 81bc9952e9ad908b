// Formats paths and lists for messages. A path is quoted as a shell would need it, and its control
// characters are escaped so that a file name cannot send commands to the terminal.
import { encode } from '../../../core/bytes';
import { pathBelow } from '../../../core/resolver/paths';
import type { Search } from '../../../core/resolver/search';
import { shQuote } from '../../quote';

/**
 * Matches an invisible character: a control or format character, a lone surrogate, or a line or
 * paragraph separator. The pattern is a string, because a regex literal with `\p{…}` would slow
 * startup by a millisecond.
 */
const INVISIBLE = '[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]';
const PRINTABLE_ASCII = /^[ -~]*$/;
/**
 * Matches a word that is empty, or contains whitespace or a character that a shell may interpret.
 */
const NEEDS_QUOTES = /^$|\s|[^\w.,:/@%+\u00a0-\uffff-]/;
const NEEDS_NO_QUOTES_IN_CMD = /^[^\s&^%()]+$/;
const NAMED_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

/** Checks whether the text contains a control character or another invisible character. */
export function hasInvisible(text: string): boolean {
  return escapeInvisible(text) !== text;
}

/** Replaces each invisible character with an escape sequence, such as `\n` or `\x1b`. */
export function escapeInvisible(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(new RegExp(INVISIBLE, 'gu'), escapeCharacter);
}

function escapeCharacter(character: string): string {
  return NAMED_ESCAPES.get(character) ?? encode(character).toString('hex').replace(/../g, '\\x$&');
}

export function hasPosixShell({ platform }: Search): boolean {
  return platform.name === 'posix' || platform.name === 'git-bash';
}

/** Formats a path or command name for a message: `/home/me/my tool` becomes `~/'my tool'`. */
export function displayPath(text: string, search: Search): string {
  if (!hasPosixShell(search)) {
    const escaped = escapeInvisible(text);
    return NEEDS_NO_QUOTES_IN_CMD.test(text) ? escaped : `"${escaped}"`;
  }
  const belowHome = stripHomeDirectory(text, search);
  return belowHome
    ? `~/${quoteIfNeeded(belowHome)}`
    : quoteIfNeeded(search.platform.formatPath(text));
}

/**
 * Formats a path followed by its version, if the version is known: `/usr/local/bin/tsc (5.4.2)`.
 */
export function displayCopy(path: string, version: string | undefined, search: Search): string {
  return displayPath(path, search) + (version ? ` (${version})` : '');
}

/**
 * Makes a path relative to the home directory, so `/home/me/bin/x` becomes `bin/x`.
 * Returns undefined if the path is outside the home directory. Also returns undefined if the home
 * directory is `/` or a Windows path.
 */
export function stripHomeDirectory(path: string, { system, platform }: Search): string | undefined {
  const home = platform.home(system);
  return /^\/[^/]/.test(home) ? pathBelow(home, path, platform) : undefined;
}

function quoteIfNeeded(text: string): string {
  // A shell understands escape sequences such as `\n` only inside `$'…'` quotes.
  if (hasInvisible(text)) return `$'${escapeInvisible(text.replace(/['\\]/g, '\\$&'))}'`;
  return NEEDS_QUOTES.test(text) ? shQuote(text) : text;
}

/**
 * Joins items in the form `a, b and c`. A long list is cut after `limit` items, and ends in a count
 * such as `and 3 more`. If only one item would be cut, the whole list is shown.
 */
export function formatList(items: string[], limit = 4): string {
  const omittedCount = items.length - limit;
  const shown = omittedCount > 1 ? [...items.slice(0, limit), `${omittedCount} more`] : items;
  const allButLast = shown.slice(0, -1).join(', ');
  return [allButLast, shown.at(-1)].filter(Boolean).join(' and ');
}
