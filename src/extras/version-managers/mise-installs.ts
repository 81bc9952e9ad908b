// Reads the real name of a tool that mise has installed, from a file in which mise records it.
// The directory name is ambiguous: `npm-prettier` could mean `npm:prettier` or `npm-prettier`.
import { parse } from 'smol-toml';
import type { Search } from '../../core/resolver/search';
import { readText } from '../file-queries/file-queries';
import { isTable } from './mise-config';

/**
 * Matches a backend prefix in a directory name, such as `npm-` in `npm-prettier`.
 * A backend is a source that mise installs tools from.
 */
const BACKEND_PREFIX =
  /^(aqua|asdf|cargo|conda|core|dotnet|forgejo|gem|github|gitlab|go|http|npm|pipx|s3|spm|ubi|vfox)-/;

/**
 * Returns the name of the tool in `directory`, such as `npm:prettier` for `npm-prettier`.
 * Returns undefined if the name cannot be determined.
 */
export function readToolName(root: string, directory: string, search: Search): string | undefined {
  const installs = `${root}/installs`;
  const manifestEntry = readToml(`${installs}/.mise-installs.toml`, search)[directory];
  // The file that records the tool's name depends on the mise release. Try the newest format first.
  const recordedNames = [
    readToml(`${installs}/${directory}/.mise.backend.toml`, search).short,
    isTable(manifestEntry) ? manifestEntry.short : undefined,
    readText(`${installs}/${directory}/.mise.backend`, search).split('\n')[0]?.trim(),
  ];
  for (const name of recordedNames) {
    if (typeof name === 'string' && name !== '') return name;
  }
  return BACKEND_PREFIX.test(directory) ? undefined : directory;
}

/** Parses a TOML file. A missing or malformed file counts as an empty table. */
function readToml(path: string, search: Search): Record<string, unknown> {
  return search.cached(`toml ${path}`, () => {
    const text = readText(path, search);
    try {
      return parse(text);
    } catch {
      return {};
    }
  });
}
