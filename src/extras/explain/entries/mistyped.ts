// Detects PATH entries that contain a typo, such as a trailing space or an unexpanded `$HOME`, and
// works out which directories the user intended.

import { expandTilde } from '../../../core/resolver/paths';
import { isCommand } from '../../../core/resolver/scan';
import { type FoundFile, find, type Search, withoutOptions } from '../../../core/resolver/search';
import { fileId, isDirectory } from '../../file-queries/file-queries';
import { displayPath, hasPosixShell } from '../common/display';
import { createNote, type Finding, type Fix } from '../common/finding';
import { SYSTEM_DIRECTORIES } from '../common/system-paths';

interface Typo {
  code: 'mistyped-entry' | 'unexpanded-entry';
  /** The text that describes the typo to the user, such as "ends in a carriage return". */
  description: string;
  /** The PATH entries that should replace the mistyped entry. */
  corrected: string[];
}

export interface MistypedEntry extends Finding {
  /** The copies of the command that the corrected entry would find. */
  files: FoundFile[];
}

/** Matches `${NAME}`, `$NAME` or `%NAME%`. */
const VARIABLE = /\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;
/** Matches an entry that is literally `$PATH` or `${PATH}`. */
const LITERAL_PATH_VARIABLE = /^\$\{?PATH\}?$/;
/** Matches a reference to the working directory: `$PWD` in POSIX shells, or `%CD%` in cmd. */
const CWD_VARIABLE = /^\W*(PWD|CD)\b/i;

/**
 * Looks for a typo in a PATH entry that is not an existing directory.
 * An unexpanded `~` or variable is always reported. Other typos, such as a trailing space, are
 * reported only if correcting the typo gives an existing directory.
 */
export function findEvidentTypo(entry: string, search: Search): Typo | undefined {
  return listVisibleTypos(entry, search).find(
    ({ code, corrected }) =>
      code === 'unexpanded-entry' || corrected.some((path) => isDirectory(path, search)),
  );
}

/**
 * Reports PATH entries that would contain the command if they had no typo, such as `/opt/tool`
 * instead of `/opt/tool/bin`. `known` lists the copies that the search already found, in PATH
 * order.
 */
export function findMistypedEntries(
  name: string,
  known: FoundFile[],
  search: Search,
): MistypedEntry[] {
  const unfiltered = withoutOptions(search);
  const knownIds = known.map(({ path }) => fileId(path, search));

  function isWorthReporting(path: string, entry: string): boolean {
    // which-ts expands the `~` in a PATH entry such as `~/bin`, but some shells do not.
    // So warn about the `~` even if which-ts found the command in that directory.
    if (path === known[0]?.path) return entry.startsWith('~');
    return !knownIds.includes(fileId(path, search));
  }

  const findings: MistypedEntry[] = [];
  for (const entry of new Set(search.platform.splitPathList(search.pathList))) {
    const visibleTypos = isDirectory(entry, search) ? [] : listVisibleTypos(entry, search);
    for (const typo of [...visibleTypos, ...listPossibleTypos(entry, search)]) {
      const matches = find({ ...unfiltered, directories: typo.corrected }, name);
      const files = matches.filter(({ path }) => isWorthReporting(path, entry));
      if (files.length === 0) continue;
      findings.push({ ...describeTypo(entry, typo, search), files });
      break;
    }
  }
  return findings;
}

/** Creates a fix that replaces one PATH entry and keeps the other entries in order. */
export function createReplaceEntryFix(entry: string, replacements: string[], search: Search): Fix {
  const entries = search.platform
    .splitPathList(search.pathList)
    .flatMap((current) => (current === entry ? replacements : current));
  return { kind: 'set-path', entries: [...new Set(entries)] };
}

function describeTypo(entry: string, typo: Typo, search: Search): Finding {
  // An entry can be mistyped and still exist, such as `/opt/tool` instead of `/opt/tool/bin`.
  // Keep an existing directory on PATH, because it may hold other commands.
  const replacements = isDirectory(entry, search) ? [entry, ...typo.corrected] : typo.corrected;
  const fix = createReplaceEntryFix(entry, replacements, search);
  const message = `the PATH entry ${displayPath(entry, search)} ${typo.description}`;
  return createNote(typo.code, entry, message, fix);
}

/** Lists the typos that can be seen from the PATH entry alone, such as a trailing space. */
function listVisibleTypos(entry: string, search: Search): Typo[] {
  const { system, platform } = search;
  const typos: Typo[] = [];
  const add = (code: Typo['code'], description: string, corrected: string[]): void => {
    typos.push(createTypo(code, description, corrected, search));
  };

  const trimmed = entry.trim();
  if (entry.endsWith('\r')) add('mistyped-entry', 'ends in a carriage return', [trimmed]);
  if (entry !== trimmed) add('mistyped-entry', 'starts or ends with whitespace', [trimmed]);
  if (hasPosixShell(search) && entry.includes(';')) {
    add('mistyped-entry', 'uses ; as a separator instead of :', entry.split(';').filter(Boolean));
  }
  if (isCommand(entry, system.files, platform)) {
    add('mistyped-entry', 'names a program, not its directory', [platform.paths.dirname(entry)]);
  }
  if (LITERAL_PATH_VARIABLE.test(entry)) {
    const existing = SYSTEM_DIRECTORIES.filter((directory) => isDirectory(directory, search));
    const description = "was not expanded, so the system's directories are missing from PATH";
    add('unexpanded-entry', description, existing);
  }
  if (entry.startsWith('~')) {
    add('unexpanded-entry', 'has a ~, which most programs do not expand', [entry]);
  }
  if (/["']/.test(entry) || entry.search(VARIABLE) >= 0) {
    add('unexpanded-entry', 'contains literal quotes or a variable that was not expanded', [entry]);
  }
  return typos;
}

/**
 * Guesses a correction for a PATH entry: `/opt/tool` becomes `/opt/tool/bin`, and `usr/bin`
 * becomes `/usr/bin`. Most guesses are wrong, so the caller must check that the corrected directory
 * contains the command.
 */
function listPossibleTypos(entry: string, search: Search): Typo[] {
  const { isAbsolute, join } = search.platform.paths;
  if (isAbsolute(entry)) {
    const withBin = join(entry, 'bin');
    if (!isDirectory(withBin, search)) return [];
    return [createTypo('mistyped-entry', 'is missing /bin at the end', [withBin], search)];
  }
  if (/^\w+\//.test(entry) && !isDirectory(entry, search)) {
    return [createTypo('mistyped-entry', 'is missing the leading /', [`/${entry}`], search)];
  }
  return [];
}

function createTypo(
  code: Typo['code'],
  description: string,
  corrected: string[],
  search: Search,
): Typo {
  return { code, description, corrected: corrected.map((entry) => expandEntry(entry, search)) };
}

/**
 * Removes quotes from a PATH entry and expands `~` and variables, as the shell should have done.
 */
function expandEntry(entry: string, search: Search): string {
  const { system, platform } = search;
  if (isDirectory(entry, search)) return entry;
  const path = expandTilde(entry.replace(/["']/g, ''), system, platform);
  return path.replace(VARIABLE, (reference, braced, bare, windows) => {
    // Do not expand `$PWD`. The user wanted an entry that follows the working directory, and
    // expanding `$PWD` would give one fixed directory.
    if (CWD_VARIABLE.test(reference)) return reference;
    return system.env(braced ?? bare ?? windows) || reference;
  });
}
