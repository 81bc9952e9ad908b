# Reads bash's aliases, functions, builtins, keywords and hash table for the `which` function.
# `builtin` bypasses any function of the same name that the user has defined.

# Sets $_which_kind to `alias`, `keyword`, `function` or `builtin` if bash defines the name $1.
# Sets $_which_hashed to the path that bash's hash table holds for $1. Either may be empty.
_which_ask_shell() {
  _which_kind='' _which_hashed=''
  # Fast path: avoid the slow subshells below if the name has no special characters.
  # This needs bash 4 or later, because bash 3 has no BASH_CMDS table of cached command paths.
  # The version check also protects us: bash 3 would evaluate the name as an arithmetic expression.
  if [[ ${BASH_VERSINFO[0]} -ge 4 && $1 && $1 != *[![:alnum:]_.+-]* ]]; then
    # compgen returns 1 if $1 is not an alias, builtin, keyword or function. In that case, just read
    # the path that bash has cached for $1. `-X '!&'` makes compgen match whole names, not prefixes.
    builtin compgen -abk -A function -X '!&' -- "$1" >/dev/null 2>&1 || case $? in 1)
      _which_hashed=${BASH_CMDS[$1]-}
      return 0
    esac
  fi
  # Run `type` and `hash -t` in subshells, because they would otherwise increase the hit counts
  # that the user sees in the output of `hash`.
  _which_kind=$(builtin type -t -- "$1" || :)
  _which_kind=${_which_kind#file}
  _which_hashed=$(builtin hash -t -- "$1" 2>/dev/null || :)
}

# Prints bash's aliases, functions, builtins, keywords and hash table, as report.ts expects them.
_which_print_state() {
  builtin alias
  builtin declare -f
  _which_print_section shell bash
  _which_print_section builtins
  builtin compgen -A enabled
  _which_print_section keywords
  builtin compgen -k
  _which_print_section origins
  # With the extdebug option, `declare -F` prints the line and the file that defined each function.
  # shellcheck disable=SC2046
  (IFS=$'\n' && builtin set -f && builtin shopt -s extdebug && builtin declare -F -- $(builtin compgen -A function))
  _which_print_section hash
  builtin hash -l
  # bash runs a command's cached path even if that file has been deleted, unless the checkhash or
  # posix option is on. An empty section titled `trusts hash` tells the Node CLI that both are off.
  builtin shopt -q checkhash || [[ -o posix ]] || _which_print_section 'trusts hash'
}
