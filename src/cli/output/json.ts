// Formats the output of --json. The document types are defined in
// src/extras/explain/json-format.ts.

import type { Query } from '../../core/lookup/types';
import type { System } from '../../core/resolver/system';
import type { Explained } from '../../extras/explain/explain';
import { type JsonDocument, toPublicResult } from '../../extras/explain/json-format';

export function formatJson(
  queries: Query[],
  explained: Explained | undefined,
  { files, os }: System,
): string {
  const document: JsonDocument = {
    results: queries.map((query) => toPublicResult(query, explained, files)),
    findings: explained?.aboutPath().map(explained.publish) ?? [],
  };
  const text = `${JSON.stringify(document, null, 2)}\n`;
  // A reader on Windows may decode our output with any code page, and all of them agree on ASCII.
  return os === 'win32' ? text.replace(/[^\0-~]/g, escapeCharacter) : text;
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
