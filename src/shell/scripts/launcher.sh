# The shell parses no further than this, unless the answer takes the program or cannot be written.
_which_finder=_which_on_path _which_unwritten=''
# shellcheck disable=SC2317
_which_program() { _which_unwritten=$2; }
if ! _which_answer "$@"; then
  _which_status=0
else
  case $_which_unwritten in '') exit "$_which_status" ;; esac
  set -- -- "$_which_unwritten"
fi

# @PROGRAM@
_which_program "$@" && exit "$_which_status"
