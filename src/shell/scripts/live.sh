# Asking a POSIX shell about itself. A search or a new PATH would change its hash, hence subshells.

# Sets _which_kind to what the shell has under a name.
_which_classify() {
  # shellcheck disable=SC2123
  _which_kind=$(PATH=/dev/null LC_ALL=C; \command -V -- "$1" 2>/dev/null) || _which_kind=''
  # Only the shell's own words count: not the name, an alias's value, a file or a body.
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

_which_ask() {
  \_which_classify "$1"
  _which_hashed=$(\command -v -- "$1" 2>/dev/null) || \:
}

_which_report() {
  (
    # These shells list no builtins, so ask about each name and each word of an alias.
    _which_words=$(\command alias)
    \command unalias -a
    \set -f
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
        case $_which_name in _which_*) \continue ;; esac
        \command unset -f -- "$_which_name"
        \_which_classify "$_which_name"
      esac
      case $_which_kind in keyword | builtin) \_which_print "$_which_name: shell $_which_kind
" ;; esac
    done
  )
  \command alias
  # dash and ash cannot print functions, and must not look for `typeset` on PATH.
  # shellcheck disable=SC3044
  (PATH=/dev/null \command typeset -f) || \:
  \_which_section shell sh
  \_which_section hash
  \command hash
}
