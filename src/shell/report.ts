// What the shell code of --init says about its shell: lines such as `cd: shell builtin`, then a
// dump. Users keep that code in files, so every later release must go on reading this.
import { type Definitions, readDefinitions, type Wanted } from '../definitions/read';
import type { Native } from '../lookup/lookup';

export interface Report extends Definitions {
  natives: Map<string, Native>;
}

const KIND_LINE = /(.+): shell (keyword|builtin|function)\n/gy;

export function readReport(report: string, wanted: Wanted): Report {
  const kinds = [...report.matchAll(KIND_LINE)];
  const dumpStart = kinds.reduce((length, [line]) => length + line.length, 0);
  const { aliases, functions } = readDefinitions(report.slice(dumpStart), wanted);
  const natives = new Map<string, Native>();
  for (const [line, name = '', kind] of kinds) {
    if (kind === 'keyword' || kind === 'builtin') natives.set(name, kind);
    // dash and ash can say that a function exists, but cannot print it.
    else if (wanted.functions && !functions.has(name)) functions.set(name, line.trimEnd());
  }
  return { aliases, functions, natives };
}
