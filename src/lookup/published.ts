// The shape of --json, and of what the library's `explain` gives. Fields are only ever added.
import type { Finding } from '../explain/finding';

export interface JsonDocument {
  /** One for each name, in argument order. */
  results: LookupResult[];
  /** About PATH. Filled by --explain. */
  findings: Finding[];
}

export interface LookupResult {
  name: string;
  found: boolean;
  matches: LookupMatch[];
  /** About this name. Filled by --explain. */
  findings: Finding[];
}

export type LookupMatch =
  | { kind: 'file'; path: string; realPath: string }
  | { kind: 'alias'; definition: string; runs: LookupMatch[] }
  | { kind: 'function'; definition: string }
  | { kind: 'builtin' | 'keyword' };
