// Why a name finds nothing, or not the file that was meant. The likeliest cause comes first.
import { isAbsent } from '../../resolver/disk';
import { type Hit, isPath } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { PYTHON_OR_PIP } from '../common/machine';
import { auditEntries, listEntries } from '../entries/audit';
import { checkPathIsComplete } from '../entries/incomplete';
import { findMistypedEntries } from '../entries/mistyped';
import { explainShellBuiltin } from './builtins';
import { findFlatpakExport, findOffPath } from './off-path';
import { explainSandbox, explainShellSyntax, findOtherExtensions } from './other-causes';
import { suggestSimilarNames } from './spelling';
import { findUnusableFiles } from './unusable-files';

/** For a name that PATH lacks, whatever the options. */
export function explainMiss(name: string, context: ExplainContext): Diagnosis[] {
  const own = explainShellBuiltin(name, context);
  if (own.length > 0) return own;

  const entries = listEntries(name, context);
  const namedAfterIt = entries.filter((entry) => isNamedAfter(name, entry));
  const skipped = findSkippedFiles(name, [], [], context);
  // A literal $PATH says more than that PATH is incomplete.
  const isTypo = skipped.some(({ code }) => code.endsWith('-entry'));
  const causes = [
    ...(isPath(name, context) || isTypo ? [] : checkPathIsComplete(context, name)),
    ...findOtherExtensions(name, context),
    ...skipped,
    ...findFlatpakExport(name, context),
    // Dropping such an entry would bring nothing back.
    ...auditEntries(namedAfterIt, ['missing-directory'], context).map(({ code, path, message }) =>
      note(code, path, `PATH's entry ${message}`),
    ),
  ];
  const closed = auditEntries(entries, ['unsearchable-directory'], context);
  if (causes.length > 0) return [...causes, ...closed];
  const syntax = explainShellSyntax(name, context);
  if (syntax.length > 0) return syntax;
  return [...explainSandbox(name, context), ...suggestSimilarNames(name, context), ...closed];
}

/**
 * Files of this name that the search passed over or never saw.
 * It found `hits`, and options such as --skip-dot left out `hidden`.
 */
export function findSkippedFiles(
  name: string,
  hits: Hit[],
  hidden: Hit[],
  context: ExplainContext,
): Diagnosis[] {
  const unusable = findUnusableFiles(name, context, hits.length > 0);
  if (isPath(name, context)) return unusable;
  const known = [...hits, ...hidden];
  const typos = findMistypedEntries(name, known, context);
  // For a mere typo, saying that its directory is not on PATH would add nothing.
  const behindTypos = typos.flatMap(({ code, files }) => (code === 'mistyped-entry' ? files : []));
  const others = findOffPath(name, [...known, ...behindTypos], hits[0], context);
  const moved =
    hits.length === 0 || PYTHON_OR_PIP.test(name) ? explainMovedEnvironment(context) : [];
  return [...unusable, ...typos, ...moved, ...others];
}

function explainMovedEnvironment(context: ExplainContext): Diagnosis[] {
  const { system, platform, list } = context;
  const root = system.env('VIRTUAL_ENV');
  const entry =
    root && platform.splitList(list).find((one) => platform.paths.dirname(one) === root);
  if (!entry || !isAbsent(entry, context)) return [];
  const message = `the active virtual environment ${displayPath(root, context)} has moved or is gone`;
  return [note('missing-directory', entry, message)];
}

/** As `/opt/go-1.22/bin` and `~/.deno/bin` are. */
function isNamedAfter(name: string, entry: string): boolean {
  const stem = (step: string): string => step.replace(/^\./, '').split(/[-_@]?v?\d/)[0] ?? '';
  return name !== '' && name !== 'bin' && entry.split(/[\\/]/).some((step) => stem(step) === name);
}
