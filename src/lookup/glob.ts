import { compilePattern } from '../resolver/fnmatch';
import { commandsMatching } from '../resolver/glob';
import { sortedNames } from '../resolver/workspace';
import { type Answer, answer, type Match, type Sources } from './lookup';

/** The answers for each command and definition that matches, or one miss. */
export function answerPattern(pattern: string, sources: Sources): Answer[] {
  const { request, search, definitions } = sources;
  const defined = [
    ...(definitions?.aliases.keys() ?? []),
    ...(definitions?.functions.keys() ?? []),
  ];
  const names = new Set([
    ...defined.filter(compilePattern(pattern)),
    ...commandsMatching(search, pattern),
  ]);
  const isNew = request.canonical && request.all ? firstOfEachFile() : () => true;
  const answers = sortedNames(names, search.platform)
    .map((name) => ({ name, matches: answer(name, sources).matches.filter(isNew), missed: false }))
    .filter(({ matches }) => matches.length > 0);
  return answers.length > 0 ? answers : [{ name: pattern, matches: [], missed: true }];
}

function firstOfEachFile(): (match: Match) => boolean {
  const seen = new Set<string>();
  return (match) => {
    if (match.kind !== 'file') return true;
    const isFirst = !seen.has(match.path);
    seen.add(match.path);
    return isFirst;
  };
}
