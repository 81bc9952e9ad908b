// The entry point of the library. It is a CommonJS module that works with both `require` and
// `import`. Like the npm package `which`, it exports the `which` function itself.
import type { JsonDocument, LookupMatch, LookupResult } from './extras/explain/json-format';
import type { NpmOptions } from './library/npm-plan';
import { type WhichCallback, whichAsync, whichSync, whichWithCallback } from './library/npm-which';
import type { LookupOptions, PathResolver, ResolverSettings } from './library/types';

/**
 * Looks up the type of the property `Name` in the options type `Given`. For example,
 * `OptionValue<{ all: true }, 'all'>` is `true`. An omitted option gives `false`.
 */
type OptionValue<Given, Name extends string> = Given extends { [_ in Name]: infer Value }
  ? Value
  : false;
type Paths<All> = All extends true ? string[] : string;
type NotFound<Nothrow> = Nothrow extends true ? null : never;
/**
 * The result type of `which()` for the options type `Given`. It is a string, or an array of strings
 * with `all: true`. With `nothrow: true`, it can also be `null`.
 */
type Found<Given> = Paths<OptionValue<Given, 'all'>> | NotFound<OptionValue<Given, 'nothrow'>>;
type Callback<Given> = (
  error: Error | null,
  found: Paths<OptionValue<Given, 'all'>> | undefined,
) => void;

/**
 * Finds a command on PATH and passes its path to the callback, like versions 1 and 2 of the npm
 * package `which`. If the command is not found, the callback gets an error with `code: 'ENOENT'`.
 */
function which(name: string, callback: Callback<null>): void;
/**
 * Finds a command and passes its path to the callback, or an array of paths with `all: true`.
 * If the command is not found, the callback gets an error with `code: 'ENOENT'`, even with
 * `nothrow`.
 */
function which<Given extends which.Options | null | undefined>(
  name: string,
  options: Given,
  callback: Callback<Given>,
): void;
/**
 * Finds a command on PATH, like the npm package `which`. Resolves to the path of the first match,
 * or to an array of all matches with `all: true`. If the command is not found, rejects with an
 * error with `code: 'ENOENT'`, or resolves to `null` with `nothrow: true`.
 *
 * @example
 * await which('sh', { path: '/bin' }); // '/bin/sh'
 */
function which<Given extends which.Options>(
  name: string,
  options?: Given | null,
): Promise<Found<Given>>;
function which(
  name: string,
  optionsOrCallback?: unknown,
  lastArgument?: unknown,
): Promise<unknown> | undefined {
  const omitsOptions = typeof optionsOrCallback === 'function';
  const options: NpmOptions = omitsOptions ? {} : (optionsOrCallback ?? {});
  const callback = omitsOptions ? optionsOrCallback : lastArgument;
  if (typeof callback !== 'function') return whichAsync(name, options);
  whichWithCallback(name, options, callback as WhichCallback);
  return undefined;
}

namespace which {
  /**
   * Finds a command on PATH synchronously. Returns the path of the first match, or an array of all
   * matches with `all: true`. If the command is not found, throws an error with `code: 'ENOENT'`,
   * or returns `null` with `nothrow: true`.
   *
   * @example
   * which.sync('no-such-tool', { nothrow: true }); // null
   */
  export function sync<Given extends Options>(name: string, options?: Given | null): Found<Given> {
    return whichSync(name, options ?? {}) as Found<Given>;
  }

  /**
   * Creates a resolver that finds and explains commands by the same rules as the `which` command.
   * The resolver can search another file system, and can apply the rules of another platform.
   *
   * @example
   * const resolver = createResolver({ path: '/bin', cache: true });
   * resolver.find('sh'); // '/bin/sh'
   */
  export function createResolver(options?: ResolverOptions): Resolver {
    // biome-ignore lint/style/noRestrictedGlobals: The resolver is loaded on demand, because most callers never use it.
    const resolver: typeof import('./library/create-resolver') = require('./library/create-resolver');
    return resolver.createResolver(options);
  }

  /** Describes the options of `which()` and `which.sync()`. */
  export type Options = NpmOptions;
  /** Describes the object that `createResolver()` returns. */
  export type Resolver = PathResolver;
  /** Describes the options of `createResolver()`. */
  export type ResolverOptions = ResolverSettings;
  /** Describes the options of the resolver methods `find`, `findAll` and `require`. */
  export type FindOptions = LookupOptions;

  // The next five types keep code compiling if it was written for `@types/which` version 1 or 2.

  /** The options for calling `which()` with a callback. `nothrow` has no effect in that form. */
  export type AsyncOptions = Omit<Options, 'nothrow'>;
  /** Options with `all: true`. The result is an array of all matches. */
  export type OptionsAll = AsyncOptions & { all: true };
  /** Options without `all: true`. The result is the first match only. */
  export type OptionsFirst = AsyncOptions & { all?: false | undefined };
  /** Options with `nothrow: true`. A command that is not found gives `null`. */
  export type OptionsNoThrow = Options & { nothrow: true };
  /** Options without `nothrow: true`. A command that is not found causes an error. */
  export type OptionsThrow = Options & { nothrow?: false | undefined };

  /** Describes the JSON document that `which --json` prints. */
  export type Report = JsonDocument;
  /** Describes the result for one command name, as `resolver.explain()` returns it. */
  export type Result = LookupResult;
  /** Describes one thing that a command name refers to, such as a file or an alias. */
  export type Match = LookupMatch;
  /** One problem or note that `--explain` reports about a command. */
  export type Finding = Result['findings'][number];
}

export = which;
