// Decides whether one command name is a likely typo of another. Only common typing errors count,
// because plain edit distance would treat `php` as a typo of `pip`.
import { splitWords } from './split-words';

/**
 * If the user types the name of one of these well-known tools, it is never treated as a typo.
 * For example, a user who types `fd` is not asked "did you mean df?".
 */
export const REAL_TOOLS = splitWords(`
  act ag bat bc bun bundle bundler code csh dig exa eza fd fzf gh ghc git go gpg gs helm hg hx
  ionic java jq k3d k3s kotlin lsd lua mongo mono mysql nim nix nox npx nvm pip python rar rg rvm
  scala ssh stack tcsh tor tsc tsx unzip uv uvx vi vim xh yarn yq zig zip zsh
`);

/**
 * The letter rows of a QWERTY keyboard. NUL characters separate the rows, so that `p` and `a` do
 * not count as adjacent keys.
 */
const KEYBOARD_ROWS = 'qwertyuiop\0asdfghjkl\0zxcvbnm';
const OMITTABLE_CHARACTER = /[a-z_-]/;
const TWO_VOWELS = /^[aeiou]{2}$/;

// The minimum length of the intended command name, for each kind of typo. Short names are excluded
// because they are one typo away from many unrelated names.
const MIN_LENGTH_FOR_WRONG_KEY = 3;
const MIN_LENGTH_FOR_EXTRA_KEY = 4;
const MIN_LENGTH_FOR_OMISSION = 4;
const MIN_LENGTH_FOR_WRONG_VOWEL = 5;
const MIN_LENGTH_FOR_FIRST_LETTER = 6;

/**
 * An edit that undoes one typo. It removes `typedLength` characters from the typed name, and
 * inserts `realLength` characters from the intended name in their place.
 */
interface Correction {
  typedLength: number;
  realLength: number;
}

const SWAP_TWO: Correction = { typedLength: 2, realLength: 2 };
const DELETE_ONE: Correction = { typedLength: 1, realLength: 0 };
const INSERT_ONE: Correction = { typedLength: 0, realLength: 1 };
const REPLACE_ONE: Correction = { typedLength: 1, realLength: 1 };

/** Checks whether `typed` is the command name `real` with at most `maxTypos` typing mistakes. */
export function isTypoOf(real: string, typed: string, maxTypos: number): boolean {
  if (real === typed) return true;
  if (maxTypos === 0 || Math.abs(typed.length - real.length) > maxTypos) return false;
  let index = 0;
  while (real[index] === typed[index]) index++;
  return listCorrections(real, typed, index).some(({ typedLength, realLength }) => {
    const corrected = real.slice(0, index + realLength) + typed.slice(index + typedLength);
    return isTypoOf(real, corrected, maxTypos - 1);
  });
}

/** Lists the plausible corrections at `index`, the first position at which the two names differ. */
function listCorrections(real: string, typed: string, index: number): Correction[] {
  const expected = real.charAt(index);
  const key = typed.charAt(index);
  const previousKey = typed.charAt(index - 1);
  const nextKey = typed.charAt(index + 1);
  const isLongEnough = (minLength: number): boolean =>
    real.length >= (index === 0 ? MIN_LENGTH_FOR_FIRST_LETTER : minLength);
  const corrections: Correction[] = [];

  // Two letters are swapped, as in `gti` for `git`.
  if (key === real[index + 1] && nextKey === expected) corrections.push(SWAP_TWO);
  // A letter is doubled, as in `gitt` for `git`.
  if (key === previousKey) corrections.push(DELETE_ONE);
  // A finger also hit a neighbouring key, as in `pythoin` for `python`. This rule does not apply to
  // the first letter, because names such as `htop` and `top` are different tools.
  const isExtraKey = index > 0 && (areAdjacent(key, previousKey) || areAdjacent(key, nextKey));
  if (isExtraKey && isLongEnough(MIN_LENGTH_FOR_EXTRA_KEY)) corrections.push(DELETE_ONE);
  // A character is left out, as in `pyton` for `python`.
  if (OMITTABLE_CHARACTER.test(expected) && isLongEnough(MIN_LENGTH_FOR_OMISSION)) {
    corrections.push(INSERT_ONE);
  }
  // A finger pressed the adjacent key instead of the right key, as in `gut` for `git`.
  if (areAdjacent(key, expected) && isLongEnough(MIN_LENGTH_FOR_WRONG_KEY)) {
    corrections.push(REPLACE_ONE);
  }
  // A vowel is wrong, as in `pythan` for `python`.
  if (TWO_VOWELS.test(key + expected) && isLongEnough(MIN_LENGTH_FOR_WRONG_VOWEL)) {
    corrections.push(REPLACE_ONE);
  }
  return corrections;
}

/** Checks whether two letters are next to each other in a row of the keyboard. */
function areAdjacent(a: string, b: string): boolean {
  return a !== '' && b !== '' && (KEYBOARD_ROWS.includes(a + b) || KEYBOARD_ROWS.includes(b + a));
}
