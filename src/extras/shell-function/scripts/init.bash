# The template for `--init bash`, which defines the `which` function and its tab completion.
# init.ts replaces each placeholder, such as @OPTIONS@, with generated code.

# Turn off alias expansion while bash reads this file, because an alias can even replace a keyword
# such as `do`. Save the user's setting in $_which_aliases (-s or -u), to restore it at the end.
\builtin shopt -q expand_aliases && _which_aliases=-s || _which_aliases=-u
\builtin shopt -u expand_aliases

# init.ts replaces the placeholder below with the `which` function and its helper functions.
# @FUNCTION@

# Sets COMPREPLY to the completions for an option, the value of an option, or a command name.
# bash passes the word under the cursor as $2, and the word before it as $3.
_which_complete() {
  local option=$3 word=$2 choice choices=()
  # When completing an option's value, as in `--color=al`, set $option to `--color=`.
  # bash 3 passes `--color=al` as one word, but bash 4 splits it into `--color`, `=` and `al`.
  if [[ ${COMP_WORDS[COMP_CWORD]} == --*=* ]]; then
    option=${COMP_WORDS[COMP_CWORD]%%=*}=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}=
  elif [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
    option+='=' word=''
  fi
  # Set $choices to the arguments for compgen: -W offers a list of words, and -c offers commands.
  # init.ts replaces @CHOICES@ with one branch for each option that takes a value.
  case $option in
    # @CHOICES@
    *) if [[ $word == -* ]]; then choices=(-W '@OPTIONS@'); else choices=(-c); fi ;;
  esac
  COMPREPLY=()
  while IFS='' read -r choice; do
    COMPREPLY+=("$choice")
  done < <(IFS=' ' && builtin compgen "${choices[@]}" -- "$word")
}
# Unexport the completion function. If `set -a` is on, bash would pass it to child processes.
export -fn _which_complete
complete -F _which_complete which which-ts

shopt "$_which_aliases" expand_aliases
\unset _which_aliases
