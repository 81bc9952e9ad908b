// One CommonJS module for `require` and `import` alike, whose value is the function itself.

import { createResolver as create } from './library/create-resolver';
import type { NpmOptions } from './library/npm-plan';
import { whichAsync, whichSync } from './library/npm-which';
import type { LookupOptions, PathResolver, ResolverSettings } from './library/types';
import type { JsonDocument, LookupMatch, LookupResult } from './lookup/published';

/** The type of one option's value, where leaving it out counts as false. */
type Setting<Given, Name extends string> = Given extends { [_ in Name]: infer Value }
  ? Value
  : false;
type Paths<All> = All extends true ? string[] : string;
type Miss<Nothrow> = Nothrow extends true ? null : never;
type Found<Given> = Paths<Setting<Given, 'all'>> | Miss<Setting<Given, 'nothrow'>>;

/** Finds a command on PATH, as the npm package `which` does. */
function which<Given extends which.Options>(name: string, options?: Given): Promise<Found<Given>> {
  return whichAsync(name, options) as Promise<Found<Given>>;
}

namespace which {
  export function sync<Given extends Options>(name: string, options?: Given): Found<Given> {
    return whichSync(name, options) as Found<Given>;
  }

  /** Gives the rules of the `which` command, on any file system and for any platform. */
  export const createResolver: (options?: ResolverOptions) => Resolver = create;

  export type Options = NpmOptions;
  export type Resolver = PathResolver;
  export type ResolverOptions = ResolverSettings;
  export type FindOptions = LookupOptions;

  /** What `which --json` prints. */
  export type Report = JsonDocument;
  export type Result = LookupResult;
  export type Match = LookupMatch;
  export type Finding = Result['findings'][number];
}

export = which;
