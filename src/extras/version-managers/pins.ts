// Finds the version of a tool that the current project pins, in a file such as .nvmrc or mise.toml.
// Also compares the pinned version with the version number in a command's path.
import { readByteOrderMark } from '../../core/bytes';
import { decodeText } from '../../core/definitions/decode-text';
import type { Search } from '../../core/resolver/search';
import { fileSize, isSameFile } from '../file-queries/file-queries';
import { ASDF_PLUGIN_NAMES } from './asdf';
import { MANAGERS } from './list';
import type { Manager, PinRules } from './manager';
import { listCwdAndAncestors } from './selection';

export interface Pin {
  tool: string;
  /** The acceptable versions, each of which is full or partial: `20.1.0`, `20.1` or `20`. */
  versions: string[];
  /** The path of the file that pins the versions. */
  path: string;
  /** The directory that the pin applies to. */
  directory: string;
  manager: Manager;
  /** True if the manager cannot read the file, because the file is UTF-16 rather than UTF-8. */
  isUnreadable: boolean;
}

/** An existing file in which a project may pin versions, such as .nvmrc. */
interface PinFile {
  directory: string;
  /** The path of the file relative to `directory`, such as `.config/mise.toml`. */
  file: string;
  manager: Manager;
  rules: PinRules;
}

const MAX_PIN_FILE_BYTES = 2 ** 16;
/**
 * The length of a UTF-16 byte-order mark. Reading only two bytes cannot match UTF-8's longer mark.
 */
const UTF16_MARK_BYTES = 2;
/** Matches a version of one to three numbers, such as `20` or `v20.1.0`. */
const NUMERIC_VERSION = /^v?\d{1,9}(\.\d{1,9}){0,2}$/;
/** The placeholder for a pinned version that is not a number, such as `lts/iron`. */
const UNKNOWN_VERSION = '';
/** Other names that a tool commonly has in install paths, such as `nodejs` for `node`. */
const TOOL_ALIASES = new Map([['node', ['nodejs']]]);

/**
 * Finds which version of the command `name` the project pins, in a file such as .nvmrc.
 * The nearest file wins. Returns undefined if the version is not a number (`lts/iron`), or if two
 * files in the same directory pin different versions.
 */
export function findPin(name: string, search: Search): Pin | undefined {
  const tool = toToolName(name);
  return search.cached(`pin of ${tool}`, () => readPin(tool, search));
}

function readPin(tool: string, search: Search): Pin | undefined {
  const candidates: (PinFile & { versions: string[] })[] = [];
  for (const pinFile of listPinFiles(search)) {
    const versions = readVersions(pinFile, tool, search);
    if (versions) candidates.push({ ...pinFile, versions: versions.map(normalizeVersion) });
  }
  const [nearest, ...others] = candidates;
  if (!nearest) return undefined;

  const { directory, file, manager, rules, versions } = nearest;
  const path = search.platform.paths.join(directory, file);
  const isUtf16 = readByteOrderMark(search.system.files.read(path, UTF16_MARK_BYTES)) !== undefined;
  const isUnreadable = isUtf16 && !rules.readsUtf16;
  const pin = { tool, versions, path, directory, manager, isUnreadable };
  if (isUnreadable) return pin;

  if (versions.length === 0 || versions.includes(UNKNOWN_VERSION)) return undefined;
  const hasConflict = others.some(
    (other) => other.directory === directory && other.versions.join() !== versions.join(),
  );
  return hasConflict ? undefined : pin;
}

function normalizeVersion(version: string): string {
  return NUMERIC_VERSION.test(version) ? version.replace('v', '') : UNKNOWN_VERSION;
}

/** Lists the files that may pin versions, from the working directory upward. */
function listPinFiles(search: Search): PinFile[] {
  return search.cached('pin files', () =>
    listCwdAndAncestors(search).flatMap((directory) => listPinFilesIn(directory, search)),
  );
}

function listPinFilesIn(directory: string, search: Search): PinFile[] {
  const pinFiles: PinFile[] = [];
  for (const manager of MANAGERS) {
    const rules = manager.pins;
    if (!rules) continue;
    for (const file of rules.files) {
      const exists = fileSize(`${directory}/${file}`, search) !== undefined;
      if (exists) pinFiles.push({ directory, file, manager, rules });
    }
  }
  return pinFiles;
}

