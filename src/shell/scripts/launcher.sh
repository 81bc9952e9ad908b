_which_finder=_which_on_path
if _which_answer "$@"; then exit "$_which_status"; fi
_which_program "$@"
