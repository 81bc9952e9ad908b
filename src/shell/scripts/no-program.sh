# The last resort: every name, -a and -s, with paths untidied and no hints.
_which_without_program() {
  _which_all='' _which_silent='' _which_ended='' _which_status=0
  for _which_name do
    \shift
    case $_which_ended$_which_name in
      --live-shell=? | --shell) ;;
      -?*) \_which_option "$_which_name" || \_which_refuse ;;
      *) \set -- "$@" "$_which_name" ;;
    esac
  done
  case $# in 0) \_which_refuse ;; esac
  \set -f
  for _which_name do
    _which_out='' _which_list=${PATH:+$PATH:}
    case $_which_finder in _which_in_shell) \_which_own_meaning "$_which_name" ;; esac
    case $_which_name in
      /*) _which_where=${_which_name%/*} && \_which_try "$_which_name" ;;
      */*) _which_where=${_which_name%/*} && \_which_try "$PWD/$_which_name" ;;
      *) _which_where=${PATH-} && \_which_try_entries "$_which_name" ;;
    esac
    case $_which_out:$_which_status in :255) ;; :*) _which_status=$((_which_status + 1)) ;; esac
    case $_which_silent:$_which_out in
      :) \_which_print "which: no ${_which_name##*/} in ($_which_where)
" >&2 ;;
      :*) \_which_print "$_which_out" || \exit 255 ;;
    esac
  done
  \exit "$_which_status"
}

_which_try_entries() {
  while case $_which_list in '') \break ;; esac do
    _which_entry=${_which_list%%:*} _which_list=${_which_list#*:}
    case $_which_entry in
      /*) \_which_try "${_which_entry%/}/$1" ;;
      [~] | [~]/*) \_which_try "${HOME-}${_which_entry#?}/$1" ;;
      *) \_which_try "$PWD/${_which_entry:+$_which_entry/}$1" ;;
    esac
  done
}

_which_try() {
  case $_which_all:$_which_out in :?*) \return 0 ;; esac
  if \command test -f "$1" && \command test -x "$1"; then _which_out="$_which_out$1
"; fi
}

# shellcheck disable=SC2031
_which_refuse() {
  if \command test -f "$_which_script"; then
    \_which_print 'which: that call needs Node 12 or later, and none runs; install Node
'
  else
    \_which_print 'which: that call needs the which-ts package, which is gone; install it again
'
  fi >&2
  \exit 255
}
