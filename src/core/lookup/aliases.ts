// Expands an alias and looks up the commands that it runs, which may be aliases themselves.
import { type Alias, type Command, MAX_ALIAS_COMMANDS } from '../definitions/types';
import type { AliasMatch, LiveShell, Lookup, Match, Scope } from './types';
import { createShellLookup, lookUpWithoutAliases } from './without-aliases';

/**
 * Records which aliases a lookup has expanded. This prevents infinite recursion, and prevents the
 * same alias from being expanded twice.
 */
interface ExpansionHistory {
  /** The aliases that are currently being expanded, outermost first. */
  active: Alias[];
  /** Every alias that the lookup has expanded so far, including the active aliases. */
  seen: Set<Alias>;
}

/** The context that is passed along while one alias is being expanded. */
interface Expansion {
  aliasName: string;
  history: ExpansionHistory;
  /**
   * If true, aliases inside this alias are expanded too, and a command such as `sudo apt` is looked
   * up as both `sudo` and `apt`. If false, only `sudo` is looked up, and never as an alias.
   */
  isRecursive: boolean;
}

const MAX_ALIAS_DEPTH = 100;
/** Matches a variable assignment in the value of an alias, such as `LANG=` in `LANG=C sort`. */
const VARIABLE_ASSIGNMENT = /(^|[\s;&|(])\w+=/;

/**
 * Looks up a name that may be an alias. `aliases` holds the definitions of that alias, if any.
 * Functions, builtins and files are searched only if there is no alias or `scope.all` is true.
 */
export function lookUpThroughAliases(
  name: string,
  aliases: Alias[],
  scope: Scope,
  history: ExpansionHistory = { active: [], seen: new Set() },
): Lookup {
  const aliasMatches: Match[] = [];
  for (const alias of aliases) {
    const match = expandAlias(alias, name, scope, history);
    aliasMatches.push(match);
    // Some aliases run a command of the same name, as `ls='ls -F'` does. `match.runs` then already
    // holds the `ls` files, so we stop even with `-a` to avoid listing them twice.
    const runsOwnName = match.runs.some((run) => run.name === name);
    if (!scope.all || runsOwnName) return createShellLookup(name, aliasMatches, scope);
  }

  const rest = lookUpWithoutAliases(name, scope);
  const aliasCountsAsFound = aliasMatches.length > 0 && !scope.countsNotFoundLikeGnu;
  return {
    ...rest,
    matches: [...aliasMatches, ...rest.matches],
    isNotFound: rest.isNotFound && !aliasCountsAsFound,
  };
}

/**
 * Returns the alias definitions for a name from the first source that has any. The sources are
 * stdin (`--read-alias`), the calling shell's aliases, and zsh's suffix aliases (`alias -s`).
 */
export function findAliases(name: string, { piped, callingShell }: Scope): Alias[] {
  const lastDot = name.lastIndexOf('.');
  const suffix = lastDot > 0 ? name.slice(lastDot + 1) : '';
  return (
    findPipedAliases(name, piped) ??
    callingShell?.aliases.get(name) ??
    callingShell?.suffixAliases.get(suffix) ??
    []
  );
}

/** Returns the definitions of an alias on stdin. PowerShell's aliases match in any letter case. */
export function findPipedAliases(name: string, piped: Scope['piped']): Alias[] | undefined {
  const inLowerCase = piped?.aliases.get(name.toLowerCase());
  return piped?.aliases.get(name) ?? (inLowerCase?.[0]?.isTableRow ? inLowerCase : undefined);
}

/** Builds the match for an alias, including a lookup of each command that the alias runs. */
function expandAlias(
  alias: Alias,
  aliasName: string,
  scope: Scope,
  { active, seen }: ExpansionHistory,
): AliasMatch {
  const match: AliasMatch = {
    kind: 'alias',
    definition: alias.text,
    position: alias.position,
    runs: [],
    setsVariables: VARIABLE_ASSIGNMENT.test(alias.value),
    isTableRow: alias.isTableRow,
  };
  if (seen.has(alias) || active.length >= MAX_ALIAS_DEPTH) {
    return { ...match, isEndless: active.includes(alias) };
  }

  seen.add(alias);
  const expansion: Expansion = {
    aliasName,
    history: { active: [...active, alias], seen },
    // Expand nested aliases for the shell function (`callingShell`) and for `--explain`. In other
    // cases, match GNU which, and do not expand them.
    isRecursive: scope.callingShell !== undefined || Boolean(scope.forExplaining),
  };
  const commands = alias.commands();
  countCommands(commands.length, scope);
  const runs = commands.flatMap((command) => lookUpCommand(command, scope, expansion));
  return { ...match, runs };
}

/** Adds to the number of commands that this search has met in aliases, and throws at the limit. */
function countCommands(count: number, { search }: Scope): void {
  const counter = search.cached('commands in aliases', () => ({ total: 0 }));
  counter.total += count;
  if (counter.total <= MAX_ALIAS_COMMANDS) return;
  throw new Error(`the aliases exceed the limit of ${MAX_ALIAS_COMMANDS} commands`);
}

/**
 * Looks up one command inside an alias. If the command starts another command, as in `sudo apt`,
 * the result can hold a lookup for both `sudo` and `apt`.
 */
function lookUpCommand(
  command: Command,
  scope: Scope,
  expansion: Expansion,
  startedBy?: string,
): Lookup[] {
  const { history, isRecursive } = expansion;
  const aliases = isRecursive ? findNestedAliases(command, scope, expansion) : [];
  const lookup = { ...lookUpThroughAliases(command.name, aliases, scope, history), startedBy };
  if (command.mayBeOwnFunction && lookup.isNotFound) return [];
  const nextCommand = command.starts;
  if (!isRecursive || !nextCommand || lookup.isNotFound) return [lookup];

  // If an alias ends in a space, as in `alias sudo='sudo '`, the shell also expands the next word.
  const expandsNextWord =
    aliases[0]?.value.endsWith(' ') && findAliases(nextCommand.name, scope).length > 0;
  const nextScope = expandsNextWord ? scope : narrowScopeAfterPrefix(lookup, scope);
  // sudo can replace PATH for every command after it. So in `sudo env tool`, we record that `tool`
  // is started by `sudo`, not by `env`.
  const nextStartedBy = startedBy === 'sudo' ? 'sudo' : lookup.name;
  return [lookup, ...lookUpCommand(nextCommand, nextScope, expansion, nextStartedBy)];
}

/**
 * Returns the aliases that the shell would expand for a command inside another alias. For example,
 * given `alias la='ll -a'`, this finds the alias definition of `ll`.
 */
function findNestedAliases(
  { name, isQuoted }: Command,
  scope: Scope,
  { aliasName, history }: Expansion,
): Alias[] {
  const aliases = findAliases(name, scope);
  const inactiveAliases = aliases.filter((alias) => !history.active.includes(alias));
  // fish stops an alias from calling itself directly, but allows longer cycles such as a -> b -> a.
  // The reason is that fish aliases are functions.
  if (scope.callingShell?.name === 'fish') return name === aliasName ? inactiveAliases : aliases;
  // PowerShell looks up the target of an alias like any other name, so it has no such protection.
  if (scope.callingShell?.name === 'pwsh') return aliases;
  // The other shells never expand an alias inside its own expansion. They also never expand a
  // quoted word such as `"ls"`.
  return isQuoted ? [] : inactiveAliases;
}

/**
 * Returns the lookup settings for the command that follows a prefix such as `env` or `command`. For
 * example, `env ls` can only run a file, while bash's `command ls` can run a builtin or a file.
 */
function narrowScopeAfterPrefix({ name: prefix, matches }: Lookup, scope: Scope): Scope {
  const { callingShell } = scope;
  const isExternalProgram = prefix === 'env' || prefix === 'sudo' || matches[0]?.kind === 'file';
  if (isExternalProgram || !callingShell)
    return { ...scope, callingShell: undefined, piped: undefined };
  if (prefix === 'time' || prefix === 'nocorrect') return scope;

  const withoutAliases: LiveShell = {
    ...callingShell,
    aliases: new Map(),
    suffixAliases: new Map(),
  };
  if (prefix === 'noglob') return { ...scope, callingShell: withoutAliases };

  // In zsh and fish, the `command` prefix skips builtins as well as aliases and functions.
  const skipsBuiltins = callingShell.name === 'zsh' || callingShell.name === 'fish';
  const builtins = skipsBuiltins ? new Map() : callingShell.builtins;
  return {
    ...scope,
    piped: undefined,
    callingShell: { ...withoutAliases, functions: new Map(), builtins },
  };
}
