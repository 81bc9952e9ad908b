# Functions defined this way keep their own options, whatever the shell has when they run.
\builtin 'emulate' '-R' 'sh' '-o' 'no_aliases' '-c' '@FUNCTION@'
\builtin 'emulate' '-R' 'zsh' '-o' 'no_aliases' '-o' 'no_hash_cmds' '-o' 'no_hash_list_all' '-c' '@LIVE@'
() {
  \builtin 'emulate' '-L' 'zsh' '-o' 'no_aliases'
  \builtin 'eval' '@COMPLETION@'
}
