import type { Lookup, Match } from '../../lookup/types';
import type { Search } from '../../resolver/search';
import { errorLine, type Output, toStdout } from './reply';

/** What a terminal adds to GNU's output. */
interface Extras {
  markWinner(path: string): string;
  hints: Map<Lookup, string>;
}

/** GNU's layout: aliases in the order they were read, then the rest in argument order. */
export function formatLikeGnu(lookups: Lookup[], search: Search, extras: Extras): Output[] {
  const { markWinner, hints } = extras;
  const aliases = lookups
    .flatMap(({ matches }) => matches.filter((match) => match.kind === 'alias'))
    .sort((a, b) => a.position - b.position);
  const output = aliases.map((alias) => toStdout(lines(alias, '', search)));
  for (const lookup of lookups) {
    const { name, matches, missed } = lookup;
    for (const [rank, match] of matches.entries()) {
      if (match.kind === 'file' && rank === 0)
        output.push(toStdout(`${markWinner(search.platform.spell(match.shown, name))}\n`));
      else if (match.kind !== 'alias') output.push(toStdout(lines(match, name, search)));
    }
    if (missed) output.push(missLine(name, search));
    const hint = hints.get(lookup);
    if (hint) output.push(errorLine(hint));
  }
  return output;
}

function lines(match: Match, name: string, search: Search, indent = ''): string {
  // A newline in a path is part of the path.
  if (match.kind === 'file') return `${indent}${search.platform.spell(match.shown, name)}\n`;
  const text = 'definition' in match ? match.definition : `${match.name}: shell ${match.kind}`;
  const own = `${indent}${text.replaceAll('\n', `\n${indent}`)}\n`;
  if (match.kind !== 'alias') return own;
  const below = match.runs.flatMap((run) =>
    run.matches.map((one) => lines(one, run.name, search, `${indent}\t`)),
  );
  return own + below.join('');
}

function missLine(name: string, { platform, list }: Search): Output {
  const { directory, file } = platform.splitName(name);
  const searched = directory === undefined ? platform.spellList(list) : platform.spell(directory);
  return errorLine(`no ${file} in (${searched})`);
}
