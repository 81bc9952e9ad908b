if (( ${+functions[compdef]} )); then
  _which_complete() {
    _arguments -s -S @SPECS@ "*:command:_command_names"
  }
  compdef _which_complete which which-ts
else
  # Before compinit, zsh has its older system only.
  compctl -c -x "S[-]" -k "(@OPTIONS@)" -- which which-ts
fi
