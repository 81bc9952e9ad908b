// The project pins a version, and that is what runs, or visibly is not.
import { findCorepackPin } from '../../managers/corepack';
import { findPin, lacksPinnedVersion, meetsPin, visibleVersion } from '../../managers/pins';
import { recognizeShim } from '../../managers/recognize';
import type { Search } from '../../resolver/search';
import { displayPath, formatList } from '../common/display';
import { type Diagnosis, note } from '../common/finding';

/** `program` is the file that runs in the end. A miss has none. */
export function checkPin(name: string, program: string | undefined, search: Search): Diagnosis[] {
  const pin = findPin(name, search);
  if (!pin) return [];
  const { tool, versions, path, manager } = pin;
  const say = (rest: string): Diagnosis[] => [
    note(
      'pinned-version',
      path,
      `${displayPath(path, search)} pins ${displayPath(tool, search)} ${formatList(versions)}, ${rest}`,
    ),
  ];
  const version = program && visibleVersion(tool, program, search);
  if (version) return meetsPin(version, pin) ? [] : say(`but this is ${version}`);

  // /usr/bin/node may well be that version. Only for a manager that would have switched is its lack the cause.
  const shimOf = program && recognizeShim(program, search)?.manager;
  const isUpToManager = !program || (manager.pins?.isAutomatic && (shimOf ?? manager) === manager);
  return isUpToManager && lacksPinnedVersion(pin, search)
    ? say(`which ${manager.name} has not installed`)
    : [];
}

export function checkCorepack(program: string, search: Search): Diagnosis[] {
  const pin = findCorepackPin(program, search);
  // Corepack lets npm run in any project.
  if (!pin || (pin.asked === 'npm' && pin.pinned !== 'npm')) return [];
  const { path, asked, pinned, version } = pin;
  const pins = `${displayPath(path, search)} pins ${pinned} ${version}`;
  const outcome =
    asked === pinned ? 'and Corepack runs that' : `so Corepack may refuse to run ${asked} here`;
  return [note('pinned-version', path, `${pins}, ${outcome}`)];
}
