// Slips of the fingers. Any one edit would not do: that makes `php` a typo of `pip`.
import { words } from './places';

/** Well-known tools that the rules below could take for a slip of another, as `fd` of `df`. */
export const REAL_TOOLS = words(`
  act ag bat bc bun bundle bundler code csh dig exa eza fd fzf gh ghc git go gpg gs helm hg hx
  ionic java jq k3d k3s kotlin lsd lua mongo mono mysql nim nix nox npx nvm pip python rar rg rvm
  scala ssh stack tcsh tor tsc tsx unzip uv uvx vi vim xh yarn yq zig zip zsh
`);

const KEY_ROWS = 'qwertyuiop\0asdfghjkl\0zxcvbnm';

/** Where two names first differ: the letters there, and the one before. */
interface Spot {
  before: string;
  typed: string;
  nextTyped: string;
  real: string;
  nextReal: string;
  /** Of the real name. The shorter it is, the more unrelated names are one slip away. */
  length: number;
}

/** Each kind of slip, with how many typed and real letters it accounts for. */
const SLIPS: { typed: number; real: number; fits(spot: Spot): boolean }[] = [
  // gti
  { typed: 2, real: 2, fits: (at) => at.typed === at.nextReal && at.nextTyped === at.real },
  // gitt
  { typed: 1, real: 0, fits: (at) => at.typed === at.before },
  // pythoin. Not in front, where a letter makes real names: pnpm, htop, nvim.
  {
    typed: 1,
    real: 0,
    fits: (at) =>
      at.before !== '' &&
      at.length > 3 &&
      (areNeighbours(at.typed, at.before) || areNeighbours(at.typed, at.nextTyped)),
  },
  // pyton
  { typed: 0, real: 1, fits: (at) => at.length > (at.before ? 3 : 5) && /[a-z_-]/.test(at.real) },
  // gut
  {
    typed: 1,
    real: 1,
    fits: (at) => at.length > (at.before ? 2 : 5) && areNeighbours(at.typed, at.real),
  },
  // pythan
  {
    typed: 1,
    real: 1,
    fits: (at) => at.length > (at.before ? 4 : 5) && /^[aeiou]{2}$/.test(at.typed + at.real),
  },
];

/** Whether up to so many slips turn `real` into `typed`. */
export function isSlipOf(real: string, typed: string, most: number, i = 0, j = 0): boolean {
  if (Math.abs(typed.length - i - (real.length - j)) > most) return false;
  for (; typed[i] === real[j]; i++, j++) if (i >= typed.length) return true;
  if (most === 0) return false;
  // A last slip leaves the names equal from two letters on, which rules out nearly all at once.
  if (most === 1 && !real.endsWith(typed.slice(i + 2))) return false;
  const spot = {
    before: typed.charAt(i - 1),
    typed: typed.charAt(i),
    nextTyped: typed.charAt(i + 1),
    real: real.charAt(j),
    nextReal: real.charAt(j + 1),
    length: real.length,
  };
  return SLIPS.some(
    (slip) => slip.fits(spot) && isSlipOf(real, typed, most - 1, i + slip.typed, j + slip.real),
  );
}

function areNeighbours(a: string, b: string): boolean {
  return a !== '' && b !== '' && (KEY_ROWS.includes(a + b) || KEY_ROWS.includes(b + a));
}
