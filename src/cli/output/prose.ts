// The text of --explain and of the hint: the verdict first, then only what matters.
import { escapeInvisible, word } from '../../explain/display';
import type { Ending, Explained, Explanation } from '../../explain/explain';
import type { FileStory } from '../../explain/file';
import type { Finding } from '../../explain/finding';
import type { Lookup } from '../../lookup/chain';
import type { Search } from '../../resolver/search';
import type { Palette } from './color';
import { wrap } from './wrap';

/** What a reinstall mends. Their command removes the file, which is the second-best way out. */
const BROKEN_INSTALL: Finding['code'][] = [
  'broken-symlink',
  'symlink-loop',
  'missing-interpreter',
  'missing-loader',
  'wrong-architecture',
];
const KINDS = {
  alias: 'an alias',
  function: 'a shell function',
  builtin: 'a shell builtin',
  keyword: 'a shell keyword',
};

/** The likeliest cause, as one line. */
export function hintText({ findings: [first], file }: Explanation, palette: Palette): string {
  const remedy =
    first?.code === 'stale-hash' && first.fix ? `; run: ${palette.command(first.fix)}` : '';
  return `${palette.notice('hint:')} ${first?.message ?? file?.remark}${remedy}`;
}

/** Explains each name, or PATH if there is none. */
export function explanationText(explained: Explained, search: Search, palette: Palette): string {
  const shown = (path: string): string => word(path, search);

  function nameLines([{ name, matches }, explanation]: [Lookup, Explanation]): string[] {
    const { aliases, commands, file } = explanation;
    const [first] = matches;
    if (!first || first.kind === 'file') return file ? fileLines(shown(name), file) : [];
    const isAbbreviation = aliases[0]?.definition.startsWith('abbr ');
    return [
      palette.good(`${shown(name)} is ${isAbbreviation ? 'an abbreviation' : KINDS[first.kind]}`),
      ...new Set(aliases.map(({ definition }) => `  ${escapeInvisible(definition)}`)),
      ...(aliases.some(({ isEndless }) => isEndless)
        ? [palette.bad('  it calls itself without end')]
        : []),
      ...commands.flatMap(commandLines),
      ...(file ? fileLines(`behind it, ${shown(name)}`, file) : []),
    ];
  }

  function commandLines({
    lookup: {
      name,
      matches: [first],
    },
    file,
  }: Ending): string[] {
    if (!file)
      return first && first.kind !== 'file'
        ? [`  it runs ${shown(name)}, ${KINDS[first.kind]}`]
        : [];
    const { winner, findings } = file;
    const trouble = winner ? ', which will not start' : ', which was not found';
    const runs = `it runs ${shown(winner?.path ?? name)}`;
    const verdict = winner?.willStart
      ? wrap(runs, '  ')
      : wrap(runs + trouble, '  ').map(palette.bad);
    return [...verdict, ...findingLines(findings, '    ', palette)];
  }

  function fileLines(subject: string, { winner, findings, remark }: FileStory): string[] {
    const details = remark ? wrap(remark, '  ') : findingLines(findings, '  ', palette);
    if (!winner) return [palette.bad(`${subject} was not found`), ...details];

    const found = `${subject} is ${shown(winner.path)}`;
    const verdict = winner.willStart
      ? wrap(found).map(palette.good)
      : wrap(`${found}, but it will not start`).map(palette.bad);
    const links = winner.links.map(shown).join(' -> ');
    return [...verdict, ...(links ? wrap(`it links to ${links}`, '  ') : []), ...details];
  }

  const { aboutNames, aboutPath } = explained;
  const blocks =
    aboutNames.size > 0 ? [...aboutNames].map(nameLines) : [auditLines(aboutPath, search, palette)];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function auditLines(findings: Finding[], { platform, list }: Search, palette: Palette): string[] {
  const entries = counted(platform.splitList(list).length, 'entry', 'entries');
  const verdict = `PATH has ${entries} and ${counted(findings.length, 'problem', 'problems')}`;
  const paint = findings.length > 0 ? palette.notice : palette.good;
  return [paint(verdict), ...findingLines(findings, '  ', palette)];
}

function counted(count: number, one: string, many: string): string {
  return `${count || 'no'} ${count === 1 ? one : many}`;
}

function findingLines(findings: Finding[], indent: string, palette: Palette): string[] {
  // A fix that several findings share stands once, after the last of them.
  const lastWithFix = new Map(findings.map((finding) => [finding.fix, finding]));
  return findings.flatMap((finding) => {
    const { code, message, fix } = finding;
    const advice = BROKEN_INSTALL.includes(code) ? ['reinstall it'] : [];
    if (fix && lastWithFix.get(fix) === finding) advice.push(palette.command(fix));
    const fixLines = advice.length > 0 ? [`${indent}fix: ${advice.join(', or remove it: ')}`] : [];
    return [...wrap(message, indent), ...fixLines];
  });
}
