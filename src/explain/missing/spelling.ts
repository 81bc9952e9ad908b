import { find, plansFor, type Search } from '../../resolver/search';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';

const MOST = 3;
const VERSION = /[-_.]?\d[\d.]{0,16}$/;

/** What some systems call a command instead. */
const OTHER_NAMES = new Map([
  ['bat', 'batcat'],
  ['fd', 'fdfind'],
  ['node', 'nodejs'],
  ['convert', 'magick'],
]);

/** Kinds of slip, from the likeliest. */
const SLIPS = ['other name', 'letter case', 'version', 'swap', 'one edit', 'two edits'] as const;
type Slip = (typeof SLIPS)[number];

export function suggestSimilarNames(name: string, search: Search): Diagnosis[] {
  const { system, platform, pathExt } = search;
  const { file } = platform.splitName(name);
  if (!file) return [];
  const slipTo = slipsFrom(file.toLowerCase());
  const [{ directories, join }] = plansFor(search, name);

  const slips = new Map<string, Slip>();
  for (const directory of directories) {
    for (const entry of system.files.list(join(directory, ''))) {
      const other = platform.commandNames(entry, pathExt)[0] ?? '';
      const slip = slipTo(other.toLowerCase());
      if (slip) slips.set(other, slip);
    }
  }

  // Then short before long, and of two versions the later.
  const ranked = [...slips].sort(
    ([a, slipA], [b, slipB]) =>
      SLIPS.indexOf(slipA) - SLIPS.indexOf(slipB) || a.length - b.length || (a < b ? 1 : -1),
  );
  const findings: Diagnosis[] = [];
  for (const [other, slip] of ranked) {
    if (findings.length >= (slip === 'two edits' ? 1 : MOST)) break;
    const suggestion = name.slice(0, -file.length) + other;
    const [hit] = find(search, suggestion);
    const message = `did you mean ${displayPath(suggestion, search)}?`;
    if (hit) findings.push(note('similar-name', hit.path, message));
  }
  return findings;
}

function slipsFrom(wanted: string): (other: string) => Slip | undefined {
  const stem = wanted.replace(VERSION, '');
  const letters = (text: string): string => [...text].sort().join('');
  return (other) => {
    // WSL has Windows' programs on PATH, but adds no extension.
    if (other === OTHER_NAMES.get(wanted) || other === `${wanted}.exe`) return 'other name';
    if (other === wanted) return 'letter case';
    if (stem && other.startsWith(stem) && other.replace(VERSION, '') === stem) return 'version';
    // The shorter a name is, the more unrelated ones are an edit or two away.
    if (!isWithin(wanted.length > 5 ? 2 : 1, wanted, other)) return undefined;
    if (!isWithin(1, wanted, other)) return 'two edits';
    if (letters(other) === letters(wanted)) return 'swap';
    return wanted.length > 2 ? 'one edit' : undefined;
  };
}

/** Whether so many insertions, removals, replacements or swaps turn `a` from `i` into `b` from `j`. */
function isWithin(edits: number, a: string, b: string, i = 0, j = 0): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  for (; a[i] === b[j]; i++, j++) if (i >= a.length) return true;
  if (edits === 0) return false;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    isWithin(edits - 1, a, b, i + 1, j + 1) ||
    isWithin(edits - 1, a, b, i + 1, j) ||
    isWithin(edits - 1, a, b, i, j + 1) ||
    (isSwap && isWithin(edits - 1, a, b, i + 2, j + 2))
  );
}
