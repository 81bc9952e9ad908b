import { CALLERS, CWD_MODES } from '../../resolver/search-options';
import type { Completable } from '../../shell/completions';
import { INIT_TARGETS } from '../../shell/targets';
import { COLOR_MODES } from '../output/options';

/** The one option table: parsing, --help, completions and the check on the manual all read it. */
export type OptionSpec = Completable;

/** Any unique prefix stands for one of these. The order is that of GNU's ambiguity message. */
export const GNU_OPTIONS: readonly OptionSpec[] = [
  { long: 'help', help: 'show this help' },
  { long: 'version', letters: 'vV', help: 'show the version' },
  { long: 'skip-dot', help: 'skip relative PATH entries and relative names' },
  { long: 'skip-tilde', help: 'skip ~ entries and matches under your home' },
  { long: 'show-dot', help: 'print ./rest for a match from a dot entry' },
  { long: 'show-tilde', help: 'print ~/rest for a match under your home' },
  { long: 'tty-only', help: 'off a terminal, turn off later dot and tilde options' },
  { long: 'all', letters: 'a', help: 'print every match, in PATH order' },
  { long: 'read-alias', letters: 'i', help: 'read aliases from stdin' },
  { long: 'skip-alias', help: 'ignore aliases' },
  { long: 'read-functions', help: 'read shell functions from stdin' },
  { long: 'skip-functions', help: 'ignore shell functions' },
];

/** These need their full spelling, so that they never make a GNU prefix ambiguous. */
const OWN_OPTIONS: readonly OptionSpec[] = [
  { long: 'silent', letters: 's', help: 'print nothing, only set the status' },
  { long: 'path', value: 'LIST', help: 'search LIST instead of PATH' },
  { long: 'canonical', help: 'resolve symlinks; print each real file once' },
  { long: 'glob', help: 'take the names as patterns with *, ?, [a-z], [!x]' },
  { long: 'cwd-mode', value: 'MODE', choices: CWD_MODES, help: 'search the working directory' },
  { long: 'workspace', help: 'on a miss, try node_modules/.bin and the tree below' },
  { long: 'caller', value: 'SHELL', choices: CALLERS, help: 'whose rules hold on Windows' },
  { long: 'explain', letters: 'e', help: 'say what runs and why; without a name, check PATH' },
  { long: 'check', help: 'explain only the names that are missing or broken' },
  { long: 'json', help: 'print one JSON document' },
  { long: 'color', value: 'WHEN', choices: COLOR_MODES, bare: 'always', help: 'use colour' },
  {
    long: 'init',
    value: 'SHELL',
    choices: INIT_TARGETS,
    help: 'print a faster, shell-aware which',
  },
  { long: 'shell', help: 'report aliases and builtins, even in a pipe' },
  { long: 'install', help: 'set which-ts up for this user, or upgrade it' },
  { long: 'uninstall', help: 'remove what --install wrote' },
];

const COMMON = ['all', 'silent', 'explain', 'check', 'json', 'read-alias'];
/** In the order of --help: the common ones, then ours, then the rest of GNU's. */
export const PUBLIC_OPTIONS: readonly OptionSpec[] = [...OWN_OPTIONS, ...GNU_OPTIONS].sort(
  (a, b) => rank(a) - rank(b),
);

function rank({ long }: OptionSpec): number {
  return [...COMMON, long].indexOf(long);
}

/** Also what the shell code of --init passes. Saved copies of that code rely on it. */
export const OPTIONS: readonly OptionSpec[] = [
  ...PUBLIC_OPTIONS,
  { long: 'live-shell', value: 'FD', choices: ['0', '3'], help: 'read a report' },
];
