# Plain lookups with builtins alone. Whatever is not trivial goes to the program.
# A backslash keeps aliases off a word, and `command` keeps functions off it.
# POSIX has no local variables, hence the prefix.

_which_print() {
  case ${KSH_VERSION-} in
    *KSH*) \command print -rn -- "$1" ;; # mksh has no printf builtin.
    *) \command printf %s "$1" ;;
  esac
}

# Adds one name's answer from PATH, or fails if that takes the program.
_which_on_path() {
  _which_wanted=$1 _which_found='' _which_list=${PATH:+$PATH:}
  # Splitting is several times quicker than cutting entries off. `command` keeps IFS temporary,
  # but in mksh it would hide the new arguments too.
  case $- in *f*) _which_glob=-f ;; *) _which_glob=+f && \set -f ;; esac
  # shellcheck disable=SC2086,SC3044
  case ${KSH_VERSION-} in
    *KSH*) \typeset IFS=: && \set "$_which_glob" -- $_which_list ;;
    *) IFS=: \command eval '\set "$_which_glob" -- $_which_list' ;;
  esac
  for _which_file do
    case $_which_file in /*) ;; '~'*) \return 1 ;; '') _which_file=. ;; esac
    if \command test -f "$_which_file/$_which_wanted"; then
      _which_file=${_which_file%/}/$_which_wanted
      \command test -x "$_which_file" || \continue
      case $_which_file in [!/]* | *//* | */./* | */../*) \return 1 ;; esac
      _which_found=1 _which_hit=$_which_wanted _which_out="$_which_out$_which_file
"
      case $_which_all in '') \return 0 ;; esac
    fi
  done
  case $_which_found in '') \_which_miss ;; esac
}

_which_miss() {
  case $_which_status in 255) ;; *) _which_status=$((_which_status + 1)) ;; esac
  case $_which_silent in 1) \return 0 ;; esac
  # At a terminal, the program adds a hint.
  if \command test -t 1 && \command test -t 2; then \return 1; fi
  _which_err="${_which_err}which: no $_which_wanted in (${PATH-})
"
}

# Succeeds for an option that needs no program.
_which_option() {
  case $1 in
    -a | --all) _which_all=1 ;;
    -s | --silent) _which_silent=1 ;;
    -as | -sa) _which_all=1 _which_silent=1 ;;
    --) _which_ended=1 ;;
    *) \return 1 ;;
  esac
}

# Asks $_which_finder, prints and sets _which_status. Or it fails, having printed nothing.
_which_answer() {
  _which_all='' _which_silent='' _which_ended='' _which_out='' _which_err='' _which_status=0
  while case $_which_ended${1-} in -?*) ;; *) \break ;; esac do
    \_which_option "$1" && \shift || \return 1
  done
  # In POSIX mode, yash has no `test` unless PATH has one.
  case ${YASH_VERSION-} in ?*) \command test 1 2>/dev/null || \return 1 ;; esac
  case $#:$_which_all:$_which_silent in
    0:*) \return 1 ;;
    # At a terminal, the program colours the winner.
    *:1:) if \command test -t 1; then \return 1; fi ;;
  esac

  for _which_name do
    case $_which_ended$_which_name in -* | */*) \return 1 ;; esac
    "$_which_finder" "$_which_name" || \return 1
  done

  case $_which_err in ?*) \_which_print "$_which_err" >&2 ;; esac
  case $_which_silent:$_which_out in :?*)
    # The program knows what to say, if anything, when stdout cannot be written.
    \_which_print "$_which_out" 2>/dev/null || \_which_program -- "$_which_hit" || _which_status=$?
  esac
}
