import type { SearchOptions } from '../../core/resolver/search-options';
import type { InitTarget } from '../../extras/shell-function/targets';
import type { OutputOptions } from '../output/options';

/** A parsed command line. Each option is stored under its long name in camel case. */
export interface Request extends SearchOptions, OutputOptions {
  names: string[];
  skipAlias?: boolean;
  readFunctions?: boolean;
  skipFunctions?: boolean;
  init?: InitTarget;
  install?: boolean;
  uninstall?: boolean;
  /** True if --shell was given, which asks for aliases and builtins even in a pipe. */
  shell?: boolean;
  /** The file descriptor on which the shell function sends the state of the calling shell. */
  liveShell?: string;
}
