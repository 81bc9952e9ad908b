# Asking bash about itself. `type` and `hash -t` count as hits in the hash, hence subshells.

_which_ask() {
  _which_kind='' _which_hashed=''
  # Before bash 4 there is no BASH_CMDS, and its subscript would be evaluated.
  if [[ ${BASH_VERSINFO[0]} -ge 4 && $1 && $1 != *[![:alnum:]_.+-]* ]]; then
    builtin compgen -abk -A function -X '!&' -- "$1" >/dev/null 2>&1 || case $? in 1)
      _which_hashed=${BASH_CMDS[$1]-}
      return 0
    esac
  fi
  _which_kind=$(builtin type -t -- "$1" || :)
  _which_kind=${_which_kind#file}
  _which_hashed=$(builtin hash -t -- "$1" 2>/dev/null || :)
}

_which_report() {
  builtin alias
  builtin declare -f
  _which_section shell bash
  _which_section builtins
  builtin compgen -A enabled
  _which_section keywords
  builtin compgen -k
  _which_section origins
  # shellcheck disable=SC2046
  (IFS=$'\n' && builtin set -f && builtin shopt -s extdebug && builtin declare -F -- $(builtin compgen -A function))
  _which_section hash
  builtin hash -l
  # With either option, bash looks again when a remembered file is gone.
  builtin shopt -q checkhash || [[ -o posix ]] || _which_section 'trusts hash'
}
