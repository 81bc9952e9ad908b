# For fish and tcsh, which start /bin/sh with this. $0 has lines such as `cd: shell builtin`.
_which_own_meaning() {
  IFS='
'
  for _which_line in $0; do
    case $_which_line in "$1: shell "*) _which_out=$_which_line$IFS && \return ;; esac
  done
}

_which_finder=_which_in_shell
_which_program "$@"
