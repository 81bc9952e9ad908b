# bash expands aliases even for reserved words, so they are off while it reads these functions.
\builtin shopt -q expand_aliases && _which_aliases=-s || _which_aliases=-u
\builtin shopt -u expand_aliases

# @FUNCTION@

_which_complete() {
  local option=$3 word=$2 choice choices=()
  # bash 4 splits `--option=value` into three words, and bash 3 leaves it whole.
  if [[ ${COMP_WORDS[COMP_CWORD]} == --*=* ]]; then
    option=${COMP_WORDS[COMP_CWORD]%%=*}=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}=
  elif [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
    option+='=' word=''
  fi
  case $option in
    # @CHOICES@
    *) if [[ $word == -* ]]; then choices=(-W '@OPTIONS@'); else choices=(-c); fi ;;
  esac
  COMPREPLY=()
  while IFS='' read -r choice; do
    COMPREPLY+=("$choice")
  done < <(IFS=' ' && builtin compgen "${choices[@]}" -- "$word")
}
export -fn _which_complete
complete -F _which_complete which which-ts

shopt "$_which_aliases" expand_aliases
\unset _which_aliases
