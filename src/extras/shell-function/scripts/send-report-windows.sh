# Sends the shell's aliases, functions and builtins to the Node CLI on Windows, as in Git Bash.

# Runs the Node CLI, and pipes the shell's aliases, functions and builtins to its stdin. Other
# systems use descriptor 3, but a Windows program inherits only descriptors 0 to 2.
# Returns the CLI's exit status.
_which_run_cli_with_report() {
  {
    \_which_print_report "$@" 2>/dev/null
    for _which_name do
      case $_which_name in
        --) \break ;;
        # With -i, --read-alias or --read-functions, the Node CLI also needs the user's stdin.
        # Append that input to the pipe, as a section titled `stdin`.
        # `command -p` finds `cat` even if `cat` is not on the user's PATH.
        --read-* | -i* | -[!-]*i*) \_which_print_section stdin && \command -p cat && \break ;;
      esac
    done
  } | \_which_run_cli --live-shell=0 --shell "$@"
}
