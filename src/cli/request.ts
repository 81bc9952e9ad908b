import type { SearchOptions } from '../resolver/options';

/** What a command line asks for. The fields are the options' names in camel case. */
export interface Request extends SearchOptions {
  names: string[];
  all?: boolean;
  readAlias?: boolean;
  skipAlias?: boolean;
  readFunctions?: boolean;
  skipFunctions?: boolean;
  silent?: boolean;
  glob?: boolean;
}
