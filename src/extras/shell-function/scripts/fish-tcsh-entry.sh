# fish and tcsh cannot run sh code, so they start the Node CLI by passing this script to /bin/sh.
# tcsh does so for every `which` call. fish does so only if Node or the which-ts package has been
# moved or deleted since --init ran.

# Sets $_which_out to a line such as `cd: shell builtin` if fish defines the name $1. /bin/sh cannot
# see fish's functions or builtins, so fish writes these lines itself and passes them in $0.
_which_describe_name() {
  IFS='
'
  for _which_line in $0; do
    case $_which_line in "$1: shell "*) _which_out=$_which_line$IFS && \return ;; esac
  done
}

# This setting matters only if the Node CLI cannot start. It tells the fallback (without-cli.sh)
# to check for shell functions and builtins before searching PATH.
_which_finder=_which_search_shell
_which_run_cli "$@"
