// Names that shells answer themselves, for when there is no live shell to ask.

const BUILTINS =
  `. : alias autoload bg bind bindkey break builtin caller cd command compgen complete
  continue declare dirs disown echo emulate enable eval exec exit export fc fg functions getopts hash
  help history jobs kill let local logout mapfile noglob popd print printf pushd pwd read readarray
  readonly rehash return set setenv setopt shift shopt source suspend test times trap type typeset
  ulimit umask unalias unset unsetenv unsetopt wait whence`.split(/\s+/);
const KEYWORDS =
  `! [[ { case coproc do done elif else esac fi for foreach function if nocorrect repeat
  select then time until while`.split(/\s+/);

export function commonKind(name: string): 'builtin' | 'keyword' | undefined {
  if (BUILTINS.includes(name)) return 'builtin';
  return KEYWORDS.includes(name) ? 'keyword' : undefined;
}
