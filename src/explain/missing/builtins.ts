// Names that shells answer themselves, for when there is no live shell to ask.
import { expandTilde } from '../../resolver/home';
import { sizeOf } from '../disk';
import { hasPosixShell, word } from '../display';
import { type Diagnosis, note } from '../finding';
import { sourceFix } from '../fix';
import type { Inquiry } from '../inquiry';

const BUILTINS =
  `. : alias autoload bg bind bindkey break builtin caller cd command compgen complete
  continue declare dirs disown echo emulate enable eval exec exit export fc fg functions getopts hash
  help history jobs kill let local logout mapfile noglob popd print printf pushd pwd read readarray
  readonly rehash return set setenv setopt shift shopt source suspend test times trap type typeset
  ulimit umask unalias unset unsetenv unsetopt wait whence`.split(/\s+/);
const KEYWORDS =
  `! [[ { case coproc do done elif else esac fi for foreach function if nocorrect repeat
  select then time until while`.split(/\s+/);

const CMD_BUILTINS =
  `assoc call cd chdir cls copy date del dir echo erase exit for ftype if md mkdir
  mklink move path pause popd prompt pushd rd ren rename rmdir set start time title type ver`.split(
    /\s+/,
  );
/** Tools that are a shell function and no file, with the script that defines each. */
const FUNCTIONS = new Map([
  ['nvm', '~/.nvm/nvm.sh'],
  ['sdk', '~/.sdkman/bin/sdkman-init.sh'],
]);

export function commonKind(name: string): 'builtin' | 'keyword' | undefined {
  if (BUILTINS.includes(name)) return 'builtin';
  return KEYWORDS.includes(name) ? 'keyword' : undefined;
}

export function shellsOwn(name: string, inquiry: Inquiry): Diagnosis[] {
  const { system, platform, isLive } = inquiry;
  const script = expandTilde(FUNCTIONS.get(name) ?? '', system, platform);
  if (script && sizeOf(script, inquiry)) {
    const message = `${name} is no file, but a shell function that ${word(script, inquiry)} defines`;
    return [note('shell-builtin', script, message, sourceFix(script, inquiry))];
  }
  const inCmd = CMD_BUILTINS.includes(platform.fold(name)) ? 'builtin' : undefined;
  const kind = hasPosixShell(inquiry) ? commonKind(name) : inCmd;
  if (isLive || !kind) return [];
  return [
    note(
      'shell-builtin',
      name,
      `${word(name, inquiry)} is no file, but a ${kind} of common shells`,
    ),
  ];
}
