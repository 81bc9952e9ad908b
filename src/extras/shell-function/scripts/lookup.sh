# Answers simple calls, such as `which ls` and `which -a ls`, using only shell builtins.
# Both the `which` shell function and the `which-ts` launcher script include this code. They pass
# every other call to the Node CLI (bin/which).
#
# This file has its own PATH search loop, because starting Node takes far longer than the search.
# test/peers/shells.test.ts checks that the loop gives the same answers as the Node CLI.
#
# The .sh files run inside the user's shell, so they all follow these conventions:
# - A leading backslash, as in `\return`, stops the shell from expanding an alias of that name.
# - `command test` runs the builtin even if the user has defined a function named `test`.
# - Strings are compared with `case`, which no function can override. For example,
#   `case $x in ?*)` means "if $x is not empty".
# - `for name do` loops over the arguments.
# - POSIX has no local variables, so every name starts with `_which_` to avoid the user's names.
# - A string that closes on the next line ends in a newline.
#
# Never start a line of a multi-line string with `#`. The code generator (template.ts) strips
# comment lines from these scripts, and would strip that line too.

# Prints $1 exactly as given, without adding a newline.
_which_print() {
  # mksh, whose KSH_VERSION contains "KSH", has no printf builtin.
  case ${KSH_VERSION-} in
    *KSH*) \command print -rn -- "$1" ;;
    *) \command printf %s "$1" ;;
  esac
}

# Searches PATH for the command $1. Appends the first match (with -a, every match) to $_which_out.
# On a match, sets $_which_last_found to $1. Leaves the last path that it tried in $_which_file.
# Returns 1 if the Node CLI must answer instead. Otherwise returns 0, even if nothing matched.
_which_search_path() {
  # Append a colon to PATH, because splitting at colons would otherwise drop an empty last entry.
  _which_wanted=$1 _which_found='' _which_entries=${PATH:+$PATH:}
  # Turn off globbing, so that a `*` in a PATH entry stays literal. Save the user's setting in
  # $_which_glob_flag (-f or +f), so that the `set` command below can restore it.
  case $- in *f*) _which_glob_flag=-f ;; *) _which_glob_flag=+f && \set -f ;; esac
  # Split PATH at colons into $1, $2 and so on. A single split is several times faster than
  # removing one entry at a time. Both branches leave the user's IFS unchanged.
  # mksh needs its own branch, because it discards arguments that are set inside `command eval`.
  # shellcheck disable=SC2086,SC3044
  case ${KSH_VERSION-} in
    *KSH*) \typeset IFS=: && \set "$_which_glob_flag" -- $_which_entries ;;
    *) IFS=: \command eval '\set "$_which_glob_flag" -- $_which_entries' ;;
  esac
  for _which_file do
    # This loop cannot expand `~`, so return 1 to leave such a PATH entry to the Node CLI.
    # An empty entry means the current directory.
    case $_which_file in /*) ;; '~'*) \return 1 ;; '') _which_file=. ;; esac
    if \command test -f "$_which_file/$_which_wanted"; then
      _which_file=${_which_file%/}/$_which_wanted
      \command test -x "$_which_file" || \continue
      # If the path is relative or contains `//`, `/./` or `/../`, it needs to be normalized.
      # Return 1 to leave that to the Node CLI.
      case $_which_file in [!/]* | *//* | */./* | */../*) \return 1 ;; esac
      _which_found=1 _which_last_found=$_which_wanted _which_out="$_which_out$_which_file
"
      case $_which_all in '') \return 0 ;; esac
    fi
  done
  case $_which_found in '') \_which_record_not_found ;; esac
}

# Records that the command $_which_wanted was not found. Adds 1 to $_which_status, up to 255, and
# appends the error message to $_which_err. Returns 1 if the Node CLI must answer instead.
_which_record_not_found() {
  case $_which_status in 255) ;; *) _which_status=$((_which_status + 1)) ;; esac
  case $_which_silent in 1) \return 0 ;; esac
  # If stdout and stderr are terminals, return 1 so that the Node CLI prints the "not found" error.
  # The CLI can add a hint, such as the correct spelling of the command.
  if \command test -t 1 && \command test -t 2; then \return 1; fi
  _which_err="${_which_err}which: no $_which_wanted in (${PATH-})
"
}

# Records the option $1: -a sets $_which_all to 1, -s sets $_which_silent, and `--` sets
# $_which_options_ended. Returns 1 for any other option, because only the Node CLI supports those.
_which_read_option() {
  case $1 in
    -a | --all) _which_all=1 ;;
    -s | --silent) _which_silent=1 ;;
    -as | -sa) _which_all=1 _which_silent=1 ;;
    --) _which_options_ended=1 ;;
    *) \return 1 ;;
  esac
}

# Tries to answer a call to `which` without Node. $_which_finder names the function that looks up
# each command. On success, prints the answer and sets $_which_status to the exit status.
# Returns 1 without printing anything if the Node CLI must answer instead.
_which_answer() {
  _which_all='' _which_silent='' _which_options_ended='' _which_out='' _which_err='' _which_status=0
  # Read options until the first command name or `--`. After `--`, $_which_options_ended is 1.
  # That prefix turns an argument such as `-x` into `1-x`, which does not look like an option.
  while case $_which_options_ended${1-} in -?*) ;; *) \break ;; esac do
    \_which_read_option "$1" && \shift || \return 1
  done
  # In POSIX mode, the yash shell refuses to run its `test` builtin unless PATH has a `test`
  # program. We cannot search PATH without `test`, so return 1 to let the Node CLI answer.
  case ${YASH_VERSION-} in ?*) \command test 1 2>/dev/null || \return 1 ;; esac
  # Return 1 to let the Node CLI answer in two cases:
  # - No command name was given.
  # - -a was given without -s, and stdout is a terminal. The CLI then highlights the first match.
  case $#:$_which_all:$_which_silent in
    0:*) \return 1 ;;
    *:1:) if \command test -t 1; then \return 1; fi ;;
  esac

  for _which_name do
    # Return 1 to let the Node CLI handle a path (`which ./ls`), or an option that follows a
    # command name (`which ls -a`). init.ts replaces the placeholder with a pattern for a name that
    # contains a slash or, on Windows, a backslash.
    case $_which_options_ended$_which_name in -* | '@PATH_NAME@') \return 1 ;; esac
    "$_which_finder" "$_which_name" || \return 1
  done

  case $_which_err in ?*) \_which_print "$_which_err" >&2 ;; esac
  # Print the matches in $_which_out, unless -s was given or there are no matches.
  case $_which_silent:$_which_out in :?*)
    # If printing fails, as on a full disk, run the Node CLI on a command that was found.
    # The CLI hits the same write error, prints an error message and provides the exit status.
    \_which_print "$_which_out" 2>/dev/null || \_which_run_cli -- "$_which_last_found" || _which_status=$?
  esac
}
