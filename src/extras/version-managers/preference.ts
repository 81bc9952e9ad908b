// Chooses among a manager's installed versions: the project's pinned version comes first, then the
// manager's default, then the newest.

import type { Search } from '../../core/resolver/search';
import { isHome } from '../file-queries/file-queries';
import { sortNewestFirst } from '../file-queries/path-patterns';
import { findRoots } from './installed';
import type { InstalledVersion, VersionName } from './manager';
import { findFileVersion, findPin, matchesVersion, toToolName } from './pins';

/**
 * The versions that are requested for a tool: `pinned` comes from the project, and `defaults` from
 * the version manager. Each list is in priority order.
 */
interface Requests {
  pinned: VersionRequest[];
  defaults: VersionRequest[];
}

interface VersionRequest {
  version: string;
  /** If true, a version such as `20` matches every 20.x. Otherwise the name must match exactly. */
  mayBePartial: boolean;
}

/** An installed version with its sort keys. For each key, a lower number sorts first. */
interface RankedVersion {
  installed: InstalledVersion;
  projectRank: number;
  rootRank: number;
  requestRank: number;
  releaseRank: number;
  ageRank: number;
}

/**
 * Matches a release such as `3.12.1` or `ruby-3.2.2`, but not a prerelease or a name like `lts`.
 */
const RELEASE = /^(ruby-)?\d[\d.]*$/;
/** Matches the `ruby-` prefix and the `@gemset` suffix of a version such as `ruby-3.2.2@gemset`. */
const VERSION_AFFIXES = /^ruby-|@.*/g;

/** Returns the tool name and the version to use in a command such as `mise shell node@20.1.0`. */
export function nameVersion(installed: InstalledVersion, search: Search): VersionName {
  const { manager, tool = manager.tool, version } = installed;
  return { tool, version, ...manager.nameVersion?.(installed, search) };
}

/** Sorts the versions of one manager so that the best version to suggest comes first. */
export function sortByPreference(versions: InstalledVersion[], search: Search): InstalledVersion[] {
  if (versions.length < 2) return versions;
  const namedVersions = versions.map((installed) => ({
    installed,
    name: nameVersion(installed, search).version ?? '',
  }));
  const newestFirst = sortNewestFirst(namedVersions.map(({ name }) => name));
  const ranked = namedVersions.map(({ installed, name }): RankedVersion => {
    const { pinned, defaults } = readRequests(installed, search);
    return {
      installed,
      projectRank: installed.project ? 0 : 1,
      rootRank: findRoots(installed.manager, search).indexOf(installed.root),
      requestRank: findRequestRank([...pinned, ...defaults], name),
      releaseRank: RELEASE.test(name) ? 0 : 1,
      ageRank: newestFirst.indexOf(name),
    };
  });
  return ranked.sort(compareRanks).map(({ installed }) => installed);
}

function compareRanks(a: RankedVersion, b: RankedVersion): number {
  return (
    a.projectRank - b.projectRank ||
    a.rootRank - b.rootRank ||
    a.requestRank - b.requestRank ||
    a.releaseRank - b.releaseRank ||
    a.ageRank - b.ageRank
  );
}

/**
 * Returns the index of the first requested version that `version` matches.
 * Returns a huge number if none matches, so that `version` sorts last.
 */
function findRequestRank(requests: VersionRequest[], version: string): number {
  const index = requests.findIndex((request) => meetsRequest(version, request));
  return index < 0 ? Number.MAX_SAFE_INTEGER : index;
}

function meetsRequest(version: string, request: VersionRequest): boolean {
  if (request.mayBePartial) return matchesVersion(version, request.version);
  return version === request.version;
}

/**
 * Checks whether the manager would choose this version. The manager chooses the pinned version, or
 * its default version if nothing is pinned.
 */
export function isSelected(installed: InstalledVersion, search: Search): boolean {
  const { pinned, defaults } = readRequests(installed, search);
  const { version = '' } = nameVersion(installed, search);
  const requests = pinned.length > 0 ? pinned : defaults;
  return requests.some((request) => meetsRequest(version, request));
}

/**
 * Checks whether `name` is the main command of a tool whose version the project pins.
 * For example, `python` is the main command of Python, but `pip` is not.
 */
export function isPinnedTool(name: string, installed: InstalledVersion, search: Search): boolean {
  const isTool = toToolName(name) === nameVersion(installed, search).tool;
  return isTool && readRequests(installed, search).pinned.length > 0;
}

/**
 * Checks whether the user should switch from the command at `path` to the version `installed`.
 * Returns true if the project pins `installed`, unless `path` already has a pinned version.
 */
export function isPinnedOver(installed: InstalledVersion, path: string, search: Search): boolean {
  const { tool, version = '' } = nameVersion(installed, search);
  const { pinned } = readRequests(installed, search);
  if (!pinned.some((request) => meetsRequest(version, request))) return false;

  const fileVersion = tool ? findFileVersion(tool, path, search) : undefined;
  if (!fileVersion) return true;
  const pinnedNumbers = pinned.map((request) => request.version.replace(VERSION_AFFIXES, ''));
  // Compare in both directions, because the pin or the version in the path may be partial.
  // For example, the path `python3.11` matches a pinned `3.11.7`.
  return !pinnedNumbers.some(
    (number) => matchesVersion(fileVersion, number) || matchesVersion(number, fileVersion),
  );
}

function readRequests(installed: InstalledVersion, search: Search): Requests {
  const { manager, root } = installed;
  const { tool } = nameVersion(installed, search);
  return search.cached(`requests ${manager.name} ${root} ${installed.tool}`, () => {
    const query = { root, tool, toolDirectory: installed.tool };
    const mayBePartial = Boolean(manager.hasPartialVersions);
    const toRequests = (versions: string[] = []): VersionRequest[] =>
      versions.map((version) => ({ version, mayBePartial }));
    const ownPins = toRequests(manager.readPinned?.(query, search));
    return {
      pinned: ownPins.length > 0 ? ownPins : readAnyManagersPin(tool, search),
      defaults: toRequests(manager.readDefault?.(query, search)),
    };
  });
}

/**
 * Reads a tool's pinned versions from the nearest file such as .nvmrc or mise.toml.
 * The file may belong to any version manager.
 */
function readAnyManagersPin(tool: string | undefined, search: Search): VersionRequest[] {
  const pin = tool ? findPin(tool, search) : undefined;
  if (!pin || pin.isUnreadable) return [];
  // Ignore a file such as `~/.nvmrc`. It sets the user's default version, not a project's version.
  if (isHome(pin.directory, search)) return [];
  return pin.versions.map((version) => ({ version, mayBePartial: true }));
}
