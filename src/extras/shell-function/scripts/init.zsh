# The template for `--init zsh`. init.ts replaces each placeholder with a quoted script.
# Every command and argument below is quoted, because zsh would otherwise replace any word that
# the user has defined as a global alias (`alias -g`).

# Define the functions that zsh shares with other POSIX shells. A function that is defined inside
# `emulate -c` always runs with the options given here, whatever options the user has set.
\builtin 'emulate' '-R' 'sh' '-o' 'no_aliases' '-c' '@FUNCTION@'
# Define the functions from shell-state.zsh. The two no_hash options stop those functions from
# adding entries to zsh's hash table (its cache of command paths).
\builtin 'emulate' '-R' 'zsh' '-o' 'no_aliases' '-o' 'no_hash_cmds' '-o' 'no_hash_list_all' '-c' '@SHELL_STATE@'
# Set up tab completion. `emulate -L` changes zsh's options only until this function returns.
# Do not use `emulate -c` here: the completion functions would keep its options permanently,
# and they must run with the options that zsh's completion system sets.
() {
  \builtin 'emulate' '-L' 'zsh' '-o' 'no_aliases'
  \builtin 'eval' '@COMPLETION@'
}
