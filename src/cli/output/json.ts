import type { Finding } from '../../explain/finding';
import type { Answer, Match, Sources } from '../../lookup/lookup';
import type { JsonDocument, LookupMatch } from '../../lookup/published';
import type { Files } from '../../resolver/system';

/** Where --explain gets its findings. */
export interface Findings {
  about(answer: Answer): Finding[];
  aboutPath: Finding[];
}

/** `answers` has a list for each name, since a pattern can stand for several commands. */
export function asJson(
  answers: Answer[][],
  { request, search }: Sources,
  findings?: Findings,
): string {
  const document: JsonDocument = {
    results: answers.map((list, index) => ({
      name: request.names[index] ?? '',
      found: !list.some(({ missed }) => missed),
      matches: list.flatMap(({ matches }) =>
        matches.map((match) => published(match, search.system.files)),
      ),
      findings: list.flatMap((answer) => findings?.about(answer) ?? []),
    })),
    findings: findings?.aboutPath ?? [],
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}

function published(match: Match, files: Files): LookupMatch {
  switch (match.kind) {
    case 'file':
      return {
        kind: 'file',
        path: match.shown,
        realPath: files.realPath(match.path) ?? match.path,
      };
    case 'alias':
      return {
        kind: 'alias',
        definition: match.definition,
        runs: match.runs.map((run) => published(run, files)),
      };
    case 'function':
      return match;
    default:
      return { kind: match.kind };
  }
}
