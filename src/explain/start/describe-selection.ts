// A manager's selection, as a finding.
import type { Selection } from '../../managers/selection';
import type { Search } from '../../resolver/search';
import { displayPath, escapeInvisible, formatList } from '../common/display';
import { type Diagnosis, fatal, note } from '../common/finding';

const LONGEST_VERSION = 40;

export function describeSelection(path: string, selection: Selection, search: Search): Diagnosis {
  const { manager, origin, file, isSystem, versionsWithCommand, spoiled } = selection;
  const show = (one: string): string => displayPath(one, search);
  const selected = whatIsSelected(search.platform.paths.basename(path), selection, search);
  if (file && isSystem) return note('shim', path, `${selected}, and runs ${show(file)}`);
  if (file) return note('shim', path, `${manager} runs ${show(file)} (set by ${show(origin)})`);

  if (spoiled) {
    const message = `${show(spoiled.path)} has ${spoiled.by}, which spoils the version in it`;
    const strips = { byteOrderMark: true, carriageReturns: true };
    // A stranger's project can link its version file to any file of the user's.
    const fix = { kind: 'edit', path: spoiled.path, strips, followsLink: false } as const;
    return fatal('dead-shim', path, message, spoiled.by === 'UTF-16 text' ? undefined : fix);
  }
  if (versionsWithCommand.length === 0) return fatal('dead-shim', path, selected);
  const verb = versionsWithCommand.length > 1 ? 'have' : 'has';
  return fatal('dead-shim', path, `${selected}; ${versionList(versionsWithCommand)} ${verb} it`);
}

/** What is selected, and why none of it has the command. */
function whatIsSelected(name: string, selection: Selection, search: Search): string {
  const { manager, versions, origin, uninstalled, file } = selection;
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
