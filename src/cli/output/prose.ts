// The text of --explain and of the hint: the verdict first, then only what matters.
import { escapeInvisible, word } from '../../explain/display';
import type { Explained, Explanation } from '../../explain/explain';
import type { Finding } from '../../explain/finding';
import type { Lookup } from '../../lookup/lookup';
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

const detail = (text: string): string[] => wrap(text, '  ');

/** The likeliest cause, as one line. */
export function hintText({ findings, remark }: Explanation, palette: Palette): string {
  return `${palette.notice('hint:')} ${findings[0]?.message ?? remark}`;
}

/** Explains each name, or PATH if there is none. */
export function explanationText(explained: Explained, search: Search, palette: Palette): string {
  function nameLines([{ name, matches }, explanation]: [Lookup, Explanation]): string[] {
    const subject = word(name, search);
    const [first] = matches;
    if (!first || first.kind === 'file') return fileLines(subject, explanation);

    const lines = [palette.good(`${subject} is ${KINDS[first.kind]}`)];
    if (first.kind === 'alias') {
      const runs = first.runs
        .flatMap((command) => command.matches)
        .map((run) => (run.kind === 'file' ? word(run.path, search) : KINDS[run.kind]));
      lines.push(
        `  ${escapeInvisible(first.definition)}`,
        ...runs.map((run) => `  it runs ${run}`),
      );
    }
    return explanation.winner
      ? [...lines, ...fileLines(`behind it, ${subject}`, explanation)]
      : lines;
  }

  function fileLines(subject: string, { winner, findings, remark }: Explanation): string[] {
    const details = remark ? detail(remark) : findingLines(findings, palette);
    if (!winner) return [palette.bad(`${subject} was not found`), ...details];

    const found = `${subject} is ${word(winner.path, search)}`;
    const verdict = winner.willStart
      ? wrap(found).map(palette.good)
      : wrap(`${found}, but it will not start`).map(palette.bad);
    const links = winner.links.map((link) => word(link, search)).join(' -> ');
    return [...verdict, ...(links ? detail(`it links to ${links}`) : []), ...details];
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
  return [paint(verdict), ...findingLines(findings, palette)];
}

function counted(count: number, one: string, many: string): string {
  return `${count || 'no'} ${count === 1 ? one : many}`;
}

function findingLines(findings: Finding[], palette: Palette): string[] {
  // A fix that several findings share stands once, after the last of them.
  const lastWithFix = new Map(findings.map((finding) => [finding.fix, finding]));
  return findings.flatMap((finding) => {
    const { code, message, fix } = finding;
    const advice = BROKEN_INSTALL.includes(code) ? ['reinstall it'] : [];
    if (fix && lastWithFix.get(fix) === finding) advice.push(palette.command(fix));
    const fixLines = advice.length > 0 ? [`  fix: ${advice.join(', or remove it: ')}`] : [];
    return [...detail(message), ...fixLines];
  });
}
