# Defines the `which` shell function for bash, zsh and other POSIX shells. The function answers
# simple calls itself, with lookup.sh, and passes the rest to the Node CLI.
#
# Node cannot see a shell's aliases, functions or builtins, so the `which` function sends them to
# the Node CLI as a text report (see report.ts). The report is sent only if stdout is a terminal
# or --shell is given.
#
# _which_ask_shell and _which_print_state are defined in shell-state.bash, .zsh or .sh.
# A leading backslash bypasses the user's aliases, and `command` bypasses the user's functions.

# Looks up $1 as a shell builtin or keyword, and then on PATH. Appends the result to $_which_out.
# Returns 1 if the Node CLI must answer instead, for example if $1 is an alias or a function.
_which_search_shell() {
  \_which_ask_shell "$1"
  case $_which_kind in
    keyword | builtin) _which_last_found=$1 _which_out="$_which_out$1: shell $_which_kind
" ;;
    '')
      \_which_search_path "$1" || \return 1
      # $_which_hashed is the path that the shell has cached for this command, if any. If the
      # PATH search found a different file, return 1 to let the Node CLI answer.
      case $_which_hashed in '' | "$_which_file") ;; *) \return 1 ;; esac
      ;;
    *) \return 1 ;;
  esac
}

# Sets $_which_out to a line such as `cd: shell builtin` if $1 is an alias, function, builtin or
# keyword. This is only used when the Node CLI cannot be started. Always returns 0.
_which_describe_name() {
  \_which_ask_shell "$1"
  case $_which_kind in
    '') \return 0 ;;
    alias) _which_out=$(\command alias "$1" 2>/dev/null) || _which_out="$1: shell alias" ;;
    *) _which_out="$1: shell $_which_kind" ;;
  esac
  _which_out="$_which_out
"
}

# Prints one section of the report that describes this shell to the Node CLI. The output is a NUL
# byte, and then each argument on its own line. The first argument is the section's title.
_which_print_section() {
  # mksh, whose KSH_VERSION contains "KSH", has no printf builtin.
  case ${KSH_VERSION-} in
    *KSH*) \command print -n '\0' ;;
    *) \command printf '\000' ;;
  esac
  for _which_line do \_which_print "$_which_line
"; done
}

# Prints the report that tells the Node CLI about this shell's aliases, functions and builtins.
# Takes the arguments of `which`. Always returns 0.
_which_print_report() {
  # The Node CLI may exit without reading this output. Ignore SIGPIPE and write errors (`|| :`), so
  # that they do not become the exit status of `which` under `set -o pipefail`.
  \trap '' PIPE
  \_which_print_state "$@" || \:
  # $_which_terminals is "12" if descriptors 1 and 2 (stdout and stderr) are both terminals.
  # Pass that fact to the Node CLI as an empty section titled `terminals`.
  case $_which_terminals in 12) \_which_print_section terminals || \: ;; esac
  # The option --shell asks for complete function bodies. Without that option, we print the flag
  # `screen`, which tells the Node CLI that it may shorten long bodies.
  for _which_name do case $_which_name in --shell) \return 0 ;; esac done
  \_which_print_section screen || \:
}

# init.ts replaces the placeholder below with the definition of _which_run_cli_with_report.
# @SEND_REPORT@

# Implements `which`, and returns its exit status. Sets $_which_terminals to 1 if stdout is a
# terminal. Unsets all the global `_which_` variables before it returns.
_which_main() {
  _which_finder=_which_search_path _which_terminals=''
  # If stdout is a terminal, look up aliases, functions and builtins before searching PATH.
  # The yash shell can print "test: not found" here, so hide stderr in yash. Other shells skip
  # the redirection, which would make a lookup 10% slower.
  if case ${YASH_VERSION-} in '') \command test -t 1 ;; *) \command test -t 1 2>/dev/null ;; esac then
    _which_finder=_which_search_shell _which_terminals=1
  fi
  if ! \_which_answer "$@"; then
    # The `&& … ||` form saves the exit status without triggering `set -e`.
    \_which_delegate "$@" && _which_status=0 || _which_status=$?
  fi
  # Keep the exit status in $1, so that $_which_status can be unset with the other variables.
  \set -- "$_which_status"
  \unset _which_finder _which_all _which_silent _which_options_ended _which_out _which_err \
    _which_last_found _which_status _which_name _which_kind _which_found _which_entries \
    _which_wanted _which_file _which_hashed _which_terminals _which_glob_flag
  \return "$1"
}

# Passes a call to the Node CLI, and returns the CLI's exit status. If stdout is a terminal or
# --shell is given, also sends the CLI this shell's aliases, functions and builtins.
_which_delegate() {
  for _which_name do
    case $_which_name in --shell) _which_finder=_which_search_shell ;; esac
  done
  # $_which_terminals lists the descriptors that are terminals: "1" means stdout. If stderr is also
  # a terminal, change the value to "12".
  case $_which_terminals in 1) if \command test -t 2; then _which_terminals=12; fi ;; esac
  case $_which_finder in
    _which_search_path) \_which_run_cli "$@" ;;
    *) \_which_run_cli_with_report "$@" ;;
  esac
}

# Remove any alias named `which`, and define the function. The definition is inside `eval` because
# some shells parse ahead, and would expand the old alias in `which()` before `unalias` has run.
\unalias which 2>/dev/null || \:
\eval 'which() { \_which_main "$@"; }'

# In bash, unexport our functions so that child processes do not inherit them. bash exports a new
# function if `set -a` is on, or if the function replaces one that was already exported.
case ${BASH_VERSION-} in ?*)
  # shellcheck disable=SC3045
  \export -fn which _which_main _which_delegate _which_run_cli_with_report _which_print_report \
    _which_print_section _which_print_state _which_search_shell _which_ask_shell _which_answer \
    _which_search_path _which_read_option _which_record_not_found _which_print _which_run_cli \
    _which_find_node _which_answer_without_cli _which_try_entries _which_try_file _which_refuse \
    _which_describe_name
  # _which_classify exists only if this code came from `--init sh` or `--init ksh`.
  # Ignore the error if the function is missing.
  # shellcheck disable=SC3045
  \export -fn _which_classify 2>/dev/null || \:
esac
