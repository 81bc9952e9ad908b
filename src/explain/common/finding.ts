/** Part of the JSON format: codes are only ever added. */
export const FINDING_CODES = [
  'dead-alias',
  'stale-hash',
  'shell-builtin',
  'shadowed',
  'not-executable',
  'is-directory',
  'broken-symlink',
  'symlink-loop',
  'not-on-path',
  'similar-name',
  'shim',
  'dead-shim',
  'not-a-program',
  'missing-interpreter',
  'crlf-shebang',
  'bad-shebang',
  'other-interpreter',
  'wrong-architecture',
  'missing-loader',
  'missing-library',
  'old-library',
  'mistyped-entry',
  'unexpanded-entry',
  'missing-directory',
  'not-a-directory',
  'unsearchable-directory',
  'duplicate-entry',
  'relative-entry',
  'world-writable',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];

export interface Finding {
  code: FindingCode;
  /** The file or PATH entry that it is about. */
  path: string;
  /** For people. The wording may change. */
  message: string;
  /** A command that mends the cause, for a POSIX shell or for cmd. */
  fix?: string;
}

/** One command, for each kind of shell that has a way to say it. */
export interface Fix {
  standard: string;
  fish: string | undefined;
  pwsh: string | undefined;
}

/** A finding before it is published. */
export interface Diagnosis extends Omit<Finding, 'fix'> {
  fix?: Fix | undefined;
  /** The command is certain not to start. */
  isFatal?: boolean;
}

/** A finding that leaves open whether the command starts. */
export function note(code: FindingCode, path: string, message: string, fix?: Fix): Diagnosis {
  return { code, path, message, fix };
}

/** A finding for which the command is certain not to start. */
export function fatal(code: FindingCode, path: string, message: string, fix?: Fix): Diagnosis {
  return { code, path, message, fix, isFatal: true };
}

export function toFinding({ code, path, message, fix }: Diagnosis): Finding {
  return fix ? { code, path, message, fix: fix.standard } : { code, path, message };
}