/**
 * Returns the versions that a file pins for a tool, or undefined if the file does not mention the
 * tool. Returns `[]` if the file is too large or malformed, which means that the pin is unknown.
 */
function readVersions(pinFile: PinFile, tool: string, search: Search): string[] | undefined {
  const { directory, file, rules } = pinFile;
  const path = `${directory}/${file}`;
  const bytes = search.cached(`pin ${path}`, () =>
    search.system.files.read(path, MAX_PIN_FILE_BYTES + 1),
  );
  if (bytes.length > MAX_PIN_FILE_BYTES) return [];
  try {
    return rules.read(decodeText(bytes), tool, file, search);
  } catch {
    return [];
  }
}

/**
 * Returns the version of the command at `path`, if the path shows the version. The Node that runs
 * which-ts is the one file whose version we know wherever it is installed.
 */
export function findFileVersion(name: string, path: string, search: Search): string | undefined {
  const { runningNode } = search.system;
  const versionInPath = findVersionInPath(name, path, search);
  if (versionInPath || name !== 'node' || !runningNode) return versionInPath;
  const isRunningNode = isSameFile(path, runningNode.path, search);
  return isRunningNode ? runningNode.version : undefined;
}

/**
 * Returns the version number that follows the tool's name in the real path of a command.
 * Examples are `node/v20.1.0/bin/node`, `julia-1.10.4/bin/julia` and `bin/python3.11`.
 */
function findVersionInPath(name: string, path: string, { system }: Search): string | undefined {
  // The name becomes part of a regular expression, so it must not contain special characters.
  if (!/^[\w-]+$/.test(name)) return undefined;
  const realPath = (system.files.realPath(path) ?? path).replaceAll('\\', '/');
  const toolName = `[/.](?:${listNamesInPaths(toToolName(name)).join('|')})`;
  // `separator` matches the text between the tool's name and its version, in paths such as
  // `node-v20.1.0`, `node@20/20.1.0` and `pyenv/versions/3.12.1`.
  const separator = '(?:@[\\d.]+|[-/]versions)?[-/]?v?';
  const version = '(\\d+(?:\\.\\d+){1,2})(?=[/_-]|$)';
  return new RegExp(toolName + separator + version).exec(realPath)?.[1];
}

/** Lists the words that can stand for a tool in a path, such as `python` and `pyenv` for Python. */
function listNamesInPaths(tool: string): string[] {
  const names = [tool, ...(TOOL_ALIASES.get(tool) ?? [])];
  for (const manager of MANAGERS) {
    if (manager.tool === tool && manager.toolNameInPaths) names.push(manager.toolNameInPaths);
  }
  return names;
}

/**
 * Checks whether the directory name `name` refers to `tool`. For example, `nodejs` means `node`.
 */
export function isNameOf(tool: string, name: string): boolean {
  return name === tool || name === ASDF_PLUGIN_NAMES.get(tool);
}

/** Converts a command name to the tool name that version managers use: `python3` to `python`. */
export function toToolName(name: string): string {
  return name === 'python3' ? 'python' : name;
}

/**
 * Checks whether `version` definitely matches none of the pinned versions. Returns false for a
 * partial version that might match. For example, `3.11` might be the pinned `3.11.7`.
 */
export function rulesOut(pin: Pin, version: string): boolean {
  const mayBePinned = pin.versions.some((pinned) => matchesVersion(pinned, version));
  return !meetsPin(version, pin) && !mayBePinned;
}

/** Checks whether a version satisfies a pin, as `v20.1.0` satisfies a pin of `20`. */
export function meetsPin(version: string, { versions }: Pin): boolean {
  const number = version.replace(/^v/, '');
  return versions.some((pinned) => matchesVersion(number, pinned));
}

/**
 * Checks whether `version` matches `request`, which is a full or partial version number.
 * For example, `20.1.0` matches `20`, but not `2`.
 */
export function matchesVersion(version: string, request: string): boolean {
  return version === request || version.startsWith(`${request}.`);
}

/**
 * Checks whether a command has a version that the project does not allow, as
 * `node/v18.2.0/bin/node` does if .nvmrc says `20`.
 */
export function breaksPin(name: string, path: string, search: Search): boolean {
  const pin = findPin(name, search);
  if (!pin || pin.isUnreadable) return false;
  const version = findFileVersion(pin.tool, path, search);
  return version !== undefined && rulesOut(pin, version);
}
