// How explanations write file names and fixes. A name appears as the word that a shell would need
// for it, so it can be pasted, and nothing in it can act on the terminal.
import { encode } from '../bytes';
import { shQuote } from '../quote';
import { below } from '../resolver/home';
import type { Search } from '../resolver/search';
import { WRITE } from '../resolver/system';

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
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

export function word(text: string, { system, platform }: Search): string {
  if (system.os === 'win32')
    return /^[^\s&^%()]+$/.test(text) ? escapeInvisible(text) : `"${escapeInvisible(text)}"`;
  const home = platform.home(system);
  const rest = /^\/[^/]/.test(home) ? below(home, text, platform) : undefined;
  return rest ? `~/${shWord(rest)}` : shWord(text);
}

function shWord(text: string): string {
  if (/^[\p{L}\p{M}\p{N}_.,:/@%+-]+$/u.test(text)) return text;
  if (text.search(INVISIBLE) < 0) return shQuote(text);
  return `$'${escapeInvisible(text.replace(/['\\]/g, '\\$&'))}'`;
}

/** Sets PATH to these entries, followed by the present ones if `keepRest`. */
export function pathFix(entries: string[], search: Search, keepRest = false): string {
  if (search.system.os === 'win32') {
    const quoted = entries.map((entry) => (entry.includes(';') ? `"${entry}"` : entry));
    return `set "PATH=${escapeInvisible([...quoted, ...(keepRest ? ['%PATH%'] : [])].join(';'))}"`;
  }
  // Not `~`, which only some shells expand here.
  return `export PATH=${[...entries.map(shWord), ...(keepRest ? ['"$PATH"'] : [])].join(':')}`;
}

/** A command that replaces or removes a file, if this user may. */
export function fileFix(command: string, path: string, search: Search): string | undefined {
  const { system, platform } = search;
  const isAllowed = system.files.canAccess(platform.paths.dirname(path), WRITE);
  return isAllowed ? `${command} ${word(path, search)}` : undefined;
}

export function removalFix(path: string, search: Search): string | undefined {
  return fileFix(search.system.os === 'win32' ? 'del' : 'rm', path, search);
}

export function chmodFix(mode: string, path: string, owner: number, search: Search): string {
  const sudo = [0, owner].includes(search.system.userId() ?? 0) ? '' : 'sudo ';
  return `${sudo}chmod ${mode} ${word(path, search)}`;
}
