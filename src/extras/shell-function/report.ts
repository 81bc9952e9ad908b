// Parses the "report": the text that the `which` shell function sends to the Node CLI to describe
// the shell's aliases, functions and builtins. Users save that shell function in files, so every
// release must still parse the reports that older versions of the function send.
//
// A report has three parts:
// 1. Optional lines such as `cd: shell builtin`.
// 2. The shell's alias and function definitions, as the shell prints them.
// 3. Optional sections. Each section is a NUL byte, a title line and a body, which may be empty.
//    A section with an unknown title is ignored, so always add new data as a new section.
//
// PowerShell leaves the first two parts empty. It sends one section for each definition, with a
// title such as `alias gci` or `function prompt`.
import { readAbbreviations } from '../../core/definitions/abbreviations';
import { Cursor } from '../../core/definitions/cursor';
import { readDefinitions } from '../../core/definitions/read';
import type { Alias, DefinitionFilter, Definitions } from '../../core/definitions/types';
import { readShWord } from '../../core/definitions/unquote';
import type { BuiltinKind, LiveShell } from '../../core/lookup/types';

type Aliases = Map<string, Alias[]>;

/**
 * Matches a line such as `cd: shell builtin`. With the sticky flag (`y`), `matchAll` finds only the
 * consecutive lines of this form at the start of the text.
 */
const KIND_LINE = /(.+): shell (keyword|builtin|function)\n/gy;
/** Matches a single-quoted string, a double-quoted string, or a character after a backslash. */
const QUOTED_TEXT = /'[^']*'|"(?:\\.|[^"\\])*"|\\./gs;
/** Matches text that starts with a shell operator, such as `| grep` or `&& echo done`. */
const STARTS_WITH_OPERATOR = /^\s*[|;&]/;
/**
 * Matches a line such as `greet 12 /home/me/.bashrc`, which says where the function `greet` was
 * defined. The file name must contain a slash or a dot, because shells print a plain word such as
 * `main` for a function that did not come from a file.
 */
const ORIGIN_LINE = /^(\S+) \d+ (.*[/.].*)/;
const DEFINITION_TITLE = /^(alias|function) (.+)/;
const STDIN_SECTION = '\0stdin\n';

/**
 * Splits stdin into two parts: the shell's list of aliases and functions, and the input that the
 * user piped to `which`. The STDIN_SECTION marker separates the parts. If the marker is missing,
 * returns all of `bytes` for both parts. For example, tcsh never sends the marker.
 */
export function splitOffStdin(bytes: Buffer): [report: Buffer, stdin: Buffer] {
  const sectionStart = bytes.indexOf(STDIN_SECTION);
  if (sectionStart < 0) return [bytes, bytes];
  return [bytes.subarray(0, sectionStart), bytes.subarray(sectionStart + STDIN_SECTION.length)];
}

/** Parses `report`, the text in which a shell lists its aliases, functions and builtins. */
export function readReport(report: string, wanted: DefinitionFilter): LiveShell {
  const [head = '', ...sectionTexts] = report.split('\0');
  const sections = new Map(sectionTexts.map(splitSection));
  const readLines = (title: string): string[] => sections.get(title)?.match(/.+/g) ?? [];
  const readAliases = (title: string): Aliases =>
    readDefinitions(sections.get(title) ?? '', wanted).aliases;

  const kindLines = [...head.matchAll(KIND_LINE)];
  const definitionsStart = kindLines.reduce((length, [line]) => length + line.length, 0);
  const { aliases, functions } = readDefinitions(head.slice(definitionsStart), wanted);

  addDefinitionSections(sections, { aliases, functions }, wanted);

  const builtins = new Map<string, BuiltinKind>();
  for (const name of readLines('cmdlets')) builtins.set(name, 'cmdlet');
  for (const name of readLines('builtins')) builtins.set(name, 'builtin');
  for (const name of readLines('keywords')) builtins.set(name, 'keyword');
  for (const [line, name = '', kind] of kindLines) {
    if (kind === 'keyword' || kind === 'builtin') {
      builtins.set(name, kind);
    } else if (wanted.functions && !functions.has(name)) {
      // dash and ash cannot print a function's body, so store the line `NAME: shell function`
      // in place of the body.
      functions.set(name, line.trimEnd());
    }
  }

  return {
    name: readLines('shell')[0],
    aliases: mergeGlobalAliases(aliases, readAliases('global aliases')),
    suffixAliases: readAliases('suffix aliases'),
    abbreviations: readAbbreviations(readLines('abbreviations'), wanted),
    functions,
    builtins,
    hash: new Map(readLines('hash').map(parseHashEntry)),
    trustsHash: sections.has('trusts hash'),
    hasTerminals: sections.has('terminals'),
    isOnScreen: sections.has('screen'),
    origins: parseOrigins(readLines('origins')),
  };
}

