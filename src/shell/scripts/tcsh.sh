# Run by the tcsh alias, with Node as $0 and the script as $1.
test -x "$0" && test -f "$1" && WHICH_TS_DIRECT=1 exec "$0" "$@"; shift; exec which-ts "$@"
