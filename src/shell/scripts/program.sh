# Starts the program. A subshell, because setting or searching PATH changes the shell's hash.
_which_program() (
  \command unset '@SETTINGS@' 2>/dev/null || \:
  _which_node='@NODE@'
  if ! \command test -x "$_which_node" || ! \command test -f '@SCRIPT@'; then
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
_which_find_program() {
  if \command test -f '@SCRIPT@' && \command test -z "${WHICH_TS_FINDING_NODE-}"; then
    # From the root, no project selects the version. The real path leaves a shim's PATH out.
    \command cd / || \exit
    \set -f
    IFS=:
    for _which_entry in ${PATH-}; do
      case $_which_entry in /*) ;; *) \continue ;; esac
      _which_node=$(WHICH_TS_FINDING_NODE=1 "$_which_entry/node" \
        -p "parseInt(process.versions.node) >= 12 && 'at:' + process.execPath") || \continue
      case $_which_node in at:*) \_which_print "${_which_node#at:}" && \exit ;; esac
    done
  fi
  \command test -z "${WHICH_TS_MOVED-}" &&
    WHICH_TS_MOVED=1 \command which-ts --version >/dev/null && \_which_print which-ts
}
