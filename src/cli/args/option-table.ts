// Defines every command-line option. The parser, --help and the shell completions all read this
// table, and a test checks the manual against it.
import { CALLERS, CWD_MODES } from '../../core/resolver/search-options';
import type { Completable } from '../../extras/shell-function/completions';
import { INIT_TARGETS } from '../../extras/shell-function/targets';
import { COLOR_MODES } from '../output/options';
import type { Request } from './request';

/**
 * The definition of one option. The `help` text is also placed between double quotes in the zsh
 * completion script, so the text must not contain `"`, `$`, backticks or backslashes.
 */
export interface OptionSpec extends Completable {
  /**
   * commander stores `--skip-dot` as `skipDot`, so the name must belong to a field of `Request`.
   */
  long: KebabCase<keyof Request> | OptionOfParser;
}

/** The parser handles these options itself, so `Request` has no fields for them. */
type OptionOfParser = 'help' | 'version' | 'tty-only';

/** Converts a name such as `skipDot` to `skip-dot`. */
type KebabCase<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${KebabCase<Rest>}`
  : Name;

/**
 * The options of GNU which. Each long name may be abbreviated to a unique prefix.
 * Keep this order: the error for an ambiguous prefix must list the options in the same order as
 * GNU which does.
 */
export const GNU_OPTIONS: readonly OptionSpec[] = [
  { long: 'help', help: 'show this help' },
  { long: 'version', letters: 'vV', help: 'show the version' },
  { long: 'skip-dot', help: 'skip relative PATH entries and relative names' },
  { long: 'skip-tilde', help: 'skip ~ entries and matches in your home directory' },
  { long: 'show-dot', help: 'print ./bin/x if the PATH entry starts with a dot' },
  { long: 'show-tilde', help: 'print ~/bin/x for a match in your home directory' },
  { long: 'tty-only', help: 'apply later dot and tilde options only on a terminal' },
  { long: 'all', letters: 'a', help: 'print every match, in PATH order' },
  { long: 'read-alias', letters: 'i', help: 'read aliases from stdin' },
  { long: 'skip-alias', help: 'ignore aliases' },
  { long: 'read-functions', help: 'read shell functions from stdin' },
  { long: 'skip-functions', help: 'ignore shell functions' },
];

/**
 * The options that which-ts adds to those of GNU `which`. These options cannot be abbreviated.
 * Otherwise an abbreviation that works in GNU `which` could become ambiguous.
 */
const OWN_OPTIONS: readonly OptionSpec[] = [
  { long: 'silent', letters: 's', help: 'print nothing and only set the exit status' },
  { long: 'path', value: 'LIST', help: 'search the directories in LIST instead of PATH' },
  { long: 'canonical', help: 'resolve symlinks and print each real file once' },
  { long: 'glob', help: 'treat the names as patterns with *, ?, [a-z] and [!x]' },
  {
    long: 'cwd-mode',
    value: 'MODE',
    choices: CWD_MODES,
    help: 'when to search the working directory',
  },
  { long: 'workspace', help: 'if not found, try node_modules/.bin and subdirectories' },
  {
    long: 'caller',
    value: 'SHELL',
    choices: CALLERS,
    help: 'on Windows, follow the search rules of SHELL',
  },
  { long: 'explain', letters: 'e', help: 'explain what runs and why; without a name, check PATH' },
  { long: 'check', help: 'report only the commands that are missing or broken' },
  { long: 'json', help: 'print the results as JSON' },
  {
    long: 'color',
    value: 'WHEN',
    choices: COLOR_MODES,
    impliedValue: 'always',
    help: 'when to use colour',
  },
  {
    long: 'init',
    value: 'SHELL',
    choices: INIT_TARGETS,
    help: 'print shell code that defines a which function',
  },
  { long: 'shell', help: 'report aliases and builtins even if output is piped' },
  { long: 'install', help: 'install or upgrade which-ts for the current user' },
  { long: 'uninstall', help: 'remove the files that --install created' },
];

const MOST_USED_OPTIONS = ['all', 'silent', 'explain', 'check', 'json', 'read-alias'];

/** The documented options, in the order shown by --help. The most used options come first. */
export const PUBLIC_OPTIONS: readonly OptionSpec[] = [...OWN_OPTIONS, ...GNU_OPTIONS].sort(
  (a, b) => rankInHelp(a) - rankInHelp(b),
);

function rankInHelp({ long }: OptionSpec): number {
  const index = MOST_USED_OPTIONS.indexOf(long);
  return index < 0 ? MOST_USED_OPTIONS.length : index;
}

/**
 * All options, including the undocumented --live-shell. That option is used only by the shell code
 * from --init. Users save that code in files, so every future release must support --live-shell.
 */
export const OPTIONS: readonly OptionSpec[] = [
  ...PUBLIC_OPTIONS,
  { long: 'live-shell', value: 'FD', choices: ['0', '3'], help: 'read the shell state from FD' },
];
