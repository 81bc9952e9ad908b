// How explanations write file names. A name appears as the word that a shell would need for it,
// so it can be pasted, and nothing in it can act on the terminal.
import { encode } from '../../bytes';
import { fishQuote, shQuote } from '../../quote';
import { below } from '../../resolver/home';
import type { Search } from '../../resolver/search';

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const NEEDS_NO_QUOTES = /^[\p{L}\p{M}\p{N}_.,:/@%+-]+$/u;
const NEEDS_NO_QUOTES_IN_CMD = /^[^\s&^%()]+$/;
const NAMED_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

export function escapeInvisible(text: string): string {
  return text.replace(
    INVISIBLE,
    (char) => NAMED_ESCAPES.get(char) ?? encode(char).toString('hex').replace(/../g, '\\x$&'),
  );
}

export function hasPosixShell({ platform }: Search): boolean {
  return platform.name === 'posix' || platform.name === 'git-bash';
}

/** `~/'my tools'/x`: short, and quoted where a shell needs it. */
export function displayPath(text: string, search: Search, quote = shWord): string {
  const { system, platform } = search;
  if (!hasPosixShell(search))
    return NEEDS_NO_QUOTES_IN_CMD.test(text) ? escapeInvisible(text) : `"${escapeInvisible(text)}"`;
  const home = platform.home(system);
  const rest = /^\/[^/]/.test(home) ? below(home, text, platform) : undefined;
  return rest ? `~/${quote(rest)}` : quote(platform.spell(text));
}

export function shWord(text: string): string {
  if (NEEDS_NO_QUOTES.test(text)) return text;
  if (text.search(INVISIBLE) < 0) return shQuote(text);
  return `$'${escapeInvisible(text.replace(/['\\]/g, '\\$&'))}'`;
}

/** fish reads escapes only outside quotes, and a byte as `\X`. */
export function fishWord(text: string): string {
  if (NEEDS_NO_QUOTES.test(text)) return text;
  return fishQuote(text).replace(
    INVISIBLE,
    (char) => `'${escapeInvisible(char).replaceAll('x', 'X')}'`,
  );
}

/** PowerShell takes typographic quotes for plain ones. */
export function pwshWord(text: string): string {
  return `'${escapeInvisible(text).replace(/['‘’‚‛]/g, '$&$&')}'`;
}

/** `a`, `a and b`, `a, b and c`, or the first few and how many more. */
export function formatList(items: string[], most = 4): string {
  const shown =
    items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(' and ');
}
