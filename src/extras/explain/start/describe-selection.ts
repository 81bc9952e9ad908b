// Builds the message that says what a version manager's shim runs, such as "pyenv runs
// ~/.pyenv/versions/3.12.1/bin/python". If the shim cannot run, the message says why.

import type { Search } from '../../../core/resolver/search';
import type { Manager } from '../../version-managers/manager';
import type { Selection } from '../../version-managers/selection';
import type { ExplainContext } from '../common/context';
import { displayPath, escapeInvisible, formatList } from '../common/display';
import { createFatal, createNote, type Finding } from '../common/finding';
import { createManagerFix } from '../common/manager-fix';

/** Messages truncate a version to this length, because .python-version could hold any text. */
const MAX_VERSION_LENGTH = 40;

/**
 * Reports which program the shim at `path` runs. `selection` says which version the version manager
 * chose. The finding is fatal if nothing can run, such as when that version is not installed.
 */
export function describeSelection(
  path: string,
  manager: Manager,
  selection: Selection,
  context: ExplainContext,
): Finding {
  const { origin, file, isSystem, uninstalled, versionsWithCommand, malformedFile } = selection;
  const name = context.platform.paths.basename(path);
  const selected = `${manager.name} ${describeSelectedVersions(name, selection, context)}`;
  if (file) {
    const target = displayPath(file, context);
    const message = isSystem
      ? `${selected}, so the shim runs ${target}`
      : `${manager.name} runs ${target} (set by ${displayPath(origin, context)})`;
    return createNote('shim', path, message);
  }
  if (malformedFile) return explainMalformedFile(path, malformedFile, context);
  if (selection.isShimOutdated) {
    const message = `${manager.name} ${describeChoice(selection, context)}, but its shim for ${displayPath(name, context)} is out of date`;
    const fix = createManagerFix(manager, manager.shims?.rehashCommand, {}, context);
    return createFatal('dead-shim', path, message, fix);
  }

  const [version] = uninstalled;
  const fix = version
    ? createManagerFix(manager, manager.installCommand, { version, origin }, context)
    : undefined;
  if (versionsWithCommand.length === 0) return createFatal('dead-shim', path, selected, fix);
  const alternatives = formatVersions(versionsWithCommand);
  const message = `${selected}; ${displayPath(name, context)} is installed in ${alternatives}`;
  return createFatal('dead-shim', path, message, fix);
}

/** Reports a malformed version file, such as a .python-version with a byte-order mark. */
function explainMalformedFile(
  shimPath: string,
  { path, by: defect }: NonNullable<Selection['malformedFile']>,
  search: Search,
): Finding {
  const message = `the version in ${displayPath(path, search)} is misread, because the file contains ${defect}`;
  // Offer no fix for a UTF-16 file. Our edits only delete characters, and cannot convert encodings.
  if (defect === 'UTF-16 text') return createFatal('dead-shim', shimPath, message);
  return createFatal('dead-shim', shimPath, message, {
    kind: 'edit',
    path,
    removals: { byteOrderMark: true, carriageReturns: true },
    // Never edit through a symlink: an untrusted project could link its version file, such as
    // .python-version, to any of the user's files.
    followsLink: false,
  });
}

/** Returns a phrase such as `selects 3.9 (set by ~/app/.python-version), which is not installed`. */
function describeSelectedVersions(name: string, selection: Selection, search: Search): string {
  const { versions, uninstalled, file } = selection;
  if (versions.length === 0) return 'selects no version';
  const selects = describeChoice(selection, search);
  if (file && versions.includes('system')) return selects;
  if (uninstalled.length === 0) {
    const verb = versions.length > 1 ? 'do' : 'does';
    return `${selects}, which ${verb} not have ${displayPath(name, search)}`;
  }
  if (versions.length === 1) return `${selects}, which is not installed`;
  return `${selects}, but ${formatVersions(uninstalled)} is not installed`;
}

function describeChoice({ versions, origin }: Selection, search: Search): string {
  return `selects ${formatVersions(versions)} (set by ${displayPath(origin, search)})`;
}

function formatVersions(versions: string[]): string {
  return formatList(
    versions.map((version) => escapeInvisible(version.slice(0, MAX_VERSION_LENGTH))),
  );
}
