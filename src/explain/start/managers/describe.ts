// A manager's choice, as a finding.
import type { Search } from '../../../resolver/search';
import { escapeInvisible, listed, word } from '../../display';
import { type Diagnosis, fault, note } from '../../finding';
import { editFix } from '../../fix';
import type { Choice, Shim } from './choice';

const LONGEST_VERSION = 40;
const MARK_AND_RETURNS = {
  sed: '1s/^\\xef\\xbb\\xbf//;s/\\r$//',
  perl: 's/\\A\\xef\\xbb\\xbf//;s/\\r$//mg',
};

export function describeChoice(
  path: string,
  shim: Shim,
  choice: Choice,
  search: Search,
): Diagnosis {
  const { origin, file, isSystem, holders, spoiled } = choice;
  const selection = describeSelection(shim, choice, search);
  if (file && isSystem) return note('shim', path, `${selection}, and runs ${word(file, search)}`);
  if (file)
    return note(
      'shim',
      path,
      `${shim.manager} runs ${word(file, search)} (set by ${word(origin, search)})`,
    );

  if (spoiled) {
    const fix =
      spoiled.by === 'UTF-16 text' ? undefined : editFix(spoiled.path, MARK_AND_RETURNS, search);
    return fault(
      'dead-shim',
      path,
      `${word(spoiled.path, search)} has ${spoiled.by}, which spoils the version in it`,
      fix,
    );
  }
  if (holders.length === 0) return fault('dead-shim', path, selection);
  const verb = holders.length > 1 ? 'have' : 'has';
  return fault('dead-shim', path, `${selection}; ${versionList(holders)} ${verb} it`);
}

/** What is selected, and why none of it has the command. */
function describeSelection({ manager, name }: Shim, choice: Choice, search: Search): string {
  const { versions, origin, uninstalled, file } = choice;
  if (versions.length === 0) return `${manager} selects no version`;
  const selects = `${manager} selects ${versionList(versions)} (${word(origin, search)})`;
  if (file && versions.includes('system')) return selects;
  if (uninstalled.length === 0) return `${selects}, which has no ${word(name, search)}`;
  if (versions.length === 1) return `${selects}, which is not installed`;
  return `${selects}, but ${versionList(uninstalled)} is not installed`;
}

function versionList(versions: string[]): string {
  return listed(versions.map((version) => escapeInvisible(version.slice(0, LONGEST_VERSION))));
}
