// Formats the text of --explain for a name that the shell handles itself: an alias, a fish
// abbreviation, a function, a builtin or a keyword.
import { displayPath, escapeInvisible } from '../../extras/explain/common/display';
import type { FileDiagnosis } from '../../extras/explain/diagnose-file';
import type { AliasTarget, Explanation } from '../../extras/explain/explain';
import { DOUBLE_INDENT, type FormatContext, INDENT } from './explanation-context';
import {
  describeNotFound,
  formatFile,
  formatFileDetails,
  hasLikelyCause,
} from './explanation-file';
import { wrap } from './wrap';

const KIND_DESCRIPTIONS = {
  abbreviation: 'an abbreviation',
  alias: 'an alias',
  function: 'a shell function',
  builtin: 'a shell builtin',
  keyword: 'a shell keyword',
  cmdlet: 'a cmdlet',
};

/**
 * Formats the output of --explain for an alias, a function or another command that the shell
 * handles itself. The output gives the kind of command and what it runs. If the command hides a
 * program with the same name on PATH, the output shows that program too.
 */
export function formatShellCommand(
  name: string,
  matchKind: keyof typeof KIND_DESCRIPTIONS,
  { aliases, commands, file }: Explanation,
  context: FormatContext,
): string[] {
  const { search, palette, width } = context;
  // Fish abbreviations are stored in `aliases` too. We recognize an abbreviation by its definition,
  // which starts with `abbr`.
  const kind = aliases[0]?.definition.startsWith('abbr ') ? 'abbreviation' : matchKind;
  const headline = `${displayPath(name, search)} is ${KIND_DESCRIPTIONS[kind]}`;
  const lines = wrap(headline, width).map(palette.good);
  if (matchKind === 'function') lines.push(...wrap(describeFunction(name, context), width, INDENT));

  const definitions = aliases.map(({ definition }) =>
    escapeInvisible(definition.replace('\t', ' ')),
  );
  for (const definition of new Set(definitions)) lines.push(INDENT + definition);
  if (aliases.some((alias) => alias.isEndless)) {
    lines.push(palette.bad(`${INDENT}it calls itself in an endless loop`));
  }

  const commandLines = commands.flatMap((command) => formatAliasTarget(command, context));
  const fileLines = file ? formatFile(name, file, context, `without the ${kind}, `) : [];
  return [...lines, ...commandLines, ...fileLines];
}

function describeFunction(name: string, { search, functionSources }: FormatContext): string {
  const sourceFile = functionSources?.get(name);
  const source = sourceFile ? `it is defined in ${displayPath(sourceFile, search)}; ` : '';
  return `${source}the function's body was not checked`;
}

/** Formats one command that an alias runs, starting with a line such as `it runs /usr/bin/ls`. */
function formatAliasTarget({ lookup, file }: AliasTarget, context: FormatContext): string[] {
  const { search, width } = context;
  const itRuns = `it runs ${displayPath(file?.firstMatch?.path ?? lookup.name, search)}`;
  const kind = lookup.matches[0]?.kind ?? 'file';
  if (kind === 'function') {
    return [
      ...wrap(`${itRuns}, ${KIND_DESCRIPTIONS.function}`, width, INDENT),
      ...wrap(describeFunction(lookup.name, context), width, DOUBLE_INDENT),
    ];
  }
  if (file) {
    return [
      ...formatTargetHeadline(itRuns, file, context),
      ...formatFileDetails(file, DOUBLE_INDENT, context),
    ];
  }
  return kind === 'file' ? [] : wrap(`${itRuns}, ${KIND_DESCRIPTIONS[kind]}`, width, INDENT);
}

/**
 * Formats the line that says which file an alias runs. `itRuns` is text such as `it runs /bin/ls`.
 * If the file has a problem, appends a warning such as `, which will not start`.
 */
function formatTargetHeadline(
  itRuns: string,
  file: FileDiagnosis,
  { palette, width }: FormatContext,
): string[] {
  if (file.firstMatch?.willStart) {
    const warning = hasLikelyCause(file) ? ', which will probably not start' : '';
    return wrap(itRuns + warning, width, INDENT);
  }
  const problem = file.firstMatch ? 'will not start' : describeNotFound(file);
  return wrap(`${itRuns}, which ${problem}`, width, INDENT).map(palette.bad);
}
