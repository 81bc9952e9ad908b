// Builds the list of paths to try for a command. The search rules and the format of the paths match
// the npm package `which`.
import type { Platform } from '../core/resolver/platform';
import { isEmptyOrDots, type ScanPlan } from '../core/resolver/scan';
import type { System } from '../core/resolver/system';

export interface NpmOptions {
  /** If true, the result is an array of all matches instead of only the first match. */
  all?: boolean | undefined;
  /**
   * If true, a command that is not found gives `null` instead of an error. This option is ignored
   * if a callback is passed.
   */
  nothrow?: boolean | undefined;
  /** Sets the directories to search instead of PATH, such as `/usr/bin:/bin`. */
  path?: string | null | undefined;
  /** Sets the file extensions to try on Windows instead of PATHEXT, such as `.EXE;.CMD`. */
  pathExt?: string | null | undefined;
  /**
   * Sets the separator in `path` and `pathExt`. The default is `;` on Windows and `:` elsewhere.
   */
  delimiter?: string | undefined;
  /** Another name for `delimiter`. Versions 1 and 2 of the npm package `which` use this name. */
  colon?: string | undefined;
}

const DEFAULT_EXTENSIONS = ['.EXE', '.CMD', '.BAT', '.COM'];
/**
 * Tests whether any path in a list such as `:/bin:/usr//bin` needs normalizing. It matches relative
 * paths, and paths with an empty, `.` or `..` segment. The list must start with a colon.
 */
const NEEDS_NORMALIZING = /:[^/]|\/\.{0,2}[/:]/;
/** Matches a PATH entry in double quotes, such as `"C:\Program Files"`. */
const QUOTED_ENTRY = /^"(.*)"$/;

/** Returns the directories and extensions that the npm package `which` would try for `name`. */
export function createNpmPlan(
  name: string,
  options: NpmOptions,
  system: System,
  platform: Platform,
): ScanPlan {
  const { paths } = platform;
  const searchPath = options.path ?? system.env('PATH');
  const delimiter = chooseDelimiter(options, paths.delimiter);
  const isWindows = system.os === 'win32';
  const isPath = name.includes('/') || name.includes(paths.sep);
  const entries = isPath ? [''] : (searchPath || '').split(delimiter);
  const extensions = isWindows ? listWindowsExtensions(name, options, system) : [''];
  const baseName = isPath || isWindows ? paths.basename(name) : name;
  // Normalizing a path takes as long as the file system check itself. To save that time, detect the
  // common case in which PATH and the command name are already normalized.
  const isNormalized =
    !isWindows &&
    !isPath &&
    delimiter === ':' &&
    !NEEDS_NORMALIZING.test(`:${searchPath}:/${name}/`);

  return {
    directories: isWindows && !isPath ? [system.cwd(), ...entries] : entries,
    // List only the extensions, such as `.EXE`, because `join` below adds the command name.
    // The names '', `.` and `..` are never commands, so there is nothing to try for them.
    fileNames: isEmptyOrDots(baseName) ? [] : extensions,
    join: (entry, extension) =>
      isNormalized ? `${entry}/${name}` : joinAndNormalize(entry, name, platform) + extension,
  };
}

function chooseDelimiter(options: NpmOptions, defaultDelimiter: string): string {
  return options.delimiter ?? (options.colon || defaultDelimiter);
}

/**
 * Joins a PATH entry and a command name, and normalizes the result. If the entry is empty and the
 * name starts with `./`, as in `./run`, the result keeps the `./`.
 */
function joinAndNormalize(entry: string, name: string, { paths }: Platform): string {
  const directory = entry.startsWith('"') ? entry.replace(QUOTED_ENTRY, '$1') : entry;
  if (directory) return paths.join(directory, name);
  const startsWithDot = name.startsWith('./') || name.startsWith(`.${paths.sep}`);
  const prefix = startsWithDot ? name.slice(0, 2) : '';
  return prefix + paths.join(name);
}

/**
 * Returns the extensions to append to `name` on Windows, such as `.EXE`. An empty string in the
 * list means that `name` is also tried without adding an extension.
 */
function listWindowsExtensions(name: string, options: NpmOptions, system: System): string[] {
  const delimiter = chooseDelimiter(options, ';');
  const pathExt = (options.pathExt ?? system.env('PATHEXT')) || DEFAULT_EXTENSIONS.join(delimiter);
  // Each extension is also tried in lower case, because a directory can be case-sensitive.
  const extensions = pathExt
    .split(delimiter)
    .flatMap((extension) => [extension, extension.toLowerCase()]);
  if (name.includes('.')) extensions.unshift('');
  // Keep only the candidates that end in an extension from PATHEXT. The npm package `which` ignores
  // the `delimiter` option for this check and always splits at `;`, so we do the same.
  const executableEndings = pathExt.toLowerCase().split(';');
  return [...new Set(extensions)].filter((extension) => {
    const fileName = (name + extension).toLowerCase();
    return executableEndings.some((ending) => fileName.endsWith(ending));
  });
}
