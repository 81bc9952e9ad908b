import { toFinding } from '../../explain/common/finding';
import type { Explained } from '../../explain/explain';
import { type JsonDocument, toPublicResult } from '../../explain/published';
import type { Query } from '../../lookup/types';
import type { Files } from '../../resolver/system';

export function formatJson(
  queries: Query[],
  explained: Explained | undefined,
  files: Files,
): string {
  const document: JsonDocument = {
    results: queries.map((query) => toPublicResult(query, explained?.aboutNames, files)),
    findings: explained?.aboutPath().map(toFinding) ?? [],
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
