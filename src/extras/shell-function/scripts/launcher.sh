# The main part of ~/.local/bin/which-ts, a /bin/sh script that --install writes. init.ts puts
# lookup.sh before this code. sh parses a script as it runs, so the code that starts Node comes
# last: a simple lookup exits without parsing it.

_which_finder=_which_search_path _which_unwritten=''
# A temporary stub: the real _which_run_cli is defined at the end of this script.
# If writing to stdout fails, _which_answer calls `_which_run_cli -- NAME` to report the error.
# The stub saves NAME, so that this script can repeat the call with the real function.
# shellcheck disable=SC2317
_which_run_cli() { _which_unwritten=$2; }
if ! _which_answer "$@"; then
  _which_status=0
else
  case $_which_unwritten in '') exit "$_which_status" ;; esac
  # Writing to stdout failed. Replace the arguments with one command name, so that the Node CLI,
  # which runs below, hits the same write error and reports it.
  set -- -- "$_which_unwritten"
fi

# init.ts replaces the placeholder below with run-cli.sh and without-cli.sh.
# @RUN_CLI@
_which_run_cli "$@" && exit "$_which_status"
