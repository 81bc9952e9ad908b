import type { SearchOptions } from '../../resolver/search-options';
import type { InitTarget } from '../../shell/targets';
import type { OutputOptions } from '../output/options';

/** What a command line asks for. The fields are the options' names in camel case. */
export interface Request extends SearchOptions, OutputOptions {
  names: string[];
  skipAlias?: boolean;
  readFunctions?: boolean;
  skipFunctions?: boolean;
  init?: InitTarget;
  install?: boolean;
  uninstall?: boolean;
  shell?: boolean;
  liveShell?: string;
}
