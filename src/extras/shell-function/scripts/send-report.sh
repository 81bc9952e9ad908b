# Sends the shell's aliases, functions and builtins to the Node CLI, on systems other than Windows.

# Runs the Node CLI, and pipes the shell's aliases, functions and builtins to its descriptor 3.
# The CLI still gets the user's stdin (saved as descriptor 4), so `alias | which -i` works.
# Returns the CLI's exit status.
_which_run_cli_with_report() {
  {
    \_which_print_report "$@" 2>/dev/null | \_which_run_cli --live-shell=3 --shell "$@" 3<&0 <&4
  } 4<&0
}
