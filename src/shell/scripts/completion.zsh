if (( ${+functions[compdef]} )); then
  # Not _command_names, which offers variables too.
  _which_complete_name() {
    _alternative "commands:command:_path_commands" "builtins:builtin:compadd -k builtins" \
      "functions:function:compadd -k functions" "aliases:alias:compadd -k aliases" \
      "reserved-words:keyword:compadd -a reswords"
    [[ $PREFIX == */* ]] && _files -g "*(-*)" || (( compstate[nmatches] ))
  }
  _which_complete() {
    _arguments -s -S @SPECS@ "*:command:_which_complete_name"
  }
  compdef _which_complete which which-ts
else
  # Before compinit, zsh has its older system only.
  compctl -c -x "S[-]" -k "(@OPTIONS@)" -- which which-ts
fi
