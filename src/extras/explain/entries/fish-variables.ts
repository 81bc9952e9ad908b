// Reads the directories that `fish_add_path` has saved in fish's `fish_variables` file.
import type { Mention } from './startup-text';

/**
 * Matches the line of the `fish_variables` file that sets `fish_user_paths`, and captures the
 * value: a list of escaped directory paths.
 */
const USER_PATHS_LINE = /^SETUVAR (?:--\w+ )*fish_user_paths:(.*)/m;
const LIST_SEPARATOR = '\\x1e';
/** Matches an escaped character, such as `\x2d` for a hyphen or `\u00e9` for `é`. */
const ESCAPE_SEQUENCE = /\\x[\da-f]{2}|\\u[\da-f]{4}/gi;

export function* findFishUserPaths(text: string): Generator<Mention> {
  const match = USER_PATHS_LINE.exec(text);
  if (!match) return;
  const [, list = ''] = match;
  const line = text.slice(0, match.index).split('\n').length;
  for (const escapedPath of list.split(LIST_SEPARATOR)) {
    yield { kind: 'directory', path: escapedPath.replace(ESCAPE_SEQUENCE, decodeEscape), line };
  }
}

function decodeEscape(sequence: string): string {
  const hexDigits = sequence.slice(2);
  return String.fromCharCode(Number.parseInt(hexDigits, 16));
}
