// The version that the project around the working directory pins for a tool.
import { fileSize } from '../resolver/disk';
import type { Search } from '../resolver/search';
import { MANAGERS } from './list';
import type { Manager, PinRules } from './manager';
import { findRoots } from './recognize';
import { directoriesUpward } from './selection';

interface Pin {
  tool: string;
  /** Each is `20`, `20.1` or `20.1.0`, and any one of them will do. */
  versions: string[];
  path: string;
  manager: Manager;
}

interface PinFile {
  directory: string;
  file: string;
  manager: Manager;
  rules: PinRules;
}

const LARGEST_FILE = 2 ** 16;
const PLAIN_VERSION = /^v?\d{1,9}(\.\d{1,9}){0,2}$/;

/** The nearest pin. Undefined for one that cannot be judged, such as `lts/*`, or where two files disagree. */
export function findPin(name: string, search: Search): Pin | undefined {
  const tool = name === 'python3' ? 'python' : name;
  return search.remember(`pin of ${tool}`, () => readPin(tool, search));
}

function readPin(tool: string, search: Search): Pin | undefined {
  const pins = listPinFiles(search).flatMap((one) => {
    const versions = readVersions(one, tool, search)?.map((version) =>
      PLAIN_VERSION.test(version) ? version.replace('v', '') : '',
    );
    return versions ? { ...one, versions } : [];
  });
  const [first, ...others] = pins;
  if (!first || first.versions.length === 0 || first.versions.includes('')) return undefined;
  const { directory, file, manager, versions } = first;
  if (others.some((one) => one.directory === directory && one.versions.join() !== versions.join()))
    return undefined;
  return { tool, versions, path: search.platform.paths.join(directory, file), manager };
}

/** The version in a path such as `~/.nvm/versions/node/v20.1.0/bin/node`. */
export function visibleVersion(tool: string, path: string, { system }: Search): string | undefined {
  // The name goes into an expression.
  if (!/^[\w-]+$/.test(tool)) return undefined;
  const real = (system.files.realPath(path) ?? path).replaceAll('\\', '/');
  const parents = [
    `${tool}/v?`,
    `${tool}-v`,
    `${tool}-versions/v`,
    ...(tool === 'node' ? ['nodejs/', 'node@\\d+/', 'nodenv/versions/', 'nvm/v'] : []),
  ];
  return new RegExp(`[/.](?:${parents.join('|')})(\\d+\\.\\d+\\.\\d+)[/_-]`).exec(real)?.[1];
}

export function meetsPin(version: string, { versions }: Pin): boolean {
  return versions.some((pinned) => `${version.replace(/^v/, '')}.`.startsWith(`${pinned}.`));
}

export function breaksPin(name: string, path: string, search: Search): boolean {
  const pin = findPin(name, search);
  const version = pin && visibleVersion(pin.tool, path, search);
  return Boolean(pin && version && !meetsPin(version, pin));
}

/** True only if the manager is there, and lacks that version. */
export function lacksPinnedVersion(pin: Pin, search: Search): boolean {
  const installs = findRoots(pin.manager, search).map(
    (root) => `${root}/${pin.manager.pins?.installs(pin.tool)}`,
  );
  const installed = installs.flatMap((directory) => search.system.files.list(directory));
  return installs.length > 0 && !installed.some((version) => meetsPin(version, pin));
}

function listPinFiles(search: Search): PinFile[] {
  return search.remember('pin files', () =>
    directoriesUpward(search).flatMap((directory) =>
      MANAGERS.flatMap((manager) => {
        const rules = manager.pins;
        const files = rules?.files.filter(
          (file) => fileSize(`${directory}/${file}`, search) !== undefined,
        );
        return rules && files ? files.map((file) => ({ directory, file, manager, rules })) : [];
      }),
    ),
  );
}

/** A huge or malformed file pins nothing that can be judged. */
function readVersions(
  { directory, file, rules }: PinFile,
  tool: string,
  search: Search,
): string[] | undefined {
  const path = `${directory}/${file}`;
  const bytes = search.remember(`pin ${path}`, () =>
    search.system.files.read(path, LARGEST_FILE + 1),
  );
  try {
    const versions = rules.read(bytes.toString().replace(/^\ufeff/, ''), tool, file);
    return bytes.length > LARGEST_FILE ? [] : versions;
  } catch {
    return [];
  }
}
