// What the code of --init says about its shell. Users keep that code in files, so every later
// release must go on reading this.
//
// A report starts with lines such as `cd: shell builtin`, then a dump. Sections may follow, each a
// NUL, a title line and the output of some builtin. Unknown ones are passed over.
import { readAbbreviations } from '../definitions/abbreviations';
import { Cursor } from '../definitions/cursor';
import { readDefinitions } from '../definitions/read';
import type { Alias, Wanted } from '../definitions/types';
import { shWord } from '../definitions/unquote';
import type { BuiltinKind, LiveShell } from '../lookup/types';

const KIND_LINE = /(.+): shell (keyword|builtin|function)\n/gy;
const QUOTED = /'[^']*'|"(?:\\.|[^"\\])*"|\\./gs;
const STDIN_SECTION = '\0stdin\n';

/** Parts a report on stdin from the user's own input. tcsh's `alias` serves as both. */
export function splitOffStdin(bytes: Buffer): [report: Buffer, stdin: Buffer] {
  const at = bytes.indexOf(STDIN_SECTION);
  return at < 0
    ? [bytes, bytes]
    : [bytes.subarray(0, at), bytes.subarray(at + STDIN_SECTION.length)];
}

export function readReport(report: string, wanted: Wanted): LiveShell {
  const [head = '', ...rest] = report.split('\0');
  const sections = new Map(rest.map(titleAndBody));
  const linesOf = (title: string): string[] => sections.get(title)?.match(/.+/g) ?? [];
  const aliasesIn = (title: string): Map<string, Alias[]> =>
    readDefinitions(sections.get(title) ?? '', wanted).aliases;

  const kinds = [...head.matchAll(KIND_LINE)];
  const dumpStart = kinds.reduce((length, [line]) => length + line.length, 0);
  const { aliases, functions } = readDefinitions(head.slice(dumpStart), wanted);
  const builtins = new Map<string, BuiltinKind>();
  for (const name of linesOf('builtins')) builtins.set(name, 'builtin');
  for (const name of linesOf('keywords')) builtins.set(name, 'keyword');
  for (const [line, name = '', kind] of kinds) {
    if (kind === 'keyword' || kind === 'builtin') builtins.set(name, kind);
    // dash and ash can say that a function exists, but cannot print it.
    else if (wanted.functions && !functions.has(name)) functions.set(name, line.trimEnd());
  }

  return {
    name: linesOf('shell')[0],
    aliases: withGlobals(aliases, aliasesIn('global aliases')),
    suffixAliases: aliasesIn('suffix aliases'),
    abbreviations: readAbbreviations(linesOf('abbreviations'), wanted),
    functions,
    builtins,
    hash: new Map(linesOf('hash').map(hashEntry)),
    trustsHash: sections.has('trusts hash'),
    hasTerminals: sections.has('terminals'),
    isOnScreen: sections.has('screen'),
    origins: new Map(linesOf('origins').flatMap(originEntry)),
  };
}

function titleAndBody(section: string): [string, string] {
  const end = section.indexOf('\n');
  return [section.slice(0, end), section.slice(end + 1)];
}

/** A global alias such as `G='| grep'` starts a command wherever it stands in another alias. */
function withGlobals(
  aliases: Map<string, Alias[]>,
  globals: Map<string, Alias[]>,
): Map<string, Alias[]> {
  const startsCommand = (word: string): boolean =>
    /^\s*[|;&]/.test(globals.get(word)?.[0]?.value ?? '');
  const widened = (alias: Alias): Alias => ({
    ...alias,
    commands() {
      const words = alias.value.replace(QUOTED, "'").split(/\s+/).slice(1);
      return [
        ...alias.commands(),
        ...words.filter(startsCommand).map((name) => ({ name, isQuoted: false })),
      ];
    },
  });
  return new Map([...aliases, ...globals].map(([name, list]) => [name, list.map(widened)]));
}

/** `name line file`, as bash prints it. A word such as `main` or `stdin` stands for no file. */
function originEntry(line: string): [name: string, file: string][] {
  const [, name, file] = /^(\S+) \d+ (.*[/.].*)/.exec(line) ?? [];
  return name && file ? [[name, file]] : [];
}

/** bash's `builtin hash -p /bin/ls ls`, zsh's and ksh's `ls=/bin/ls`, or dash's `/bin/ls`. */
function hashEntry(line: string): [name: string, path: string] {
  const cursor = new Cursor(line);
  if (cursor.skip(/builtin hash -p /y)) {
    const path = shWord(cursor);
    return [cursor.skip(/ /y) ? shWord(cursor) : '', path];
  }
  const name = cursor.take(/[^/=]+=/y);
  if (name) return [name.slice(0, -1), shWord(cursor)];
  return [line.slice(line.lastIndexOf('/') + 1), line.trimStart().replace(/^\d+\t/, '')];
}
