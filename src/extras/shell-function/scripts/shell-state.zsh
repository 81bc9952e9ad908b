# Reads zsh's aliases, functions, builtins, keywords and hash table for the `which` function.
# Also defines a zsh version of that function, which stays compatible with zsh's builtin `which`.
#
# init.zsh turns off the options hash_cmds and hash_list_all for these functions, so that a lookup
# adds nothing to zsh's hash table.

# Sets $_which_kind to a word such as `alias` or `builtin` if zsh defines the name $1.
# Sets $_which_hashed to the path that zsh's hash table holds for $1. Either may be empty.
_which_ask_shell() {
  _which_kind='' _which_hashed=${commands[$1]}
  # In zsh, `${+table[key]}` tests whether a table has a key, and `${array[(Ie)word]}` tests
  # whether an array contains a word. Both give 0 for "no".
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

# Prints zsh's aliases, functions, builtins, keywords and hash table, as report.ts expects them.
_which_print_state() {
  builtin alias -r
  builtin functions
  _which_print_section shell zsh
  _which_print_section builtins ${(k)builtins}
  _which_print_section keywords $reswords
  _which_print_section "global aliases"
  builtin alias -Lg
  _which_print_section "suffix aliases"
  builtin alias -Ls
  _which_print_section origins
  # Print `NAME 0 FILE` for each function, where FILE is the file that defined it. report.ts
  # expects a line number in the middle, so print 0 as a dummy value.
  builtin printf '%s 0 %s\n' "${(@kv)functions_source}"
  _which_print_section hash
  builtin hash
}

# Returns 0 if $1 is an alias, function, builtin or keyword, and no program on PATH has that name.
_which_is_shell_only() {
  [[ $1 != */* ]] && ! builtin whence -pa -- "$1" && builtin whence -- "$1"
} >/dev/null

# Returns 0 if zsh's builtin `which` accepts all the options in $1, such as `-a -x4`. $2 is the word
# after those options. A typo such as `-help` contains -p, but is not meant for the builtin.
_which_builtin_accepts() {
  builtin setopt local_options extended_glob
  # The number that -x needs may be a word of its own.
  [[ $1 == *x && $2 == <-> ]] && builtin set -- "$1$2"
  [[ "$1 " == (-[acmpsSw]#(x<->|)' ')## && $2 != --?* ]]
}

# Replaces zsh's builtin `which`. zsh plugins use the builtin's options, such as -w, and expect
# `which some_function` to succeed. This function passes both kinds of call to `whence -c`, which
# is equivalent to the builtin.
which() {
  builtin local -a _which_flags
  builtin local _which_word _which_failures=0 _which_needs_zsh
  # Move the leading options into $_which_flags, and shorten --all to -a and --silent to -s.
  while [[ $1 == (-[^-]*|--all|--silent) ]]; do
    _which_flags+=(${${1/#--all/-a}/#--silent/-s})
    builtin shift
  done
  # The options -c, -m, -p, -w, -S and -x belong to zsh's builtin `which`. If one is given, run the
  # equivalent `whence -c`. Use a subshell, because -m would fill zsh's cache of command paths.
  if [[ $_which_flags == *[cmpwSx]* ]] && _which_builtin_accepts "$_which_flags" "$1"; then
    (builtin whence -c $_which_flags "$@")
    return
  fi

  # zsh plugins test for a function with `which some_function >/dev/null`, and a PATH search would
  # not find the function. So if stdout is not a terminal, check whether any name exists only in
  # zsh. Skip the check if there are options other than a leading -a or -s.
  if [[ ! -t 1 && ${(j::)_which_flags} != *[^-as]* ]] && [[ $1 == -- || -z ${(M)@:#-?*} ]]; then
    for _which_word; do _which_is_shell_only "$_which_word" && _which_needs_zsh=1; done
  fi
  if [[ -z $_which_needs_zsh ]]; then
    _which_main $_which_flags "$@"
    return
  fi

  # Look up one name at a time. Use zsh's `whence` for a name that is defined in zsh but is not on
  # PATH, such as a function. Use the normal lookup, _which_main, for every other name.
  [[ $1 == -- ]] && builtin shift
  for _which_word; do
    if ! _which_is_shell_only "$_which_word"; then
      _which_main $_which_flags -- "$_which_word" || (( _which_failures += $? ))
    elif [[ $_which_flags != *s* ]]; then
      builtin whence -c $_which_flags -- "$_which_word"
    fi
  done
  return $(( _which_failures < 255 ? _which_failures : 255 ))
}
