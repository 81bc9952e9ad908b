// Formats the default output in the layout of GNU which: one line for each match, and an error
// line for each name that is not found.
import type { Lookup, Match } from '../../core/lookup/types';
import type { Search } from '../../core/resolver/search';
import { uniqueBy } from '../../core/unique';
import { errorLine, type Output, toStdout } from './reply';

/** Settings that make the output easier to read on a terminal, such as colour and hints. */
export interface LayoutOptions {
  highlightFirstMatch(path: string): string;
  /** Maps a looked-up name to its hint, which is printed after the other output for that name. */
  hints: Map<Lookup, Output>;
  /**
   * If true, names are printed in command-line order. If false, aliases come first, as in GNU
   * which.
   */
  keepsArgumentOrder?: boolean;
  /**
   * If true, the list of commands that an alias runs is shortened. It omits duplicates, commands
   * that were not found, and shell prefixes such as `noglob`.
   */
  shortensAliasCommands?: boolean;
  /**
   * Returns a summary to print instead of a shell function's full definition. `body` is undefined
   * if the function was found indirectly, such as through an alias.
   */
  summarizeFunction?(lookup: Lookup, body: string | undefined): string;
}

/**
 * Formats the results in the order of GNU which: first the aliases, in the order that the shell
 * listed them, and then all other names, in command-line order.
 */
export function formatLikeGnu(lookups: Lookup[], search: Search, layout: LayoutOptions): Output[] {
  const aliases: { position: number; text: string }[] = [];
  const output: Output[] = [];
  for (const lookup of lookups) {
    for (const match of lookup.matches) {
      if (match.kind === 'alias' && !layout.keepsArgumentOrder) {
        aliases.push({
          position: match.position,
          text: formatMatch(match, lookup, search, layout),
        });
      } else if (match.kind === 'file' && match === lookup.matches[0]) {
        const path = search.platform.formatPath(match.displayedPath, lookup.name);
        output.push(toStdout(`${layout.highlightFirstMatch(path)}\n`));
      } else {
        output.push(toStdout(formatMatch(match, lookup, search, layout)));
      }
    }
    if (lookup.isNotFound) output.push(formatNotFound(lookup.name, search));
    const hint = layout.hints.get(lookup);
    if (hint) output.push(hint);
  }
  aliases.sort((a, b) => a.position - b.position);
  return [...aliases.map(({ text }) => toStdout(text)), ...output];
}

/** Formats one match. An alias is followed by the commands that it runs, indented by a tab. */
function formatMatch(
  match: Match,
  lookup: Lookup,
  search: Search,
  layout: LayoutOptions,
  indent = '',
): string {
  if (match.kind === 'file') {
    // A file name can contain newlines. Indent only its first line, to keep the name intact.
    return `${indent}${search.platform.formatPath(match.displayedPath, lookup.name)}\n`;
  }

  let description = 'definition' in match ? match.definition : `${match.name}: shell ${match.kind}`;
  if (match.kind === 'function' && layout.summarizeFunction) {
    const isBelowAlias = indent !== '';
    description = layout.summarizeFunction(lookup, isBelowAlias ? undefined : description);
  }
  let text = `${indent}${description.replaceAll('\n', `\n${indent}`)}\n`;
  if (match.kind !== 'alias') return text;

  const commands = layout.shortensAliasCommands ? shortenCommandList(match.runs) : match.runs;
  for (const command of commands) {
    for (const commandMatch of command.matches) {
      text += formatMatch(commandMatch, command, search, layout, `${indent}\t`);
    }
  }
  return text;
}

/**
 * Shortens the list of commands that an alias runs. Removes duplicates, missing commands, and shell
 * prefixes such as `noglob`.
 */
function shortenCommandList(commands: Lookup[]): Lookup[] {
  const shown = commands.filter(
    (command, index) => command.matches.length > 0 && !isShellPrefix(command, commands[index + 1]),
  );
  return uniqueBy(shown, ({ name, matches }) => `${matches[0]?.kind} ${name}`);
}

/**
 * Checks whether a command is a shell builtin or keyword that merely runs the command after it,
 * such as `noglob` in `noglob find`.
 */
function isShellPrefix({ name, matches }: Lookup, nextCommand: Lookup | undefined): boolean {
  const kind = matches[0]?.kind;
  return nextCommand?.startedBy === name && (kind === 'builtin' || kind === 'keyword');
}

/** Formats the error line of GNU which, such as `which: no node in (/usr/bin:/bin)`. */
function formatNotFound(name: string, { platform, pathList }: Search): Output {
  const { directory, file } = platform.splitName(name);
  const searched =
    directory === undefined ? platform.formatPathList(pathList) : platform.formatPath(directory);
  return errorLine(`no ${file} in (${searched})`);
}
