// Why a name finds nothing, or not the file that was meant. The likeliest cause comes first.

import { isAbsent } from '../../resolver/disk';
import { find, type Hit, isPath, plainSearch } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { type Diagnosis, note } from '../common/finding';
import { auditEntries } from '../entries/audit';
import { findMistypedEntries } from '../entries/mistyped';
import { explainShellBuiltin } from './builtins';
import { findOffPath } from './off-path';
import { suggestSimilarNames } from './spelling';
import { findUnusableFiles } from './unusable-files';

const PYTHON_OR_PIP = /^(python|pip)[\d.]*$/;

export function explainMiss(name: string, context: ExplainContext): Diagnosis[] {
  // An option has hidden it, which is cause enough.
  if (find(plainSearch(context), name).length > 0) return [];
  const own = explainShellBuiltin(name, context);
  if (own.length > 0) return own;

  const entries = isPath(name, context) ? [] : context.platform.splitList(context.list);
  const namedAfterIt = entries.filter((entry) => isNamedAfter(name, entry));
  const causes = [
    ...findSkippedFiles(name, [], context),
    // Dropping such an entry would bring nothing back.
    ...auditEntries(namedAfterIt, ['missing-directory'], context).map(({ code, path, message }) =>
      note(code, path, `PATH's entry ${message}`),
    ),
  ];
  const guesses = causes.length > 0 ? [] : suggestSimilarNames(name, context);
  return [...causes, ...guesses, ...auditEntries(entries, ['unsearchable-directory'], context)];
}

/** Files of this name that the search passed over or never saw. `hits` are those that it found. */
export function findSkippedFiles(name: string, hits: Hit[], context: ExplainContext): Diagnosis[] {
  const near = findUnusableFiles(name, context, hits.length > 0);
  if (isPath(name, context)) return near;
  // Options may hide entries that PATH does have.
  const known = [...hits, ...find(plainSearch(context), name, true)];
  const slips = findMistypedEntries(name, known, context);
  // For a mere typo, saying that its directory is not on PATH would add nothing.
  const told = slips.flatMap(({ diagnosis, hidden }) =>
    diagnosis.code === 'mistyped-entry' ? hidden : [],
  );
  const others = findOffPath(name, [...known, ...told], hits[0], context);
  const moved =
    hits.length === 0 || PYTHON_OR_PIP.test(name) ? explainMovedEnvironment(context) : [];
  return [...near, ...slips.map(({ diagnosis }) => diagnosis), ...moved, ...others];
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
