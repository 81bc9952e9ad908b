// Follows each looked-up name along its chain: aliases here, the files behind them in file.ts.
import type { AliasMatch, Lookup, Scope } from '../lookup/chain';
import { isPath } from '../resolver/search';
import { uniqueBy } from '../unique';
import { auditPath } from './audit';
import { word } from './display';
import { explainFile, type FileStory } from './file';
import { type Diagnosis, type Finding, note, toFinding } from './finding';
import { type Inquiry, inquiryFor } from './inquiry';
import { commonKind } from './missing/builtins';

export interface Explained {
  /** The user's shell, which decides how a fix is written. */
  shell: string | undefined;
  aboutNames: Map<Lookup, Explanation>;
  aboutPath(): Diagnosis[];
}

export interface Explanation {
  /** The aliases that the name leads through. */
  aliases: AliasMatch[];
  /** What they run in the end. */
  commands: Ending[];
  /** The file of the name itself, or the lack of one. Left out where it plays no part. */
  file: FileStory | undefined;
  /** From all of those. */
  findings: Finding[];
}

export interface Ending {
  lookup: Lookup;
  file: FileStory | undefined;
}

/** The shell makes something else of such a word before it looks for a command. */
const EXPANDS = /[$`*?[{!%=]/;

/** Takes lookups that were thorough, or that missed. */
export function explainAll(lookups: Lookup[], scope: Scope): Explained {
  const inquiry = inquiryFor(scope);
  const aboutNames = new Map(lookups.map((lookup) => [lookup, explain(lookup, inquiry)]));
  return { shell: inquiry.shell, aboutNames, aboutPath: () => auditPath(inquiry) };
}

function explain(lookup: Lookup, inquiry: Inquiry): Explanation {
  const chain = chainFrom(lookup);
  const aliases = chain.flatMap(({ matches: [first] }) => (first?.kind === 'alias' ? first : []));
  const ends = chain
    .slice(1)
    .filter((one) => one.matches[0]?.kind !== 'alias' && isCertain(one, inquiry));
  const commands = uniqueBy(ends, ({ name }) => name).map((end) => ending(end, inquiry));

  // An alias is not at fault for having no file behind it, and may have shown that file already.
  const isShown = commands.some((command) => command.lookup.name === lookup.name);
  const hasStory = !isShown && (lookup.missed || lookup.files.length > 0);
  const file = hasStory ? explainFile(lookup, inquiry) : undefined;
  const findings = [
    ...aliasFindings(lookup.name, aliases, commands, inquiry),
    ...[...commands, { file }].flatMap((one) => one.file?.findings ?? []),
  ];
  return { aliases, commands, file, findings: findings.map(toFinding) };
}

function chainFrom(lookup: Lookup): Lookup[] {
  const [first] = lookup.matches;
  return [lookup, ...(first?.kind === 'alias' ? first.runs.flatMap(chainFrom) : [])];
}

/** A miss proves nothing for a variable, an unreported builtin, or a path that `cd` may change. */
function isCertain({ name, missed }: Lookup, inquiry: Inquiry): boolean {
  if (!missed) return true;
  const isRelative = isPath(name, inquiry) && !/^[/~]/.test(name);
  const mayBeBuiltin = !inquiry.isLive && commonKind(name);
  return !isRelative && !EXPANDS.test(name) && !mayBeBuiltin;
}

function ending(lookup: Lookup, inquiry: Inquiry): Ending {
  const endsInFile = lookup.missed || lookup.matches[0]?.kind === 'file';
  return { lookup, file: endsInFile ? explainFile(lookup, inquiry) : undefined };
}

function aliasFindings(
  name: string,
  aliases: AliasMatch[],
  commands: Ending[],
  search: Inquiry,
): Diagnosis[] {
  const endless = aliases.some(({ isEndless }) => isEndless);
  return [
    ...(endless ? [note('dead-alias', name, 'it calls itself without end')] : []),
    ...commands
      .filter(({ lookup }) => lookup.missed)
      .map(({ lookup }) =>
        note(
          'dead-alias',
          lookup.name,
          `it runs ${word(lookup.name, search)}, which was not found`,
        ),
      ),
  ];
}
