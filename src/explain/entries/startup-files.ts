// The directories that the user's start-up files add to PATH. Their text is never shown.
import { byteOrderMark } from '../../bytes';
import { decodeDump } from '../../definitions/dump';
import { expandWildcards, fileSize } from '../../resolver/disk';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { expandWord, findPathMentions, type Variables } from './startup-text';

const SYSTEM_PROFILES = '/etc/profile.d/*';
const FISH = '${XDG_CONFIG_HOME:-$HOME/.config}/fish';
/** By the shell that reads them. */
const FILES: Record<string, string[]> = {
  bash: ['~/.bashrc', '~/.bash_profile', '~/.bash_login', '~/.profile', SYSTEM_PROFILES],
  zsh: ['zshenv', 'zprofile', 'zshrc', 'zlogin'].map((name) => `\${ZDOTDIR:-$HOME}/.${name}`),
  fish: [`${FISH}/config.fish`, `${FISH}/conf.d/*`],
  ksh: ['~/.kshrc', '~/.profile'],
  tcsh: ['~/.tcshrc', '~/.cshrc', '~/.login'],
};
const MOST_FILES = 100;
const MOST_BYTES = 2 ** 18;
/** A larger file is a library of functions, such as nvm.sh, and slow to search. */
const LARGEST_SNIPPET = 2 ** 15;
const MOST_MENTIONS = 1000;

export function findStartupDirectories(
  context: ExplainContext,
): { directory: string; remark: string }[] {
  const { system, platform, shell = '' } = context;
  const set = new Map([['HOME', platform.home(system)]]);
  const variables: Variables = {
    get: (name) => set.get(name) ?? system.env(name),
    set: (name, value) => set.set(name, value),
  };
  let mentions = 0;
  const visited = new Set<string>();
  const found: { directory: string; remark: string }[] = [];

  function read(file: string, reader: string): void {
    if (visited.has(file) || visited.size >= MOST_FILES) return;
    visited.add(file);
    const bytes = system.files.read(file, MOST_BYTES);
    for (const { kind, path, line } of findPathMentions(decodeDump(bytes), variables)) {
      if (++mentions > MOST_MENTIONS) return;
      if (kind === 'source' && isWorthReading(path)) read(path, reader);
      if (kind === 'directory') {
        const remark = `line ${line} of ${displayPath(file, context)} adds it, ${outlook(bytes, line, reader, file)}`;
        found.push({ directory: path, remark });
      }
    }
  }

  function isWorthReading(file: string): boolean {
    const isDotfile = platform.paths.dirname(file) === platform.home(system);
    return isDotfile || (fileSize(file, context) ?? 0) <= LARGEST_SNIPPET;
  }

  function outlook(bytes: Buffer, line: number, reader: string, file: string): string {
    const isOthers = Object.hasOwn(FILES, shell) && reader !== shell && !file.startsWith('/etc/');
    if (isOthers) return `but ${shell} does not read that file`;
    const mark = byteOrderMark(bytes);
    if (mark && mark !== 'utf-8') return 'but a shell cannot read UTF-16';
    if (mark && line === 1) return 'but a byte-order mark spoils that line';
    if (reader !== 'fish' && bytes.includes('\r\n'))
      return "but that file's carriage returns can spoil the line";
    return /profile|login/.test(platform.paths.basename(file))
      ? 'so try a new login'
      : 'so try a new shell';
  }

  // The user's own shell goes first, so that what is left is what it does not read.
  const readers = Object.keys(FILES).sort((a, b) => Number(b === shell) - Number(a === shell));
  for (const reader of readers) {
    for (const pattern of FILES[reader] ?? []) {
      const path = expandWord(pattern, variables);
      const files = path.endsWith('/*') ? expandWildcards(path.slice(0, -2), '*', context) : [path];
      for (const file of files) read(file, reader);
    }
  }
  return found;
}
