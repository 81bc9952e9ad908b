/** Part of the JSON format: codes are only ever added. */
export const FINDING_CODES = [
  'dead-alias',
  'stale-hash',
  'shadowed',
  'not-executable',
  'is-directory',
  'broken-symlink',
  'symlink-loop',
  'missing-interpreter',
  'crlf-shebang',
  'wrong-architecture',
  'missing-loader',
  'shim',
  'not-on-path',
  'similar-name',
  'missing-directory',
  'not-a-directory',
  'unsearchable-directory',
  'duplicate-entry',
  'relative-entry',
  'world-writable',
  'unexpanded-entry',
] as const;

export interface Finding {
  code: (typeof FINDING_CODES)[number];
  /** The file or PATH entry that it is about. */
  path: string;
  /** For people. The wording may change. */
  message: string;
  /** A shell command that makes the finding go away. */
  fix?: string;
}

export function finding(
  code: Finding['code'],
  path: string,
  message: string,
  fix?: string,
): Finding {
  return fix === undefined ? { code, path, message } : { code, path, message, fix };
}
