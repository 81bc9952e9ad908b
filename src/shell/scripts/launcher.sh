if _which_answer _which_on_path "$@"; then exit "$_which_status"; fi
_which_program "$@"
