import type { Request } from '../cli/args/request';
import type { Known } from '../cli/input';
import type { Alias } from '../definitions/read';
import { abbreviate } from '../resolver/abbreviate';
import { find, type Search } from '../resolver/search';
import type { Native } from '../shell/report';

export type Match =
  | { kind: 'file'; path: string; shown: string }
  | { kind: 'function'; definition: string }
  | { kind: 'alias'; definition: string; position: number; runs: Match[] }
  | { kind: Native; name: string };

export interface Answer {
  name: string;
  matches: Match[];
  missed: boolean;
}

/** Where the meanings of a name come from. */
export interface Sources {
  request: Request;
  search: Search;
  definitions?: Known;
}

/** The answers for a name on the command line: one, unless it is a pattern. */
export function answerName(name: string, sources: Sources): Answer[] {
  return [answer(name, sources)];
}

export function answer(name: string, sources: Sources): Answer {
  const { request, definitions } = sources;
  const aliases: Match[] = [];
  for (const alias of definitions?.aliases.get(name) ?? []) {
    aliases.push(aliasMatch(alias, sources));
    // An alias that runs its own name has already shown what lies behind it.
    if (!request.all || alias.commands.includes(name))
      return { name, matches: aliases, missed: false };
  }

  const behind = meanings(name, sources, definitions?.natives?.get(name));
  const matches = [...aliases, ...behind];
  // GNU's -a counts a miss when nothing lies behind an alias. Only its own output keeps that.
  const isGnuOutput = !definitions?.natives && !request.json && !request.explain;
  return { name, matches, missed: (isGnuOutput ? behind : matches).length === 0 };
}

function aliasMatch({ text, position, commands }: Alias, sources: Sources): Match {
  const runs = commands.flatMap((command) => meanings(command, sources));
  return { kind: 'alias', definition: text, position, runs };
}

/** What a name means once aliases are done with, in the order that a shell tries. */
function meanings(
  name: string,
  { request, search, definitions }: Sources,
  native?: Native,
): Match[] {
  const definition = definitions?.functions.get(name);
  const matches: Match[] = [];
  if (native === 'keyword') matches.push({ kind: native, name });
  if (definition) matches.push({ kind: 'function', definition });
  if (native === 'builtin') matches.push({ kind: native, name });
  if (matches.length > 0 && !request.all) return matches.slice(0, 1);
  for (const hit of find(search, name, request.all)) {
    matches.push({ kind: 'file', path: hit.path, shown: abbreviate(hit, search) });
  }
  return matches;
}
