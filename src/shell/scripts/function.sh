# The function. For each shell, _which_ask sets _which_kind and _which_hashed for one name, and
# _which_report prints what the program reads from --live-shell.

# Like _which_on_path, but the live shell comes first.
_which_in_shell() {
  \_which_ask "$1"
  case $_which_kind in
    keyword | builtin) _which_hit=$1 _which_out="$_which_out$1: shell $_which_kind
" ;;
    '')
      \_which_on_path "$1" || \return 1
      case $_which_hashed in '' | "$_which_file") ;; *) \return 1 ;; esac
      ;;
    *) \return 1 ;;
  esac
}

# What the shell itself has under a name, for when there is no program to say more.
_which_own_meaning() {
  \_which_ask "$1"
  case $_which_kind in
    '') \return 0 ;;
    alias) _which_out=$(\command alias "$1" 2>/dev/null) || _which_out="$1: shell alias" ;;
    *) _which_out="$1: shell $_which_kind" ;;
  esac
  _which_out="$_which_out
"
}

# Starts a part of the report: a NUL, then its title and any lines.
_which_section() {
  case ${KSH_VERSION-} in
    *KSH*) \command print -n '\0' ;;
    *) \command printf '\000' ;;
  esac
  for _which_line do \_which_print "$_which_line
"; done
}

_which_whole_report() {
  # Under pipefail, a report that nobody reads must not become the status.
  \trap '' PIPE
  \_which_report "$@" || \:
  case $_which_terminals in 12) \_which_section terminals || \: ;; esac
  for _which_name do case $_which_name in --shell) \return 0 ;; esac done
  \_which_section screen || \:
}

# @SEND@

_which_main() {
  _which_finder=_which_on_path _which_terminals=''
  # Only yash can lack `test`, and a redirection costs a tenth of a lookup.
  if case ${YASH_VERSION-} in '') \command test -t 1 ;; *) \command test -t 1 2>/dev/null ;; esac then
    _which_finder=_which_in_shell _which_terminals=1
  fi
  if ! \_which_answer "$@"; then
    \_which_hand_over "$@" && _which_status=0 || _which_status=$?
  fi
  \set -- "$_which_status"
  \unset _which_finder _which_all _which_silent _which_ended _which_out _which_err _which_hit \
    _which_status _which_name _which_kind _which_found _which_list _which_wanted _which_file \
    _which_hashed _which_terminals _which_glob
  \return "$1"
}

_which_hand_over() {
  for _which_name do
    case $_which_name in --shell) _which_finder=_which_in_shell ;; esac
  done
  case $_which_terminals in 1) if \command test -t 2; then _which_terminals=12; fi ;; esac
  case $_which_finder in
    _which_on_path) \_which_program "$@" ;;
    *) \_which_send "$@" ;;
  esac
}

# In eval, because some shells expand an old alias here before they run the line above.
\unalias which 2>/dev/null || \:
\eval 'which() { \_which_main "$@"; }'

# bash exports functions under `set -a`, or if an earlier `which` was exported.
case ${BASH_VERSION-} in ?*)
  # shellcheck disable=SC3045
  \export -fn which _which_main _which_hand_over _which_send _which_whole_report _which_section \
    _which_report _which_in_shell _which_ask _which_answer _which_on_path _which_option _which_miss \
    _which_print _which_program _which_find_program _which_without_program _which_try_entries \
    _which_try _which_refuse _which_own_meaning
  # shellcheck disable=SC3045
  \export -fn _which_classify 2>/dev/null || \:
esac