function splitSection(section: string): [title: string, body: string] {
  const titleEnd = section.indexOf('\n');
  return [section.slice(0, titleEnd), section.slice(titleEnd + 1)];
}

/** Adds PowerShell's definitions. The body of an alias is the name or path of one command. */
function addDefinitionSections(
  sections: Map<string, string>,
  { aliases, functions }: Definitions,
  wanted: DefinitionFilter,
): void {
  for (const [position, [title, body]] of [...sections].entries()) {
    const [, kind, name = ''] = DEFINITION_TITLE.exec(title) ?? [];
    const value = body.replace(/\n$/, '');
    if (kind === 'function' && wanted.functions) functions.set(name, value);
    if (kind === 'alias' && wanted.aliases) {
      // PowerShell does not know the target of an alias until it has imported the alias's module.
      const text = value ? `${name} -> ${value}` : `${name}: shell alias`;
      const commands: Alias['commands'] = () => (value ? [{ name: value, isQuoted: false }] : []);
      aliases.set(name, [{ text, value, position, commands }]);
    }
  }
}

/** Combines the ordinary aliases with zsh's global aliases, which expand anywhere in a command. */
function mergeGlobalAliases(aliases: Aliases, globalAliases: Aliases): Aliases {
  const merged: Aliases = new Map();
  for (const [name, definitions] of [...aliases, ...globalAliases]) {
    const extended = definitions.map((alias) => includeGlobalCommands(alias, globalAliases));
    merged.set(name, extended);
  }
  return merged;
}

/**
 * Returns a copy of `alias` whose `commands()` also lists the zsh global aliases that run a
 * command. For example, after `alias -g G='| grep'`, an alias for `ls G txt` runs both ls and grep,
 * so its commands are `ls` and `G`.
 */
function includeGlobalCommands(alias: Alias, globalAliases: Aliases): Alias {
  const startsCommand = (word: string): boolean =>
    STARTS_WITH_OPERATOR.test(globalAliases.get(word)?.[0]?.value ?? '');
  return {
    ...alias,
    commands() {
      // zsh does not expand aliases inside quotes. Replace each quoted string with a lone `'`, so
      // that the words in it are not mistaken for global aliases.
      const argumentWords = alias.value.replace(QUOTED_TEXT, "'").split(/\s+/).slice(1);
      const globalCommands = argumentWords
        .filter(startsCommand)
        .map((name) => ({ name, isQuoted: false }));
      return [...alias.commands(), ...globalCommands];
    },
  };
}

/** Maps the name of each shell function to the file that defined it. */
function parseOrigins(lines: string[]): Map<string, string> {
  const origins = new Map<string, string>();
  for (const line of lines) {
    const [, name, file] = ORIGIN_LINE.exec(line) ?? [];
    if (name && file) origins.set(name, file);
  }
  return origins;
}

/** Parses one line of a shell's hash table, in which the shell remembers the paths of commands. */
function parseHashEntry(line: string): [name: string, path: string] {
  const cursor = new Cursor(line);
  // bash prints `builtin hash -p /bin/ls ls`.
  if (cursor.skip(/builtin hash -p /y)) {
    const path = readShWord(cursor);
    const name = cursor.skip(/ /y) ? readShWord(cursor) : '';
    return [name, path];
  }
  // zsh and ksh print `ls=/bin/ls`.
  const nameWithEquals = cursor.take(/[^/=]+=/y);
  if (nameWithEquals) return [nameWithEquals.slice(0, -1), readShWord(cursor)];

  // dash prints only `/bin/ls`. bash's plain `hash` puts a usage count and a tab before the path.
  const path = line.trimStart().replace(/^\d+\t/, '');
  return [line.slice(line.lastIndexOf('/') + 1), path];
}
