// The text of --explain and of the hint: the verdict first, then only what matters.
import { auditPath } from '../explain/audit';
import { type Explanation, explain } from '../explain/explain';
import type { Finding } from '../explain/finding';
import { escapeInvisible, word } from '../explain/words';
import { createSearch, find, type Hit, type Search } from '../resolver/search';
import type { Answer, Match } from './answer';
import type { Findings } from './json';
import type { Palette } from './palette';

const WIDTH = 80;
/** What a reinstall mends. Their command removes the file, which is the second-best way out. */
const BROKEN_INSTALL =
  /^(broken-symlink|symlink-loop|missing-interpreter|missing-loader|wrong-arch)/;
const KINDS = {
  alias: 'an alias',
  function: 'a shell function',
  builtin: 'a shell builtin',
  keyword: 'a shell keyword',
};

export function findingsFor(search: Search): Findings {
  const aboutPath = auditPath(search);
  return {
    aboutPath,
    about({ name, missed }) {
      const { winner, findings } = explain(name, search, aboutPath);
      return winner || missed ? findings : [];
    },
  };
}

/** Explains each answer, or PATH if there is none. */
export function explanationText(answers: Answer[], search: Search, palette: Palette): string {
  const audit = auditPath(search);
  const blocks = answers.map((answer) =>
    answerLines(answer, explain(answer.name, search, audit), search, palette),
  );
  if (answers.length === 0) blocks.push(auditLines(audit, search, palette));
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** Gives the likeliest cause of a miss, as one line. */
export function hinter(search: Search, palette: Palette): (name: string) => string {
  const audit = auditPath(search);
  return (name) => {
    const [first] = explain(name, search, audit).findings;
    return `${palette.notice('hint:')} ${first?.message ?? lastResort(name, search)}`;
  };
}

function answerLines(
  { name, matches: [first] }: Answer,
  explanation: Explanation,
  search: Search,
  palette: Palette,
): string[] {
  const subject = word(name, search);
  if (!first || first.kind === 'file')
    return fileLines(subject, name, explanation, search, palette);
  return [
    palette.good(`${subject} is ${KINDS[first.kind]}`),
    ...(first.kind === 'alias'
      ? [`  ${escapeInvisible(first.definition)}`, ...runLines(first.runs, search)]
      : []),
    ...(explanation.winner
      ? fileLines(`behind it, ${subject}`, name, explanation, search, palette)
      : []),
  ];
}

function runLines(runs: Match[], search: Search): string[] {
  return runs.flatMap((run) =>
    detail(`it runs ${run.kind === 'file' ? word(run.path, search) : KINDS[run.kind]}`),
  );
}

function fileLines(
  subject: string,
  name: string,
  { winner, findings }: Explanation,
  search: Search,
  palette: Palette,
): string[] {
  const details = findingLines(findings, palette);
  if (!winner) {
    return [
      palette.bad(`${subject} was not found`),
      ...(details.length > 0 ? details : detail(lastResort(name, search))),
    ];
  }
  const verdict = `${subject} is ${word(winner.path, search)}${winner.willStart ? '' : ', but it will not start'}`;
  const links = winner.links.map((link) => word(link, search)).join(' -> ');
  return [
    ...wrap(verdict, '').map(winner.willStart ? palette.good : palette.bad),
    ...(links ? detail(`it links to ${links}`) : []),
    ...(details.length > 0 ? details : detail(reasonFor(winner, name, search))),
  ];
}

/** Why a file wins, where no finding has said so. */
function reasonFor({ directory }: Hit, name: string, { platform, directories }: Search): string {
  if (platform.splitName(name).directory !== undefined)
    return 'the name is a path, so PATH plays no part';
  if (!directories.includes(directory)) return 'it is not on PATH, but in the workspace';
  return directory === '.'
    ? 'it is in the working directory'
    : 'it comes from PATH, and shadows nothing';
}

/** Why a name is missing, where there is no finding. */
function lastResort(name: string, search: Search): string {
  const { system, platform, list } = search;
  const [skipped] = find(createSearch(system, { path: list }), name);
  if (skipped) return `your options leave out ${word(skipped.path, search)}`;
  if (platform.splitName(name).directory !== undefined) return 'there is no file at that path';
  return list
    ? 'nothing like it is on PATH or in the usual places; is it installed?'
    : 'PATH is empty';
}

function auditLines(findings: Finding[], { platform, list }: Search, palette: Palette): string[] {
  const count = (n: number, one: string, many: string): string =>
    `${n || 'no'} ${n === 1 ? one : many}`;
  const entries = count(platform.splitList(list).length, 'entry', 'entries');
  const verdict = `PATH has ${entries} and ${count(findings.length, 'problem', 'problems')}`;
  return [
    (findings.length > 0 ? palette.notice : palette.good)(verdict),
    ...findingLines(findings, palette),
  ];
}

function findingLines(findings: Finding[], palette: Palette): string[] {
  // A fix that several findings share stands once, after the last of them.
  const lastWithFix = new Map(findings.map((finding) => [finding.fix, finding]));
  return findings.flatMap((finding) => {
    const { code, message, fix } = finding;
    const command = fix && lastWithFix.get(fix) === finding ? palette.command(fix) : undefined;
    if (!BROKEN_INSTALL.test(code))
      return [...detail(message), ...(command ? [`  fix: ${command}`] : [])];
    return [
      ...detail(message),
      `  fix: reinstall it${command ? `, or remove it: ${command}` : ''}`,
    ];
  });
}

function detail(text: string): string[] {
  return wrap(text, '  ');
}

/** Breaks lines at spaces, but not inside a quoted name. */
function wrap(text: string, indent: string): string[] {
  const lines: string[] = [];
  for (const piece of text.match(/(?:\$'(?:\\.|[^'])*'|'[^']*'|"[^"]*"|\\'|[^ ])+/g) ?? []) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(indent + piece);
    else if (last.length + 1 + piece.length > WIDTH) lines.push(`${indent}  ${piece}`);
    else lines[lines.length - 1] = `${last} ${piece}`;
  }
  return lines;
}
