// PATH entries with a typo, such as `~/bin ` with a blank, or a `$HOME` that was never expanded.
import { fileId, isDirectory } from '../../resolver/disk';
import { expandTilde } from '../../resolver/home';
import { isCommand } from '../../resolver/scan';
import { find, type Hit, plainSearch, type Search } from '../../resolver/search';
import { displayPath, hasPosixShell } from '../common/display';
import { type Diagnosis, type Fix, note } from '../common/finding';
import { SYSTEM_DIRECTORIES } from '../common/machine';

interface Typo {
  code: 'mistyped-entry' | 'unexpanded-entry';
  says: string;
  meant: string[];
}

type HidingEntry = Diagnosis & { files: Hit[] };

interface TypoRule extends Omit<Typo, 'meant'> {
  /** What was meant, if the entry can be of this kind. */
  repair(entry: string, search: Search): string[] | false;
  /** Only a command that it would hold can show that this is a typo: most directories need no /bin. */
  needsProof?: boolean;
}

/** `${NAME}`, `$NAME` or `%NAME%`. */
const VARIABLE = /\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;
const [mistyped, unexpanded] = ['mistyped-entry', 'unexpanded-entry'] as const;

const RULES: TypoRule[] = [
  {
    code: mistyped,
    says: 'ends in a carriage return',
    repair: (entry) => entry.endsWith('\r') && [entry.trim()],
  },
  {
    code: mistyped,
    says: 'has a stray blank',
    repair: (entry) => entry !== entry.trim() && [entry.trim()],
  },
  {
    code: mistyped,
    says: 'has a ; where a : belongs',
    repair: (entry, search) =>
      hasPosixShell(search) && entry.includes(';') && entry.split(';').filter(Boolean),
  },
  {
    code: mistyped,
    says: 'names a program, not its directory',
    repair: (entry, { system, platform }) =>
      isCommand(entry, system.files, platform) && [platform.paths.dirname(entry)],
  },
  {
    code: unexpanded,
    says: "is on PATH as written, in place of the system's own directories",
    repair: (entry, search) =>
      /^\$\{?PATH\}?$/.test(entry) && SYSTEM_DIRECTORIES.filter((one) => isDirectory(one, search)),
  },
  {
    code: unexpanded,
    says: 'has a ~, which most programs do not expand',
    repair: (entry) => entry.startsWith('~') && [entry],
  },
  {
    code: unexpanded,
    says: 'is on PATH as written, not expanded',
    repair: (entry) => (/["']/.test(entry) || entry.search(VARIABLE) >= 0) && [entry],
  },
  {
    code: mistyped,
    says: 'lacks the /bin at its end',
    repair: (entry, { platform: { paths } }) =>
      paths.isAbsolute(entry) && [paths.join(entry, 'bin')],
    needsProof: true,
  },
  {
    code: mistyped,
    says: 'lacks the / at its start',
    repair: (entry, search) => /^\w+\//.test(entry) && !isDirectory(entry, search) && [`/${entry}`],
    needsProof: true,
  },
];

/** For an entry that is no directory: the typo that explains it. */
export function findEvidentTypo(entry: string, search: Search): Typo | undefined {
  const rules = RULES.filter(({ needsProof }) => !needsProof);
  return findTypos(entry, rules, search).find(
    ({ code, meant }) => code === unexpanded || meant.some((one) => isDirectory(one, search)),
  );
}

/** The entries that would hold another file of this name, but for a typo. */
export function findMistypedEntries(name: string, known: Hit[], search: Search): HidingEntry[] {
  const { platform } = search;
  const plain = plainSearch(search);
  const seen = known.map(({ path }) => fileId(path, search));
  return [...new Set(platform.splitList(search.list))].flatMap((entry) => {
    for (const { code, says, meant } of findTypos(entry, RULES, search)) {
      const repaired = { ...plain, directories: meant };
      // We expand a `~`, and so know the file. The user's shell may not.
      const isUnmentioned = ({ path }: Hit): boolean =>
        path === known[0]?.path ? entry.startsWith('~') : !seen.includes(fileId(path, search));
      const files = find(repaired, name).filter(isUnmentioned);
      if (files.length === 0) continue;
      // An entry that is a directory may hold other commands.
      const fix = replaceEntry(
        entry,
        isDirectory(entry, search) ? [entry, ...meant] : meant,
        search,
      );
      const message = `PATH's entry ${displayPath(entry, search)} ${says}`;
      return [{ ...note(code, entry, message, fix), files }];
    }
    return [];
  });
}

/** Puts others in the place of one entry, and keeps the rest as they are. */
export function replaceEntry(entry: string, meant: string[], { platform, list }: Search): Fix {
  const entries = platform.splitList(list).flatMap((one) => (one === entry ? meant : one));
  return { kind: 'set-path', entries: [...new Set(entries)] };
}

function findTypos(entry: string, kinds: TypoRule[], search: Search): Typo[] {
  return kinds.flatMap(({ code, says, repair }) => {
    const meant = repair(entry, search);
    return meant ? { code, says, meant: meant.map((one) => expandEntry(one, search)) } : [];
  });
}

/** What an entry would have been, had the shell expanded it. */
function expandEntry(entry: string, search: Search): string {
  const { system, platform } = search;
  if (isDirectory(entry, search)) return entry;
  return expandTilde(entry.replace(/["']/g, ''), system, platform).replace(
    VARIABLE,
    // Expanded now, $PWD would put this project on PATH for good.
    (whole, braced, bare, windows) =>
      (!/^\W*(PWD|CD)\b/i.test(whole) && system.env(braced ?? bare ?? windows)) || whole,
  );
}
