# Starts the Node CLI from shell code. Users save this code in files, so it must keep working even
# if Node or the which-ts package is later moved or deleted.
#
# init.ts replaces each quoted placeholder, such as '@NODE@', with a value for this installation.
# A leading backslash bypasses the user's aliases, and `command` bypasses the user's functions.

# Runs the Node CLI with the given arguments, and returns its exit status. The body is a subshell,
# so that it cannot change the user's variables or the shell's cache of command paths (hash table).
# shellcheck disable=SC2030
_which_run_cli() (
  # Unset variables such as NODE_OPTIONS, which could slow Node down or add to its output.
  \command unset '@NODE_SETTINGS@' 2>/dev/null || \:
  _which_node='@NODE@' _which_script='@SCRIPT@'
  # If bin/which is missing, the home directory may have moved, so look under the current $HOME.
  # Keep the exact form `test -f '…'` below. install-plan.ts finds the install directory by
  # searching the generated script for that text.
  \command test -f '@SCRIPT@' || _which_script='@SCRIPT_IN_HOME@'
  if ! \command test -x "$_which_node" || ! \command test -f "$_which_script"; then
    _which_node=$(\_which_find_node </dev/null 2>/dev/null) || _which_node=''
  fi
  case $_which_node in
    '') \_which_answer_without_cli "$@" ;;
    which-ts) WHICH_TS_MOVED=1 \command which-ts "$@" ;;
    # WHICH_TS_DIRECT tells the Node CLI to use PATH as it is. By default, the CLI removes the
    # PATH entries that a wrapper such as npx has added.
    # Pass PATH explicitly, because the user may have set PATH without exporting it.
    *) WHICH_TS_DIRECT=1 PATH=${PATH-} "$_which_node" '@NODE_ARGUMENTS@' "$@" ;;
  esac
)

# Finds another way to run the Node CLI if Node or the bin/which script has been moved or deleted.
# Prints the path of a working Node, or the word `which-ts` if only the `which-ts` command works.
# Fails if neither works. Call this in a subshell: it changes the directory and IFS, and exits.
# shellcheck disable=SC2016,SC2031,SC2086
_which_find_node() {
  # WHICH_TS_FINDING_NODE prevents endless recursion if `node` is a wrapper that calls `which`.
  if \command test -f "$_which_script" && \command test -z "${WHICH_TS_FINDING_NODE-}"; then
    # Leave the user's project directory, which may pin its own Node version. A version manager's
    # `node` shim would run that pinned version.
    \command cd / || \exit
    # Turn off bash's failglob option. The search for Node below uses glob patterns, and with
    # failglob, a pattern that matches no directory would be an error.
    case ${BASH_VERSION-} in ?*) \eval '\builtin shopt -u failglob' ;; esac
    # Split PATH at colons into this function's arguments, with globbing off during the split.
    \set -f
    IFS=:
    \set +f -- ${PATH-}
    # Search the Node directories of version managers such as nvm before PATH, because running a
    # `node` shim from PATH might start a download.
    # `eval` saves the shell from parsing this long list of directories at every startup.
    \eval '@PREPEND_NODE_DIRECTORIES@'
    for _which_entry do
      case $_which_entry in /*) ;; *) \continue ;; esac
      \command test -x "$_which_entry/node" || \continue
      # Check that this `node` runs and is version 12 or later, and get the path of its executable.
      # `node` may be a version manager's shim that changes PATH, so we use the executable directly.
      _which_node=$(WHICH_TS_FINDING_NODE=1 "$_which_entry/node" \
        -p "parseInt(process.versions.node) >= 12 && 'at:' + process.execPath") || \continue
      case $_which_node in at:*) \_which_print "${_which_node#at:}" && \exit ;; esac
    done
  fi
  # As a last resort, try the `which-ts` command on PATH. That command may be a script that
  # contains this same code, so set WHICH_TS_MOVED to prevent endless recursion.
  \command test -z "${WHICH_TS_MOVED-}" &&
    WHICH_TS_MOVED=1 \command which-ts --version >/dev/null && \_which_print which-ts
}
