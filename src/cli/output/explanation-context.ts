// Defines the settings, such as colors and line width, for formatting the output of --explain.

import type { Search } from '../../core/resolver/search';
import type { Explained } from '../../extras/explain/explain';
import type { Palette } from './color';

export interface FormatContext {
  search: Search;
  palette: Palette;
  /** The column at which lines are wrapped. */
  width: number;
  /** Returns a shell command that fixes the given problem, if there is a safe one. */
  formatFixCommand: Explained['formatFix'];
  /** Maps the name of each shell function to the file that defined the function. */
  functionSources: Explained['origins'];
}

export const INDENT = '  ';
export const DOUBLE_INDENT = '    ';
