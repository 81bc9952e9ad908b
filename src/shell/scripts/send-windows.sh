# A Windows program inherits descriptors 0 to 2 only, so the user's stdin follows the report.
_which_send() {
  {
    \_which_whole_report "$@" 2>/dev/null
    for _which_name do
      case $_which_name in
        --) \break ;;
        --read-* | -i* | -[!-]*i*) \_which_section stdin && \command -p cat && \break ;;
      esac
    done
  } | \_which_program --live-shell=0 --shell "$@"
}
