import type { Alias, Definitions } from '../definitions/read';
import { abbreviate } from '../resolver/abbreviate';
import { find, type Search } from '../resolver/search';
import type { Request } from './request';

export type Match =
  | { kind: 'file'; path: string; shown: string }
  | { kind: 'function'; definition: string }
  | { kind: 'alias'; definition: string; position: number; runs: Match[] };

export interface Answer {
  name: string;
  matches: Match[];
  missed: boolean;
}

/** Where the meanings of a name come from. */
export interface Sources {
  request: Request;
  search: Search;
  definitions?: Definitions;
}

export function answer(name: string, sources: Sources): Answer {
  const { request, definitions } = sources;
  const matches: Match[] = [];
  for (const alias of definitions?.aliases.get(name) ?? []) {
    matches.push(aliasMatch(alias, sources));
    // An alias that runs its own name has already shown what lies behind it.
    if (!request.all || alias.commands.includes(name)) return { name, matches, missed: false };
  }

  // GNU's -a goes on to look behind the alias, and counts a miss when nothing is there.
  const behind = commandMatches(name, sources);
  return { name, matches: [...matches, ...behind], missed: behind.length === 0 };
}

function aliasMatch({ text, position, commands }: Alias, sources: Sources): Match {
  const runs = commands.flatMap((command) => commandMatches(command, sources));
  return { kind: 'alias', definition: text, position, runs };
}

function commandMatches(name: string, { request, search, definitions }: Sources): Match[] {
  const definition = definitions?.functions.get(name);
  const matches: Match[] = definition ? [{ kind: 'function', definition }] : [];
  if (matches.length > 0 && !request.all) return matches;
  for (const hit of find(search, name, request.all)) {
    matches.push({ kind: 'file', path: hit.path, shown: abbreviate(hit, search) });
  }
  return matches;
}
