// Declares the public types of `createResolver`. The doc comments ship in the package's typings.

import type { SearchOptions } from '../core/resolver/search-options';
import type { LookupResult } from '../extras/explain/json-format';

export interface LookupOptions extends SearchOptions {
  /** If true, ignores any cached result, searches the file system again and updates the cache. */
  fresh?: boolean | undefined;
}

interface ListOptions extends LookupOptions {
  /** If true, the result includes every match of a command instead of only the first match. */
  all?: boolean | undefined;
}

/** Configures a resolver. Search options such as `path` become the defaults for every call. */
export interface ResolverSettings extends SearchOptions {
  /** Sets the working directory for relative paths. The default is `process.cwd()`. */
  cwd?: string | undefined;
  /** Sets the directory that `~` stands for. The default is the current user's home directory. */
  home?: string | undefined;
  /**
   * Selects the lookup rules: `'win32'` for Windows, and any other value for POSIX.
   * The default is `process.platform`.
   */
  platform?: string | undefined;
  /**
   * Sets the file system to search: a memfs volume, or any other object with the synchronous
   * methods of `node:fs`. For `platform: 'win32'`, store `C:\bin` in the volume as `/C:/bin`.
   */
  fs?: object | undefined;
  /**
   * Turns on caching of successful `find`, `findAll` and `require` calls. A number sets the maximum
   * number of cached results, and `true` means 64. Caching is off by default.
   * The cache does not notice changes to files. Pass `fresh: true` to a call to search again.
   */
  cache?: boolean | number | undefined;
}

/** Finds commands by the same rules as the `which` command. All methods are synchronous. */
export interface PathResolver {
  /** Returns the path of the file that would run, or `null` if the command is not found. */
  find(name: string, options?: LookupOptions): string | null;
  /** Returns the paths of all matches in search order, like `which -a`. The array may be empty. */
  findAll(name: string, options?: LookupOptions): string[];
  /**
   * Returns the path of the file that would run. If the command is not found, throws an error with
   * `code: 'ENOENT'` and a `directories` array that lists the directories that were searched.
   */
  require(name: string, options?: LookupOptions): string;
  /**
   * Returns the path of each command whose name matches a shell pattern such as `python3*`.
   * The paths are sorted by command name.
   */
  glob(pattern: string, options?: ListOptions): string[];
  /**
   * Explains which file would run, or why the command is not found or would not start. The result
   * has the same format as one item of `results` in the output of `which --explain --json`.
   */
  explain(name: string, options?: ListOptions): LookupResult;
}
