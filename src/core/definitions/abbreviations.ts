// Parses the output of `abbr --show` in fish, such as
// `abbr -a --position anywhere -- gco 'git checkout'`.
import { Cursor } from './cursor';
import { findFishCommands } from './fish';
import type { Alias, DefinitionFilter } from './types';
import { readFishWord } from './unquote';

/** Matches everything before the name of an abbreviation, such as `abbr -a -- `. */
const ABBR_AND_OPTIONS = /abbr .*? -- /y;
/**
 * Matches the `abbr` options `--regex` and `--command`. We ignore an abbreviation that has either
 * option, because fish does not expand it when the user types its name as a command.
 */
const NON_COMMAND_OPTION = / --(regex|command)[ =]/;
const SPACE = / /y;
/**
 * A sort position that puts fish abbreviations before all aliases, whose positions start at 0.
 * Abbreviations come first because fish expands them first.
 */
const BEFORE_ALL_ALIASES = -1;

/** Returns fish abbreviations by name, in the same form as aliases. */
export function readAbbreviations(lines: string[], wanted: DefinitionFilter): Map<string, Alias[]> {
  const abbreviations = new Map<string, Alias[]>();
  if (!wanted.aliases) return abbreviations;
  for (const text of lines) {
    const cursor = new Cursor(text);
    const options = cursor.take(ABBR_AND_OPTIONS);
    if (!options || NON_COMMAND_OPTION.test(options)) continue;
    const name = readFishWord(cursor);
    const value = cursor.skip(SPACE) ? readFishWord(cursor) : '';
    const commands: Alias['commands'] = () => findFishCommands(value);
    abbreviations.set(name, [{ text, value, position: BEFORE_ALL_ALIASES, commands }]);
  }
  return abbreviations;
}
