# Sets _which_kind to what the live shell has under a name. Forks only if it has something.
_which_classify() {
  _which_kind=''
  case $1 in */*) \return 0 ;; esac
  PATH=/dev/null \command -v -- "$1" >/dev/null 2>&1 || \return 0
  _which_kind=$(LC_ALL=C PATH=/dev/null \command -V -- "$1" 2>/dev/null) || \:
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

# Like _which_on_path, but the live shell comes first.
_which_in_shell() {
  \_which_classify "$1"
  case $_which_kind in
    alias | function) \return 1 ;;
    '') \_which_on_path "$1" ;;
    *) _which_hit=$1 _which_out="$_which_out$1: shell $_which_kind
" ;;
  esac
}

# What the program reads from --live-shell: the kinds of these names, then all definitions.
_which_report() (
  (
    \command unalias -a
    for _which_name do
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
  PATH=/dev/null \command typeset -f
)

_which_hand_over() {
  for _which_name do
    case $_which_name in --shell) _which_finder=_which_in_shell ;; esac
  done
  case $_which_finder in
    _which_on_path) \_which_program "$@" ;;
    # The report goes on descriptor 3, so that stdin stays the user's.
    *) {
      { \_which_report "$@" 2>/dev/null || \:; } | \_which_program --live-shell=3 "$@" 3<&0 <&4
    } 4<&0 ;;
  esac
}

_which_main() {
  _which_finder=_which_on_path
  if \command test -t 1 2>/dev/null; then _which_finder=_which_in_shell; fi
  if ! \_which_answer "$_which_finder" "$@"; then
    \_which_hand_over "$@" && _which_status=0 || _which_status=$?
  fi
  \set -- "$_which_status"
  \unset _which_finder _which_all _which_silent _which_ended _which_out _which_err _which_hit \
    _which_status _which_name _which_kind _which_found _which_rest _which_entry _which_file
  \return "$1"
}

# In eval, because some shells expand an old alias here before they run the line above.
\unalias which 2>/dev/null || \:
\eval 'which() { \_which_main "$@"; }'

# bash exports functions under `set -a`, or if an earlier `which` was exported.
case ${BASH_VERSION-} in ?*)
  # shellcheck disable=SC3045
  \export -fn which _which_main _which_hand_over _which_report _which_in_shell _which_classify \
    _which_answer _which_on_path _which_print _which_program
esac
