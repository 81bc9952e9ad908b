// Suggests commands with a similar name ("did you mean …?") when a command is not found.

import { createScanPlans, find, type Search } from '../../../core/resolver/search';
import { compareStrings } from '../../../core/resolver/sort';
import { padNumbers } from '../../file-queries/path-patterns';
import { displayPath } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { isTypoOf, REAL_TOOLS } from './typos';

const MAX_SUGGESTIONS = 3;
const MIN_LENGTH_FOR_TWO_TYPOS = 9;
/**
 * A trailing number counts as a version only if at least this many characters come before it. For
 * example, `gcc13` is a version of `gcc`, but `z3` is not a version of `z`.
 */
const MIN_VERSIONED_STEM_LENGTH = 3;
/** Matches the version at the end of a name such as `python3.12` or `gcc-13`. */
const VERSION_SUFFIX = /[-_.]?\d[\d.]{0,16}$/;

/**
 * Maps a command's usual name to the name under which some systems install it. For example, Debian
 * installs `fd` as `fdfind`.
 */
const OTHER_NAMES = new Map([
  ['bat', 'batcat'],
  ['fd', 'fdfind'],
  ['node', 'nodejs'],
  ['convert', 'magick'],
]);

/** The ways in which a command can resemble the typed name, with the best suggestions first. */
const SIMILARITIES = ['other name', 'letter case', 'version', 'one typo', 'two typos'] as const;
type Similarity = (typeof SIMILARITIES)[number];

interface Suggestion {
  command: string;
  similarity: Similarity;
}

/** The command name that the user typed, prepared for comparison with each command on PATH. */
interface TypedName {
  lowercase: string;
  /** The name without its version suffix, such as `python` for `python3`. */
  stem: string;
  mayHaveVersions: boolean;
  /** The name under which some systems install the command, such as `fdfind` for `fd`. */
  otherName: string | undefined;
  maxTypos: number;
  isRealTool: boolean;
}

export function suggestSimilarNames(name: string, search: Search): Finding[] {
  const { file } = search.platform.splitName(name);
  if (!file) return [];
  const directoryPrefix = name.slice(0, -file.length);
  const suggestions = listSuggestions(name, analyzeName(file), search).sort(compareSuggestions);

  const findings: Finding[] = [];
  for (const { command, similarity } of suggestions) {
    // A name that is two typos away is a weak guess, so suggest it only if we have nothing else.
    const limit = similarity === 'two typos' ? 1 : MAX_SUGGESTIONS;
    if (findings.length >= limit) break;
    const suggestedName = directoryPrefix + command;
    const [match] = find(search, suggestedName);
    if (!match) continue;
    const message = `did you mean ${displayPath(suggestedName, search)}?`;
    findings.push(createNote('similar-name', match.path, message));
  }
  return findings;
}

function analyzeName(file: string): TypedName {
  const lowercase = file.toLowerCase();
  const stem = lowercase.replace(VERSION_SUFFIX, '');
  const mayHaveVersions = stem.length >= MIN_VERSIONED_STEM_LENGTH || stem === lowercase;
  return {
    lowercase,
    stem,
    mayHaveVersions,
    otherName: OTHER_NAMES.get(lowercase),
    maxTypos: lowercase.length >= MIN_LENGTH_FOR_TWO_TYPOS ? 2 : 1,
    isRealTool: REAL_TOOLS.includes(lowercase),
  };
}

/**
 * Lists the file names on PATH that resemble the typed name. For a name such as `./biuld`, searches
 * the typed directory instead of PATH. The caller checks that each file is executable.
 */
function listSuggestions(name: string, typed: TypedName, search: Search): Suggestion[] {
  const { system, platform, pathExt } = search;
  const [{ directories, join }] = createScanPlans(search, name);
  const suggestions = new Map<string, Suggestion>();
  for (const directory of directories) {
    for (const fileName of system.files.list(join(directory, ''))) {
      const command = platform.commandNames(fileName, pathExt)[0] ?? '';
      const lowercase = command.toLowerCase();
      if (!mayBeSimilar(lowercase, typed)) continue;
      const similarity = findSimilarity(lowercase, typed);
      if (similarity) suggestions.set(command, { command, similarity });
    }
  }
  return [...suggestions.values()];
}

/**
 * Rules out most commands cheaply, before the full check in `findSimilarity`. Thousands of calls
 * to `findSimilarity` would trigger V8's optimizing compiler, which costs about 20 ms.
 */
function mayBeSimilar(command: string, typed: TypedName): boolean {
  if (command.startsWith(typed.stem) || command === typed.otherName) return true;
  return Math.abs(command.length - typed.lowercase.length) <= typed.maxTypos;
}

/** Returns how a lowercase command name resembles the typed name, or undefined if it does not. */
function findSimilarity(command: string, typed: TypedName): Similarity | undefined {
  const { lowercase, stem, maxTypos } = typed;
  if (command === typed.otherName) return 'other name';
  // WSL puts Windows programs on PATH, but the user has to type their `.exe` extension. So suggest
  // `notepad.exe` for `notepad`.
  if (command === `${lowercase}.exe`) return 'other name';
  if (command === lowercase) return 'letter case';
  const hasSameStem = command.startsWith(stem) && command.replace(VERSION_SUFFIX, '') === stem;
  if (typed.mayHaveVersions && hasSameStem) return 'version';

  if (typed.isRealTool || !isTypoOf(command, lowercase, maxTypos)) return undefined;
  return isTypoOf(command, lowercase, 1) ? 'one typo' : 'two typos';
}

/**
 * Puts the best suggestions first: the closest kind of similarity, then the shortest name. Versions
 * are sorted newest first instead, except that `python3` comes before `python3.13`.
 */
function compareSuggestions(a: Suggestion, b: Suggestion): number {
  const bySimilarity = SIMILARITIES.indexOf(a.similarity) - SIMILARITIES.indexOf(b.similarity);
  const byLength = a.similarity === 'version' ? 0 : a.command.length - b.command.length;
  return bySimilarity || byLength || compareStrings(toSortKey(b), toSortKey(a));
}

/** The final `~` sorts after any continuation of the name, such as the `.13` of `python3.13`. */
function toSortKey({ command }: Suggestion): string {
  return `${padNumbers(command)}~`;
}
