// Formats the output of --json. The document types are defined in
// src/extras/explain/json-format.ts.

import type { Query } from '../../core/lookup/types';
import type { Files } from '../../core/resolver/system';
import type { Explained } from '../../extras/explain/explain';
import { type JsonDocument, toPublicResult } from '../../extras/explain/json-format';

export function formatJson(
  queries: Query[],
  explained: Explained | undefined,
  files: Files,
): string {
  const document: JsonDocument = {
    results: queries.map((query) => toPublicResult(query, explained, files)),
    findings: explained?.aboutPath().map(explained.publish) ?? [],
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
