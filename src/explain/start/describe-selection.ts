// A manager's choice, as a finding.

import type { Selection, Shim } from '../../managers/selection';
import type { Search } from '../../resolver/search';
import { displayPath, escapeInvisible, formatList } from '../common/display';
import { type Diagnosis, fatal, note } from '../common/finding';
import { editFix } from '../common/fix';

const LONGEST_VERSION = 40;
const MARK_AND_RETURNS = {
  sed: '1s/^\\xef\\xbb\\xbf//;s/\\r$//',
  perl: 's/\\A\\xef\\xbb\\xbf//;s/\\r$//mg',
};

export function describeSelection(
  path: string,
  shim: Shim,
  choice: Selection,
  search: Search,
): Diagnosis {
  const { origin, file, isSystem, versionsWithCommand, spoiled } = choice;
  const selection = whatIsSelected(shim, choice, search);
  if (file && isSystem)
    return note('shim', path, `${selection}, and runs ${displayPath(file, search)}`);
  if (file)
    return note(
      'shim',
      path,
      `${shim.manager} runs ${displayPath(file, search)} (set by ${displayPath(origin, search)})`,
    );

  if (spoiled) {
    const fix =
      spoiled.by === 'UTF-16 text' ? undefined : editFix(spoiled.path, MARK_AND_RETURNS, search);
    return fatal(
      'dead-shim',
      path,
      `${displayPath(spoiled.path, search)} has ${spoiled.by}, which spoils the version in it`,
      fix,
    );
  }
  if (versionsWithCommand.length === 0) return fatal('dead-shim', path, selection);
  const verb = versionsWithCommand.length > 1 ? 'have' : 'has';
  return fatal('dead-shim', path, `${selection}; ${versionList(versionsWithCommand)} ${verb} it`);
}

/** What is selected, and why none of it has the command. */
function whatIsSelected({ manager, name }: Shim, choice: Selection, search: Search): string {
  const { versions, origin, uninstalled, file } = choice;
  if (versions.length === 0) return `${manager} selects no version`;
  const selects = `${manager} selects ${versionList(versions)} (${displayPath(origin, search)})`;
  if (file && versions.includes('system')) return selects;
  if (uninstalled.length === 0) return `${selects}, which has no ${displayPath(name, search)}`;
  if (versions.length === 1) return `${selects}, which is not installed`;
  return `${selects}, but ${versionList(uninstalled)} is not installed`;
}

function versionList(versions: string[]): string {
  return formatList(versions.map((version) => escapeInvisible(version.slice(0, LONGEST_VERSION))));
}
