// What fish's `abbr --show` prints: `abbr -a --position anywhere -- gco 'git checkout'`.
import { Cursor } from './cursor';
import { fishCommands } from './fish';
import type { Alias, Wanted } from './types';
import { fishWord } from './unquote';

/** With these, the name is not what a user types as a command. */
const OTHER_TRIGGER = / --(regex|command)[ =]/;

export function readAbbreviations(lines: string[], wanted: Wanted): Map<string, Alias[]> {
  const abbreviations = new Map<string, Alias[]>();
  for (const text of lines) {
    const cursor = new Cursor(text);
    const options = cursor.take(/abbr .*? -- /y);
    if (!options || OTHER_TRIGGER.test(options)) continue;
    const name = fishWord(cursor);
    const value = cursor.skip(/ /y) ? fishWord(cursor) : '';
    // An abbreviation is expanded before any alias.
    const abbreviation = { text, value, position: -1, commands: () => fishCommands(value) };
    if (wanted.aliases) abbreviations.set(name, [abbreviation]);
  }
  return abbreviations;
}
