// Writes the commands that change PATH, either directly or by sourcing a script.
// Each function returns undefined if its command cannot be written safely for the given shell.

import type { Search } from '../../../core/resolver/search';
import { isAbsent } from '../../file-queries/file-queries';
import { hasPosixShell } from '../common/display';
import type { AddToPathFix, SourceFix } from '../common/finding';
import type { Dialect } from './dialects';
import { isQuotable, quotePath } from './quoting';

/** Returns a command that replaces PATH with the given entries. */
export function formatSetPath(
  entries: string[],
  dialect: Dialect,
  search: Search,
): string | undefined {
  const quotedEntries: string[] = [];
  for (const entry of entries) {
    const quotedEntry = quoteEntry(entry, dialect, search);
    if (quotedEntry === undefined) return undefined;
    quotedEntries.push(quotedEntry);
  }
  return dialect.formatSetPath(quotedEntries, getDelimiter(search));
}

/** Returns a shell command that adds the parent directory of `path` to PATH, first or last. */
export function formatAddToPath(
  { path, addAtEnd, replacesCommand }: AddToPathFix,
  dialect: Dialect,
  search: Search,
): string | undefined {
  // Offer no fix in cmd if PATH contains a double quote. That quote would end the quoted text in
  // `set "PATH=…;%PATH%"` too early.
  if (dialect.quotesWholeAssignment && search.pathList.includes('"')) return undefined;
  const directory = search.platform.paths.dirname(path);
  const newEntry = quoteEntry(directory, dialect, search);
  if (newEntry === undefined) return undefined;

  // If PATH is empty, set it to just the new directory. `dir:$PATH` would expand to `dir:`, and a
  // shell treats the empty entry after the colon as the working directory.
  const current = search.pathList ? [dialect.pathVariable] : [];
  const entries = addAtEnd && !replacesCommand ? [...current, newEntry] : [newEntry, ...current];
  const command = dialect.formatSetPath(entries, getDelimiter(search));
  // GitHub Actions puts each directory in $GITHUB_PATH at the front of PATH for later steps. A
  // directory that belongs at the end could hide other commands there, so we do not add it.
  return addAtEnd ? command : addGithubPathUpdate(command, directory, dialect, search);
}

/** Returns a command that sources a script, such as `. ~/app/.venv/bin/activate`. */
export function formatSource(
  { path, project }: SourceFix,
  dialect: Dialect,
  search: Search,
): string | undefined {
  if (isAbsent(path, search)) return undefined;
  const quotedPath = quotePath(path, dialect, search);
  if (quotedPath === undefined) return undefined;
  const command = `${dialect.source.command} ${quotedPath}`;
  if (!project) return command;
  // A project's script activates a virtual environment, as `.venv/bin/activate` does. In GitHub
  // Actions, activation lasts for only one step, so also put `.venv/bin` on PATH for later steps.
  return addGithubPathUpdate(command, search.platform.paths.dirname(path), dialect, search);
}

/**
 * In GitHub Actions, extends `command` to also write `directory` to $GITHUB_PATH. That puts the
 * directory on PATH for the job's later steps. Elsewhere, returns `command` unchanged.
 */
function addGithubPathUpdate(
  command: string,
  directory: string,
  dialect: Dialect,
  { system }: Search,
): string | undefined {
  if (!system.env('GITHUB_PATH')) return command;
  if (!isQuotable(directory, dialect)) return undefined;
  return command + dialect.formatAddToGithubPath(directory);
}

function quoteEntry(entry: string, dialect: Dialect, search: Search): string | undefined {
  const text = search.platform.formatPath(entry);
  // Reject a directory whose name contains the PATH delimiter. Even with quotes, it would be split
  // into two entries.
  if (text.includes(getDelimiter(search)) || !isQuotable(text, dialect)) return undefined;
  return dialect.quotesWholeAssignment ? text : dialect.quote(text);
}

/** Returns the character that separates PATH entries in the user's shell. */
function getDelimiter(search: Search): string {
  return hasPosixShell(search) ? ':' : ';';
}
