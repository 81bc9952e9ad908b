import type { AbbreviateOptions } from '../resolver/abbreviate';
import type { SearchOptions } from '../resolver/search';

/** What a command line asks for. The fields are the options' names in camel case. */
export interface Request extends SearchOptions, AbbreviateOptions {
  names: string[];
  all?: boolean;
  readAlias?: boolean;
  skipAlias?: boolean;
  readFunctions?: boolean;
  skipFunctions?: boolean;
  silent?: boolean;
}
