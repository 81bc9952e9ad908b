import type { Lookup, Match } from '../../lookup/lookup';
import type { Search } from '../../resolver/search';
import { message, type Output, printed } from './reply';

/** What a terminal adds to GNU's output. */
interface Extras {
  markWinner(path: string): string;
  hints: Map<Lookup, string>;
}

/** GNU's layout: aliases in the order they were read, then the rest in argument order. */
export function gnuLayout(
  lookups: Lookup[],
  search: Search,
  { markWinner, hints }: Extras,
): Output[] {
  const aliases = lookups
    .flatMap(({ matches }) => matches.filter((match) => match.kind === 'alias'))
    .sort((a, b) => a.position - b.position);
  const output = aliases.map((alias) => printed(lines(alias)));
  for (const lookup of lookups) {
    const { name, matches, missed } = lookup;
    for (const [rank, match] of matches.entries()) {
      if (match.kind === 'file' && rank === 0) output.push(printed(`${markWinner(match.shown)}\n`));
      else if (match.kind !== 'alias') output.push(printed(lines(match)));
    }
    if (missed) output.push(missLine(name, search));
    const hint = hints.get(lookup);
    if (hint) output.push(message(hint));
  }
  return output;
}

function lines(match: Match): string {
  switch (match.kind) {
    case 'file':
      return `${match.shown}\n`;
    case 'function':
      return `${match.definition}\n`;
    case 'alias':
      return `${match.definition}\n${match.runs.flatMap(({ matches }) => matches.map(indented)).join('')}`;
    default:
      return `${match.name}: shell ${match.kind}\n`;
  }
}

function indented(match: Match): string {
  // A newline in a path is part of the path.
  if (match.kind === 'file') return `\t${lines(match)}`;
  return `\t${lines(match).replace(/\n(?!$)/g, '\n\t')}`;
}

function missLine(name: string, { platform, list }: Search): Output {
  const { directory = list, file } = platform.splitName(name);
  return message(`no ${file} in (${directory})`);
}
