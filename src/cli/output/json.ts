import type { Explained } from '../../explain/explain';
import { toFinding } from '../../explain/finding';
import type { Query } from '../../lookup/chain';
import { type JsonDocument, publish } from '../../lookup/published';
import type { Files } from '../../resolver/system';

export function jsonText(queries: Query[], explained: Explained | undefined, files: Files): string {
  const document: JsonDocument = {
    results: queries.map((query) => publish(query, explained?.aboutNames, files)),
    findings: explained?.aboutPath().map(toFinding) ?? [],
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
