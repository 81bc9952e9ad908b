// Splits a command line into names, options and errors in the same way as C's getopt_long.
// commander cannot do this step: it does not accept abbreviated options, continue after an unknown
// option, or support POSIXLY_CORRECT.
import { encode, fromByte } from '../../core/bytes';
import { GNU_OPTIONS, OPTIONS, type OptionSpec } from './option-table';

type Token =
  | { kind: 'name'; name: string }
  | { kind: 'option'; option: OptionSpec; value?: string }
  | ErrorToken;

interface ErrorToken {
  kind: 'error';
  /** The error message, with exactly the wording of getopt_long. */
  text: string;
  /**
   * The unrecognized option name, used for a "did you mean" suggestion. For `--colour=always`, it
   * is `colour`.
   */
  unknownWord?: string;
}

/**
 * The minimum number of letters for an argument such as `-explain` to be treated as a mistyped long
 * option. Shorter arguments get no "did you mean --explain?" suggestion.
 */
const MIN_LONG_OPTION_LENGTH = 3;

export function* getopt(args: readonly string[], firstNameEndsOptions: boolean): Generator<Token> {
  const remainingArgs = args.values();
  let optionsEnded = false;
  for (const arg of remainingArgs) {
    if (optionsEnded || arg === '-' || !arg.startsWith('-')) {
      if (firstNameEndsOptions) optionsEnded = true;
      yield { kind: 'name', name: arg };
    } else if (arg === '--') {
      optionsEnded = true;
    } else if (arg.startsWith('--')) {
      yield readLongOption(arg, () => remainingArgs.next().value);
    } else {
      yield* readShortOptions(arg.slice(1));
    }
  }
}

/** Parses combined short options. For the argument `-as`, `group` is `as`. */
function readShortOptions(group: string): Token[] {
  // Split the text into bytes, not characters, to match C's getopt_long. For example, `-é` gives
  // two "invalid option" errors, one for each byte.
  const letters = Array.from(encode(group), fromByte);
  // A group with an unknown letter is probably a word, such as `-help`, so its `e` does not turn on
  // --explain. The `e` gets the same warning as in GNU which.
  const isWord = letters.some((letter) => readShortOption(letter, OPTIONS).kind === 'error');
  const options = isWord ? OPTIONS.filter(({ long }) => long !== 'explain') : OPTIONS;
  const tokens = letters.map((letter) => readShortOption(letter, options));
  // The user may have typed a long option with only one dash, as in `-explain`. Store the word
  // `explain` in the last error token, so that the parser can suggest `--explain`.
  const lastError = tokens.filter((token) => token.kind === 'error').at(-1);
  if (lastError && group.length >= MIN_LONG_OPTION_LENGTH) {
    lastError.unknownWord = group.replace(/=.*/, '');
  }
  return tokens;
}

function readShortOption(letter: string, options: readonly OptionSpec[]): Token {
  const option = options.find(({ letters }) => letters?.includes(letter));
  return option ? { kind: 'option', option } : createError(`invalid option -- '${letter}'`);
}

/** Reads `--name`, `--name=value` or `--name value`. A GNU option may be abbreviated. */
function readLongOption(arg: string, takeNextArg: () => string | undefined): Token {
  const equalsIndex = arg.indexOf('=');
  const name = arg.slice('--'.length, equalsIndex < 0 ? undefined : equalsIndex);
  const value = equalsIndex < 0 ? undefined : arg.slice(equalsIndex + 1);

  const exactMatch = OPTIONS.find(({ long }) => long === name);
  const matches = exactMatch
    ? [exactMatch]
    : GNU_OPTIONS.filter(({ long }) => long.startsWith(name));
  const [option] = matches;
  if (!option) return { ...createError(`unrecognized option '${arg}'`), unknownWord: name };
  if (matches.length > 1) {
    const possibilities = matches.map(({ long }) => `'--${long}'`).join(' ');
    return createError(`option '${arg}' is ambiguous; possibilities: ${possibilities}`);
  }

  // An option with an `impliedValue`, such as --color, can be used without a value. It accepts a
  // value only after `=`, as in `--color=never`, and never from the next argument.
  if (option.impliedValue) return { kind: 'option', option, value };
  if (option.value) return { kind: 'option', option, value: value ?? takeNextArg() };
  if (value === undefined) return { kind: 'option', option };
  return createError(`option '--${option.long}' doesn't allow an argument`);
}

function createError(text: string): ErrorToken {
  return { kind: 'error', text };
}
