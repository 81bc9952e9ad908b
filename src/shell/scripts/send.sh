# The report goes on descriptor 3, so that stdin stays the user's.
_which_send() {
  {
    \_which_whole_report "$@" 2>/dev/null | \_which_program --live-shell=3 --shell "$@" 3<&0 <&4
  } 4<&0
}
