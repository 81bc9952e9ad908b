// Compares a command with the version that the project pins in a file such as `.nvmrc`,
// `.tool-versions` or `package.json`.

import { find, type Search, withoutOptions } from '../../../core/resolver/search';
import { fileId } from '../../file-queries/file-queries';
import { findCorepackPin } from '../../version-managers/corepack';
import { findRoots, listVersions } from '../../version-managers/installed';
import { MANAGERS } from '../../version-managers/list';
import type { InstalledVersion, Manager } from '../../version-managers/manager';
import {
  findFileVersion,
  findPin,
  isNameOf,
  meetsPin,
  type Pin,
  rulesOut,
} from '../../version-managers/pins';
import { sortByPreference } from '../../version-managers/preference';
import { recognizeShim } from '../../version-managers/recognize';
import type { ExplainContext } from '../common/context';
import { displayPath, formatList } from '../common/display';
import { createNote, type Finding, type Fix } from '../common/finding';
import { createManagerFix, createSelectVersionFix } from '../common/manager-fix';

interface PinRemedy {
  /** True if the version manager is present, but has not installed the pinned version. */
  needsInstall: boolean;
  /** The command that selects or installs the pinned version. */
  fix: Fix | undefined;
}

/**
 * Warns if a command's version differs from the version that the project pins, as in `.nvmrc`. Also
 * warns if the pinned version is not installed.
 * `program` is the file that the command runs, or undefined if the command was not found.
 */
export function checkPin(
  name: string,
  program: string | undefined,
  context: ExplainContext,
): Finding[] {
  const pin = findPin(name, context);
  if (!pin) return [];
  const { tool, versions, path, manager } = pin;
  const file = displayPath(path, context);
  if (pin.isUnreadable) {
    const message = `${file} is UTF-16, which ${manager.name} cannot read`;
    return [createNote('pinned-version', path, message)];
  }

  const version = program ? findFileVersion(tool, program, context) : undefined;
  if (version && !rulesOut(pin, version)) return [];
  const pinSummary = `${file} pins ${displayPath(tool, context)} ${formatList(versions)}`;
  const { needsInstall, fix } = findRemedy(pin, program, context);
  if (version) {
    return [
      createNote('pinned-version', path, `${pinSummary}, but this is version ${version}`, fix),
    ];
  }

  if (!needsInstall) return [];
  // We do not know the version of `program`, so it may be the pinned version. Warn only if the
  // version manager switches versions automatically, as mise does, because its users expect the
  // manager to provide the program.
  if (program && !wouldSwitchAutomatically(manager, program, context)) return [];
  const message = `${pinSummary}, which ${manager.name} has not installed`;
  return [createNote('pinned-version', path, message, fix)];
}

/**
 * If `program` is a Corepack launcher for pnpm, Yarn or npm, reports which version the project
 * pins. Corepack reads that version from the `packageManager` field of package.json.
 */
export function checkCorepack(program: string, search: Search): Finding[] {
  const pin = findCorepackPin(program, search);
  if (!pin) return [];
  const { path, asked, pinned, version } = pin;
  // Corepack lets npm run even if the project pins another package manager, so do not warn.
  if (asked === 'npm' && pinned !== 'npm') return [];
  const pinSummary = `${displayPath(path, search)} pins ${pinned} ${version}`;
  const outcome =
    asked === pinned
      ? 'and Corepack runs that version'
      : `so Corepack may refuse to run ${asked} here`;
  return [createNote('pinned-version', path, `${pinSummary}, ${outcome}`)];
}

/**
 * Checks whether a version manager would switch to the project's pinned version without a command
 * such as `nvm use`. It would not if `program` is a shim (launcher) of a different version manager.
 */
function wouldSwitchAutomatically(manager: Manager, program: string, search: Search): boolean {
  if (!manager.pins?.isAutomatic) return false;
  const shim = recognizeShim(program, search);
  return !shim || shim.manager === manager;
}

/**
 * Finds a fix that selects or installs the pinned version. The fix uses the version manager that
 * installed `program`. If no manager did, the fix uses the manager whose file pins the version,
 * such as nvm for `.nvmrc`.
 */
function findRemedy(pin: Pin, program: string | undefined, context: ExplainContext): PinRemedy {
  const presentManagers = MANAGERS.filter((manager) => findRoots(manager, context).length > 0);
  const allVersions = presentManagers.flatMap((manager) => listVersions(manager, context));
  const running = program ? findRunningVersion(program, pin.tool, allVersions, context) : undefined;
  const managers = running
    ? [running.manager]
    : presentManagers.filter(({ name }) => name === pin.manager.name);

  const matchingVersions = allVersions.filter(
    ({ manager, tool = pin.tool, version = '' }) =>
      managers.includes(manager) && isNameOf(pin.tool, tool) && meetsPin(version, pin),
  );
  const [preferred] = sortByPreference(matchingVersions, context);
  if (preferred) {
    const { directory } = preferred;
    const [copy] = find({ ...withoutOptions(context), directories: [directory] }, pin.tool);
    const isBroken = copy && context.findFatal?.(copy.path, [directory]);
    const fix = isBroken ? undefined : createSelectVersionFix(preferred, context);
    return { needsInstall: false, fix };
  }

  const [manager] = managers;
  if (!manager) return { needsInstall: false, fix: undefined };
  return { needsInstall: true, fix: createInstallFix(manager, pin, context) };
}

function findRunningVersion(
  program: string,
  tool: string,
  versions: InstalledVersion[],
  search: Search,
): InstalledVersion | undefined {
  const programId = fileId(program, search);
  return versions.find(({ directory }) => fileId(`${directory}/${tool}`, search) === programId);
}

function createInstallFix(manager: Manager, pin: Pin, context: ExplainContext): Fix | undefined {
  const { installCommand } = manager;
  // Offer no fix if the install command has no way to learn the pinned version. For example,
  // `mise install` gets no version argument from us, and would miss a version in nvm's `.nvmrc`.
  const readsPinFile = manager.name === pin.manager.name;
  const takesVersion = typeof installCommand === 'string' && installCommand.includes('{version}');
  if (!readsPinFile && !takesVersion) return undefined;
  const values = { version: pin.versions[0], origin: pin.path };
  return createManagerFix(manager, installCommand, values, context);
}
