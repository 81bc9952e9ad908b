# Sets up tab completion for `which` and `which-ts` in zsh. init.ts replaces the placeholders
# @SPECS@ and @OPTIONS@ with the command's options.

# The function `compdef` exists only if the user has loaded zsh's completion system with compinit.
if (( ${+functions[compdef]} )); then
  # Completes a command name, and returns 0 if anything matches. zsh's own _command_names is not
  # used, because it also offers variables.
  _which_complete_name() {
    _alternative "commands:command:_path_commands" "builtins:builtin:compadd -k builtins" \
      "functions:function:compadd -k functions" "aliases:alias:compadd -k aliases" \
      "reserved-words:keyword:compadd -a reswords"
    # If the word being completed contains a slash, also offer executable files.
    # `*(-*)` is zsh's glob for executable files.
    [[ $PREFIX == */* ]] && _files -g "*(-*)" || (( compstate[nmatches] ))
  }
  # Completes an option, the value of an option, or a command name.
  _which_complete() {
    _arguments -s -S @SPECS@ "*:command:_which_complete_name"
  }
  compdef _which_complete which which-ts
else
  # Without compinit, use zsh's older compctl. Offer options after a dash, and commands otherwise.
  compctl -c -x "S[-]" -k "(@OPTIONS@)" -- which which-ts
fi
