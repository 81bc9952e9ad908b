# Functions defined this way keep sh's rules, whatever options the shell has when they run.
\builtin 'emulate' '-R' 'sh' '-o' 'no_aliases' '-c' '@FUNCTION@'
() {
  \builtin 'emulate' '-L' 'zsh' '-o' 'no_aliases'
  \builtin 'eval' '@COMPLETION@'
}
