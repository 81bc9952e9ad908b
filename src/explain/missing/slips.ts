// Slips of the fingers. Any one edit would not do: that makes `php` a typo of `pip`.
import { words } from './places';

/** Well-known tools that the rules below could take for a slip of another, as `fd` of `df`. */
export const REAL_TOOLS = words(`
  act ag bat bc bun bundle bundler code csh dig exa eza fd fzf gh ghc git go gpg gs helm hg hx
  ionic java jq k3d k3s kotlin lsd lua mongo mono mysql nim nix nox npx nvm pip python rar rg rvm
  scala ssh stack tcsh tor tsc tsx unzip uv uvx vi vim xh yarn yq zig zip zsh
`);

const KEY_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];

/** Each rule sees both names from where they first differ, and says how many letters of each it explains. */
interface Slip {
  typed: number;
  real: number;
  fits(typed: string, real: string, at: { before: string; length: number }): boolean;
}

const SLIPS: Slip[] = [
  // gti
  { typed: 2, real: 2, fits: (typed, real) => typed[0] === real[1] && typed[1] === real[0] },
  // gitt, and the neighbouring key in pythoin. A letter in front makes real names: pnpm, htop, nvim.
  {
    typed: 1,
    real: 0,
    fits: ([extra, next], _, { before, length }) =>
      extra === before ||
      (before !== '' && length > 3 && (areNeighbours(extra, before) || areNeighbours(extra, next))),
  },
  // pyton
  {
    typed: 0,
    real: 1,
    fits: (_, [lost = ''], { before, length }) => /[a-z_-]/.test(lost) && length > (before ? 3 : 5),
  },
  // gut, and the other vowel in pythan
  {
    typed: 1,
    real: 1,
    fits: ([wrong], [right], { before, length }) =>
      length > (before ? 2 : 5) &&
      (areNeighbours(wrong, right) || (length > 4 && /^[aeiou]{2}$/.test(`${wrong}${right}`))),
  },
];

/** Whether up to so many slips turn `real` into `typed`. */
export function isSlipOf(real: string, typed: string, most: number, i = 0, j = 0): boolean {
  if (Math.abs(typed.length - i - (real.length - j)) > most) return false;
  for (; typed[i] === real[j]; i++, j++) if (i >= typed.length) return true;
  const at = { before: typed[i - 1] ?? '', length: real.length };
  return (
    most > 0 &&
    SLIPS.some(
      (slip) =>
        slip.fits(typed.slice(i), real.slice(j), at) &&
        isSlipOf(real, typed, most - 1, i + slip.typed, j + slip.real),
    )
  );
}

function areNeighbours(a = '?', b = '?'): boolean {
  return KEY_ROWS.some((row) => row.includes(a + b) || row.includes(b + a));
}
