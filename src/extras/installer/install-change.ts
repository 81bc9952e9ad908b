// Describes what a run of --install changed, by comparing the installed files before and after it.

import type { Search } from '../../core/resolver/search';
import { shQuote } from '../quote';
import { quotePath } from './quote-path';

/** A snapshot of the installed files, taken before or after --install runs to see what changed. */
export interface InstallState {
  /** The installed version, or undefined if the installed package.json is missing or malformed. */
  version: string | undefined;
  /** A checksum of the installed package. It distinguishes two builds with the same version. */
  packageChecksum: string;
  /** A checksum of the generated files: the shell code, the `which-ts` script and the man page. */
  generatedChecksum: string;
  launcherText: string;
}

interface InstallRun {
  /** The install directory, such as ~/.local/share/which-ts. */
  root: string;
  /** The path of Node that this run of --install wrote into the shell code. */
  node: string;
  before: InstallState | undefined;
  after: InstallState | undefined;
}

/** Returns the first line that --install prints, such as "Installed which-ts in DIRECTORY". */
export function describeChange({ root, node, before, after }: InstallRun, search: Search): string {
  const subject = `which-ts in ${quotePath(root, search)}`;
  if (!before || !after) return `Installed ${subject}`;
  if (before.version && after.version && before.version !== after.version) {
    const verb = chooseVerb(before.version, after.version);
    return `${verb} ${subject} from ${before.version} to ${after.version}`;
  }
  if (before.packageChecksum !== after.packageChecksum) {
    return `Replaced ${subject} with another build`;
  }
  if (before.generatedChecksum === after.generatedChecksum) {
    return `${subject} is already up to date`;
  }
  const usedAnotherNode =
    before.launcherText !== '' && !before.launcherText.includes(shQuote(node));
  if (usedAnotherNode) return `Refreshed ${subject} to use the Node at ${quotePath(node, search)}`;
  return `Refreshed the shell code, launcher and manual of ${subject}`;
}

/**
 * Returns "Upgraded" or "Downgraded" by comparing the major, minor and patch numbers. Returns
 * "Changed" if those numbers are equal, as they are for 1.0.0-rc.1 and 1.0.0.
 */
function chooseVerb(oldVersion: string, newVersion: string): string {
  const oldNumbers = parseVersion(oldVersion);
  for (const [index, newNumber] of parseVersion(newVersion).entries()) {
    const oldNumber = oldNumbers[index] ?? 0;
    if (newNumber > oldNumber) return 'Upgraded';
    if (newNumber < oldNumber) return 'Downgraded';
  }
  return 'Changed';
}

function parseVersion(version: string): number[] {
  return version.split(/[.+-]/, 3).map(Number);
}
