# Asking zsh about itself. These functions run with the options off that fill its hash.

_which_ask() {
  _which_kind='' _which_hashed=${commands[$1]}
  if (( ${+aliases[$1]} || ${+galiases[$1]} )); then
    _which_kind=alias
  elif [[ $1 == ?*.* ]] && (( ${+saliases[${1##*.}]} )); then
    _which_kind='suffix alias'
  elif (( ${reswords[(Ie)$1]} )); then
    _which_kind=keyword
  elif (( ${+functions[$1]} )); then
    _which_kind=function
  elif (( ${+builtins[$1]} )); then
    _which_kind=builtin
  fi
}

_which_report() {
  builtin alias -r
  builtin functions
  _which_section shell zsh
  _which_section builtins ${(k)builtins}
  _which_section keywords $reswords
  _which_section "global aliases"
  builtin alias -Lg
  _which_section "suffix aliases"
  builtin alias -Ls
  _which_section origins
  builtin printf '%s 0 %s\n' "${(@kv)functions_source}"
  _which_section hash
  builtin hash
}

_which_has_no_file() {
  [[ $1 != */* ]] && ! builtin whence -pa -- "$1" && builtin whence -- "$1"
} >/dev/null

# Plugins rely on the builtin of this name: on its options, and on status 0 for a function.
which() {
  builtin local -a _which_flags
  builtin local _which_word _which_misses=0 _which_needs_zsh
  while [[ $1 == (-[^-]*|--all|--silent) ]]; do
    _which_flags+=(${${1/#--all/-a}/#--silent/-s})
    builtin shift
  done
  if [[ $_which_flags == *[cmpwSx]* ]]; then
    # A subshell, because -m fills the hash.
    (builtin whence -c $_which_flags "$@")
    return
  fi

  if [[ ! -t 1 && ${(j::)_which_flags} != *[^-as]* ]] && [[ $1 == -- || -z ${(M)@:#-?*} ]]; then
    for _which_word; do _which_has_no_file "$_which_word" && _which_needs_zsh=1; done
  fi
  if [[ -z $_which_needs_zsh ]]; then
    _which_main $_which_flags "$@"
    return
  fi

  [[ $1 == -- ]] && builtin shift
  for _which_word; do
    if ! _which_has_no_file "$_which_word"; then
      _which_main $_which_flags -- "$_which_word" || (( _which_misses += $? ))
    elif [[ $_which_flags != *s* ]]; then
      builtin whence -c $_which_flags -- "$_which_word"
    fi
  done
  return $(( _which_misses < 255 ? _which_misses : 255 ))
}
