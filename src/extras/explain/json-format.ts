// Defines the JSON that `which --json` prints and that the library's `explain` method returns.
// The format is public: a release may add fields, but never removes or renames a field.
import type { Lookup, Match, Query } from '../../core/lookup/types';
import type { Files } from '../../core/resolver/system';
import type { PublicFinding } from './common/finding';
import type { Explained } from './explain';

/** The document that `which --json` prints. */
export interface JsonDocument {
  /** One result for each name or `--glob` pattern, in the order of the arguments. */
  results: LookupResult[];
  /** The problems with PATH itself, such as duplicate entries. Empty without `--explain`. */
  findings: PublicFinding[];
}

/** The result of looking up one command name or `--glob` pattern. */
export interface LookupResult {
  /** The name or pattern, as it was given. */
  name: string;
  /** True if the name was found. A file that is not executable does not count as found. */
  found: boolean;
  /**
   * True if the command was found but is certain not to start, as when a script's interpreter is
   * missing. False does not guarantee that the command works. This field is present only with
   * `--explain`, `--check` or the library's `explain` method.
   */
  broken?: boolean;
  /**
   * The files, aliases, functions, builtins and keywords that match the name, in the shell's order
   * of precedence. Pass `--all` to get every match.
   */
  matches: LookupMatch[];
  /**
   * Problems and notes about this name, such as the reason why it was not found. The list is filled
   * only by `--explain`, `--check` and the library's `explain` method.
   */
  findings: PublicFinding[];
}

/** A file, alias, shell function, builtin or keyword that a command name refers to. */
export type LookupMatch =
  | {
      kind: 'file';
      /** The path as `which` prints it. */
      path: string;
      /** The absolute path of the file, with all symlinks resolved. */
      realPath: string;
    }
  | {
      kind: 'alias';
      /** The text that defines the alias, as the shell printed it. */
      definition: string;
      /** The matches for the commands that the alias runs. These may be aliases themselves. */
      runs: LookupMatch[];
    }
  | {
      kind: 'function';
      /** The source code of the function, as the shell printed it. */
      definition: string;
    }
  | { kind: 'builtin' | 'keyword' };

/**
 * Converts the lookup results for one command-line argument to the public JSON format.
 * Findings are included only if `explained` is given.
 */
export function toPublicResult(
  { text, lookups }: Query,
  explained: Explained | undefined,
  files: Files,
): LookupResult {
  const found = !lookups.some(({ isNotFound }) => isNotFound);
  const matches = toPublicMatches(lookups, files);
  if (!explained) return { name: text, found, matches, findings: [] };

  const explanations = lookups
    .map((lookup) => explained.aboutNames.get(lookup))
    .filter((explanation) => explanation !== undefined);
  const broken = explanations.some(({ isBroken }) => isBroken);
  const findings = explanations.flatMap(({ findings }) => findings.map(explained.publish));
  return { name: text, found, broken, matches, findings };
}

function toPublicMatches(lookups: Lookup[], files: Files): LookupMatch[] {
  return lookups.flatMap(({ matches }) => matches.map((match) => toPublicMatch(match, files)));
}

function toPublicMatch(match: Match, files: Files): LookupMatch {
  switch (match.kind) {
    case 'file':
      return {
        kind: 'file',
        path: match.displayedPath,
        realPath: files.realPath(match.path) ?? match.path,
      };
    case 'alias':
      return {
        kind: 'alias',
        definition: match.definition,
        runs: toPublicMatches(match.runs, files),
      };
    case 'function':
      return match;
    case 'cmdlet':
      return { kind: 'builtin' };
    default:
      return { kind: match.kind };
  }
}
