// What a name means: the one lookup behind the command, the library and their explanations.
import type { Alias, Definitions } from '../definitions/read';
import { abbreviate } from '../resolver/abbreviate';
import { find, type Hit, type Search } from '../resolver/search';
import { uniqueBy } from '../unique';

export type Native = 'keyword' | 'builtin';

/** What stdin and the live shell define. `natives` is there only if the live shell counts. */
export interface Known extends Definitions {
  natives?: Map<string, Native>;
}

/** Where the meanings of a name come from, and how many of them are wanted. */
export interface Scope {
  search: Search;
  known?: Known | undefined;
  all?: boolean | undefined;
  /** Fill `files` whatever comes before them, as explaining needs. */
  thorough?: boolean | undefined;
  /** Under `all`, GNU counts a miss when nothing lies behind an alias. */
  gnuMisses?: boolean | undefined;
}

export interface FileMatch {
  kind: 'file';
  path: string;
  /** The path as `showDot` and `showTilde` ask. */
  shown: string;
}

export interface AliasMatch {
  kind: 'alias';
  definition: string;
  position: number;
  /** One for each of its commands. */
  runs: Lookup[];
}

export type Match =
  | FileMatch
  | AliasMatch
  | { kind: 'function'; definition: string }
  | { kind: Native; name: string };

export interface Lookup {
  name: string;
  /** The winner, or with `all` every meaning, in the order that a shell tries them. */
  matches: Match[];
  /** The files that the search met, with their symlinks unresolved. */
  files: Hit[];
  missed: boolean;
}

/** A name has one lookup. A pattern has one for each command that fits it. */
export interface Query {
  text: string;
  lookups: Lookup[];
}

export function queryName(name: string, scope: Scope): Query {
  return { text: name, lookups: [lookUp(name, scope)] };
}

export function lookUp(name: string, scope: Scope): Lookup {
  const { known, all, gnuMisses } = scope;
  const aliases: Match[] = [];
  let isSettled = false;
  for (const alias of known?.aliases.get(name) ?? []) {
    aliases.push(aliasMatch(alias, scope));
    // An alias that runs its own name has already shown what lies behind it.
    isSettled = !all || alias.commands.includes(name);
    if (isSettled) break;
  }
  if (isSettled) return { name, matches: aliases, files: filesBehind(name, scope), missed: false };

  const behind = behindAliases(name, scope, known?.natives?.get(name));
  const missed = behind.missed && (aliases.length === 0 || Boolean(gnuMisses));
  return { ...behind, matches: [...aliases, ...behind.matches], missed };
}

function aliasMatch({ text, position, commands }: Alias, scope: Scope): AliasMatch {
  const runs = commands.map((command) => behindAliases(command, scope));
  return { kind: 'alias', definition: text, position, runs };
}

function behindAliases(name: string, scope: Scope, native?: Native): Lookup {
  const { search, known, all, thorough } = scope;
  const definition = known?.functions.get(name);
  const inShell: Match[] = [];
  if (native === 'keyword') inShell.push({ kind: native, name });
  if (definition) inShell.push({ kind: 'function', definition });
  if (native === 'builtin') inShell.push({ kind: native, name });

  const isSettled = inShell.length > 0 && !all;
  const files = isSettled ? filesBehind(name, scope) : find(search, name, all || thorough);
  const matches = [...inShell, ...fileMatches(files, search)];
  return { name, matches: all ? matches : matches.slice(0, 1), files, missed: !matches[0] };
}

function filesBehind(name: string, { search, thorough }: Scope): Hit[] {
  return thorough ? find(search, name, true) : [];
}

function fileMatches(hits: Hit[], search: Search): FileMatch[] {
  const files = search.options.canonical ? realFiles(hits, search) : hits;
  return files.map((hit) => ({ kind: 'file', path: hit.path, shown: abbreviate(hit, search) }));
}

function realFiles(hits: Hit[], { system }: Search): Hit[] {
  const real = hits.map((hit) => ({ ...hit, path: system.files.realPath(hit.path) ?? hit.path }));
  return uniqueBy(real, ({ path }) => path);
}
