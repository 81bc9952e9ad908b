# A fallback that keeps `which` working if Node or the which-ts package is missing. It looks up
# command names and paths, and supports only -a and -s. It does not normalize paths or print hints.
#
# A leading backslash bypasses the user's aliases, and `command` bypasses the user's functions.

# Answers a call to `which` without Node, and exits with the number of names that were not found.
# This function runs in the subshell of _which_run_cli, so `exit` does not end the user's shell.
_which_answer_without_cli() {
  _which_all='' _which_silent='' _which_options_ended='' _which_status=0
  # Read the options, and leave only the command names in "$@".
  # After `--`, $_which_options_ended is 1. That prefix turns an argument such as `-x` into `1-x`,
  # which does not look like an option.
  for _which_name do
    \shift
    case $_which_options_ended$_which_name in
      --live-shell=? | --shell) ;;
      -?*) \_which_read_option "$_which_name" || \_which_refuse ;;
      *) \set -- "$@" "$_which_name" ;;
    esac
  done
  case $# in 0) \_which_refuse ;; esac
  \set -f
  for _which_name do
    _which_out='' _which_entries=${PATH:+$PATH:}
    case $_which_finder in _which_search_shell) \_which_describe_name "$_which_name" ;; esac
    # Look up the name. Save the directories that were searched in $_which_searched, for use in the
    # error message "which: no NAME in (DIRECTORIES)".
    case $_which_name in
      /*) _which_searched=${_which_name%/*} && \_which_try_file "$_which_name" ;;
      */*) _which_searched=${_which_name%/*} && \_which_try_file "$PWD/$_which_name" ;;
      *) _which_searched=${PATH-} && \_which_try_entries "$_which_name" ;;
    esac
    # If $_which_out is empty, the name was not found, so add 1 to the exit status, up to 255.
    case $_which_out:$_which_status in :255) ;; :*) _which_status=$((_which_status + 1)) ;; esac
    # Print the matches, or a "not found" error if there are none. With -s, print nothing.
    case $_which_silent:$_which_out in
      :) \_which_print "which: no ${_which_name##*/} in ($_which_searched)
" >&2 ;;
      :*) \_which_print "$_which_out" || \exit 255 ;;
    esac
  done
  \exit "$_which_status"
}

# Looks for the command $1 in each directory of $_which_entries, a copy of PATH with a final colon.
# Appends the matches to $_which_out, and leaves $_which_entries empty.
_which_try_entries() {
  while case $_which_entries in '') \break ;; esac do
    _which_entry=${_which_entries%%:*} _which_entries=${_which_entries#*:}
    case $_which_entry in
      /*) \_which_try_file "${_which_entry%/}/$1" ;;
      # `[~]` matches a literal tilde. The shell would expand a bare `~` in a pattern.
      [~] | [~]/*) \_which_try_file "${HOME-}${_which_entry#?}/$1" ;;
      *) \_which_try_file "$PWD/${_which_entry:+$_which_entry/}$1" ;;
    esac
  done
}

# Appends the path $1 to $_which_out if it is an executable file. Without -a, does nothing if
# $_which_out already holds a match. Always returns 0.
_which_try_file() {
  case $_which_all:$_which_out in :?*) \return 0 ;; esac
  if \command test -f "$1" && \command test -x "$1"; then _which_out="$_which_out$1
"; fi
}

# Prints an error and exits with status 255. Used if a call needs the Node CLI, but the CLI cannot
# start. The error says what is missing: Node, or the which-ts package.
# shellcheck disable=SC2031
_which_refuse() {
  if \command test -f "$_which_script"; then
    \_which_print 'which: this call needs Node 12 or later, but no working Node was found; install Node
'
  else
    \_which_print 'which: this call needs the which-ts package, which is missing; install which-ts again
'
  fi >&2
  \exit 255
}
