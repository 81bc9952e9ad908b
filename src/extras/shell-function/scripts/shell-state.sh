# Reads the aliases, functions, builtins and hash table (cached command paths) of a POSIX shell
# such as ksh or dash. Searching or setting PATH would change the user's hash table, so this code
# does those things only in subshells.
#
# A leading backslash bypasses the user's aliases, and `command` bypasses the user's functions.

# Sets $_which_kind to `alias`, `keyword`, `function` or `builtin` if the shell defines the name $1,
# and to an empty string otherwise.
_which_classify() {
  # `command -V` prints a sentence such as "cd is a shell builtin". PATH=/dev/null hides all
  # programs, and LC_ALL=C keeps the sentence in English.
  # shellcheck disable=SC2123
  _which_kind=$(PATH=/dev/null LC_ALL=C; \command -V -- "$1" 2>/dev/null) || _which_kind=''
  # Remove the command's name, any file path and any function body from the output of `command -V`.
  # Those parts could contain a word such as "alias", which would mislead the `case` below.
  _which_kind=${_which_kind#"$1"}
  _which_kind=${_which_kind%%/*}
  _which_kind=${_which_kind%%
*}
  case ${_which_kind%% from *} in
    *alias*) _which_kind='alias' ;;
    *keyword* | *reserved*) _which_kind=keyword ;;
    *function*) _which_kind=function ;;
    *built*) _which_kind=builtin ;;
    *) _which_kind='' ;;
  esac
}

# Sets $_which_kind to `alias`, `keyword`, `function` or `builtin` if the shell defines the name $1.
# For a program, sets $_which_hashed to the path that the shell would run. Always returns 0.
_which_ask_shell() {
  \_which_classify "$1"
  _which_hashed=$(\command -v -- "$1" 2>/dev/null) || \:
}

# Prints the shell's builtins, aliases, functions and hash table, as report.ts expects them.
# Takes the arguments of `which`.
_which_print_state() {
  (
    # Print a line such as `cd: shell builtin` for each builtin, keyword or function. POSIX has no
    # command that lists them, so test each argument of `which` and each word of every alias.
    _which_words=$(\command alias)
    \command unalias -a
    \set -f
    # This IFS splits the alias definitions into words at whitespace, quotes and shell operators.
    # shellcheck disable=SC2123,SC2141
    PATH=/dev/null IFS=" 	='\"|;&()\\
"
    # shellcheck disable=SC2086
    for _which_name in "$@" $_which_words; do
      case $_which_name in */*) \continue ;; esac
      \command -v -- "$_which_name" >/dev/null || \continue
      \_which_classify "$_which_name"
      case $_which_kind in function)
        \_which_print "$_which_name: shell function
"
        # Remove the function in this subshell, to see whether it hides a builtin of the same name.
        # The `_which_` functions must stay, because this loop calls them.
        case $_which_name in _which_*) \continue ;; esac
        \command unset -f -- "$_which_name"
        \_which_classify "$_which_name"
      esac
      case $_which_kind in keyword | builtin) \_which_print "$_which_name: shell $_which_kind
" ;; esac
    done
  )
  \command alias
  # `typeset -f` prints the functions. dash and ash have no such builtin, and PATH=/dev/null stops
  # them from running a program named `typeset` instead.
  # shellcheck disable=SC3044
  (PATH=/dev/null \command typeset -f) || \:
  \_which_print_section shell sh
  \_which_print_section hash
  \command hash
}
