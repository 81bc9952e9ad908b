// Recognizes names that are not files: shell builtins, keywords, and functions such as `nvm`.
// The hard-coded lists below are a fallback for when we cannot ask the user's shell.
import { findScript } from '../../version-managers/installed';
import { MANAGERS } from '../../version-managers/list';
import type { ExplainContext } from '../common/context';
import { displayPath, hasPosixShell } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { splitWords } from './split-words';

const BUILTINS = splitWords(`
  . : alias autoload bg bind bindkey break builtin caller cd command compgen complete continue declare
  dirs disown echo emulate enable eval exec exit export fc fg functions getopts hash help history jobs
  kill let local logout mapfile noglob popd print printf pushd pwd read readarray readonly rehash return
  set setenv setopt shift shopt source suspend test times trap type typeset ulimit umask unalias unset
  unsetenv unsetopt wait whence`);
const KEYWORDS = splitWords(`! [[ { case coproc do done elif else esac fi for foreach function if
  nocorrect repeat select then time until while`);
const CMD_BUILTINS =
  splitWords(`assoc break call cd chdir cls color copy date del dir echo endlocal erase
  exit for ftype goto if md mkdir mklink move path pause popd prompt pushd rd rem ren rename rmdir set
  setlocal shift start time title type ver verify vol`);

export function isCmdBuiltin(name: string, { platform }: ExplainContext): boolean {
  return CMD_BUILTINS.includes(platform.foldCase(name));
}

export function findBuiltinKind(name: string): 'builtin' | 'keyword' | undefined {
  if (BUILTINS.includes(name)) return 'builtin';
  return KEYWORDS.includes(name) ? 'keyword' : undefined;
}

/** Explains that a name is a builtin, a keyword, or a version manager's shell function. */
export function explainShellBuiltin(name: string, context: ExplainContext): Finding[] {
  const manager = MANAGERS.find(({ shellFunction }) => shellFunction?.name === name);
  const script = manager ? findScript(manager, context) : undefined;
  if (script) {
    const message = `${name} is not a file; it is a shell function defined in ${displayPath(script, context)}`;
    return [createNote('shell-builtin', script, message, { kind: 'source', path: script })];
  }
  // If the user's shell has told us its builtins (`hasLiveShell`), we do not need to guess from
  // the hard-coded lists.
  if (context.hasLiveShell) return [];
  const kind = classifyForPlatform(name, context);
  if (!kind) return [];
  const message = `${displayPath(name, context)} is not a file; in common shells it is a ${kind}`;
  return [createNote('shell-builtin', name, message)];
}

function classifyForPlatform(
  name: string,
  context: ExplainContext,
): 'builtin' | 'keyword' | undefined {
  if (hasPosixShell(context)) return findBuiltinKind(name);
  return isCmdBuiltin(name, context) ? 'builtin' : undefined;
}
