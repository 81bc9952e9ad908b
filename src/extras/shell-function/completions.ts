// Converts the command's options into tab completion code for bash, zsh and fish.
import { fishQuote } from '../quote';

/** The parts of a command-line option that tab completion needs. */
export interface Completable {
  /** The long name without its dashes, such as `all`. */
  long: string;
  /** The option's one-letter names, joined into one string. For example, `vV` means -v and -V. */
  letters?: string;
  /** A label for the option's value, used in zsh completion. Absent if there is no value. */
  value?: string;
  /** The allowed values, if the option accepts only a fixed set. */
  choices?: readonly string[];
  /**
   * The value that the option gets if the user gives none, as in a bare `--color`. For such an
   * option, an explicit value must follow an equals sign: `--color=never`.
   */
  impliedValue?: string;
  help: string;
}

/** Returns the long options separated by spaces, such as `--all --silent`. */
export function formatOptionNames(options: readonly Completable[]): string {
  return options.map(({ long }) => `--${long}`).join(' ');
}

/**
 * Returns the bash `case` branches that complete option values, such as `never` in `--color=never`.
 * There is one branch for each option that takes a value.
 */
export function formatBashChoices(options: readonly Completable[]): string {
  return options
    .filter(({ value }) => value)
    .map(formatBashBranch)
    .join('\n    ');
}

function formatBashBranch({ long, choices, impliedValue }: Completable): string {
  // `compgen -W` offers a list of words, and `compgen -d` offers directories.
  const compgenArguments = choices ? `-W '${choices.join(' ')}'` : '-d';
  const pattern = impliedValue ? `--${long}=` : `--${long} | --${long}=`;
  return `${pattern}) choices=(${compgenArguments}) ;;`;
}

/** Returns the option specifications for zsh's `_arguments` function, such as `"--all[help]"`. */
export function formatZshSpecs(options: readonly Completable[]): string {
  return options
    .flatMap(listZshSpecs)
    .map((spec) => `"${spec}"`)
    .join(' \\\n      ');
}

function listZshSpecs({
  long,
  letters = '',
  value,
  choices,
  impliedValue,
  help,
}: Completable): string[] {
  const description = `[${help.replace(/[[\]]/g, '\\$&')}]`;
  const shortSpecs = [...letters].map((letter) => `-${letter}${description}`);
  if (!value) return [`--${long}${description}`, ...shortSpecs];

  // zsh's syntax `--name=` accepts both `--name=value` and `--name value`. If the value is
  // optional, only `--name=value` is valid, and zsh's syntax for that is `--name=-`.
  const separator = impliedValue ? '=-' : '=';
  const action = choices ? `(${choices.join(' ')})` : '_dir_list';
  return [`--${long}${separator}${description}:${value}:${action}`, ...shortSpecs];
}

/** Returns one fish `complete` command for each option. */
export function formatFishCompletions(options: readonly Completable[]): string {
  return options.map(formatFishCompletion).join('\n');
}

function formatFishCompletion(option: Completable): string {
  const { long, letters = '', help } = option;
  return [
    `builtin complete -c which -c which-ts -l ${long}`,
    ...[...letters].map((letter) => `-s ${letter}`),
    ...listFishValueFlags(option),
    `-d ${fishQuote(help)}`,
  ].join(' ');
}

/**
 * Returns the flags of fish's `complete` command that describe an option's value. `-r` requires a
 * value, `-f` turns off file names, `-x` does both, and `-a` lists the choices.
 */
function listFishValueFlags({ value, choices, impliedValue }: Completable): string[] {
  if (!choices) return value ? ['-r'] : [];
  return [impliedValue ? '-f' : '-x', `-a '${choices.join(' ')}'`];
}
