import type { SearchOptions } from '../../resolver/search-options';
import type { InitTarget } from '../../shell/targets';
import type { COLOR_MODES } from './option-table';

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
  explain?: boolean;
  json?: boolean;
  color?: (typeof COLOR_MODES)[number];
  init?: InitTarget;
  install?: boolean;
  uninstall?: boolean;
  shell?: boolean;
  liveShell?: string;
}
