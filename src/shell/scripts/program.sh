# Starts the program. A subshell, because setting or searching PATH changes the shell's hash.
# shellcheck disable=SC2030
_which_program() (
  \command unset '@SETTINGS@' 2>/dev/null || \:
  _which_node='@NODE@' _which_script='@SCRIPT@'
  # The home directory may have moved.
  \command test -f '@SCRIPT@' || _which_script='@MOVED@'
  if ! \command test -x "$_which_node" || ! \command test -f "$_which_script"; then
    _which_node=$(\_which_find_program </dev/null 2>/dev/null) || _which_node=''
  fi
  case $_which_node in
    '') \_which_without_program "$@" ;;
    which-ts) WHICH_TS_MOVED=1 \command which-ts "$@" ;;
    # The shell searches PATH even when it is not exported.
    *) WHICH_TS_DIRECT=1 PATH=${PATH-} "$_which_node" '@ARGUMENTS@' "$@" ;;
  esac
)

# Where the saved Node or script is gone: prints another Node for the script, or `which-ts`.
# Each is tried first, since it may be too old, or a shim whose version is not installed.
# The marks stop a `node` wrapper that calls which, and a launcher that is itself which-ts.
# shellcheck disable=SC2016,SC2031,SC2086
_which_find_program() {
  if \command test -f "$_which_script" && \command test -z "${WHICH_TS_FINDING_NODE-}"; then
    # From the root, no project selects the version. The real path leaves a shim's PATH out.
    \command cd / || \exit
    case ${BASH_VERSION-} in ?*) \eval '\builtin shopt -u failglob' ;; esac
    \set -f
    IFS=:
    \set +f -- ${PATH-}
    # Version managers' Nodes come before PATH, where a shim might download the one that is gone.
    # Inside a string, their places cost nothing to parse.
    \eval '@PLACES@'
    for _which_entry do
      case $_which_entry in /*) ;; *) \continue ;; esac
      \command test -x "$_which_entry/node" || \continue
      _which_node=$(WHICH_TS_FINDING_NODE=1 "$_which_entry/node" \
        -p "parseInt(process.versions.node) >= 12 && 'at:' + process.execPath") || \continue
      case $_which_node in at:*) \_which_print "${_which_node#at:}" && \exit ;; esac
    done
  fi
  \command test -z "${WHICH_TS_MOVED-}" &&
    WHICH_TS_MOVED=1 \command which-ts --version >/dev/null && \_which_print which-ts
}
