# Plain lookups with builtins alone. Whatever is not trivial goes to the program.

function _which_program
    if test -x '@NODE@'; and test -f '@SCRIPT@'
        '@NODE@' '@SCRIPT@' $argv
    else if command -q which-ts
        command which-ts $argv
    else
        builtin echo 'which: which-ts has moved; run which-ts --init again' >&2
        return 255
    end
end

# A function of its own, because fish connects a pipe after a command's redirections.
function _which_program_with_report
    _which_program --live-shell=3 $argv 3<&0 0<&4
end

# fish ships functions around some of its builtins, such as cd. Those count as the builtin.
function _which_is_function --argument-names name
    builtin functions -q -- $name; or return
    builtin -q -- $name; or return 0
    set -l file (builtin functions --details -- $name)
    not string match -q -- "$__fish_data_dir/*" $file; and not string match -q 'embedded:*' $file
end

# What the program reads from --live-shell: the kinds of these names, then their definitions.
function _which_report
    for name in $argv
        builtin -q -- $name; and builtin echo -- "$name: shell builtin"
    end
    set -l has_alias
    for name in $argv
        _which_is_function $name; or continue
        if string match -q 'alias *' -- (builtin functions --details --verbose -- $name)[5]
            set has_alias 1
        else
            builtin functions -- $name
        end
    end
    test -z "$has_alias"; or alias
end

# Prints and sets the caller's $misses, or fails having printed nothing.
function _which_answer --no-scope-shadowing
    set -l all
    set -l silent
    while builtin contains -- "$argv[1]" -a --all -s --silent -as -sa
        builtin contains -- $argv[1] -s --silent; or set all 1
        builtin contains -- $argv[1] -a --all; or set silent 1
        set -e argv[1]
    end
    if test "$argv[1]" = --
        set -e argv[1]
    else if string match -q -- '-*' $argv ''
        return 1
    end
    set -q argv[1]; and not string match -q -- '*/*' $argv; or return 1
    # At a terminal, the program colours the winner.
    test -n "$all" -a -z "$silent" -a -n "$at_terminal"; and return 1

    set -l out
    set -l err
    set -l hit
    for name in $argv
        set -l found
        if test -n "$at_terminal"
            _which_is_function $name; and return 1
            builtin -q -- $name; and set found "$name: shell builtin"
        end
        for entry in $PATH
            set -q found[1]; and test -z "$all"; and break
            string match -q -- '~*' $entry; and return 1
            test -f "$entry/$name"; and test -x "$entry/$name"; or continue
            string match -qr -- '^[^/]|/\.{0,2}/' "$entry/$name"; and return 1
            set -a found "$entry/$name"
        end
        if set -q found[1]
            set -a out $found
            set hit $name
        else
            # At a terminal, the program adds a hint.
            test -z "$silent"; and test -t 2; and return 1
            set -a err "which: no $name in ($PATH)"
        end
    end

    set misses (builtin math min 255, (builtin count $err))
    test -n "$silent"; and return 0
    set -q err[1]; and builtin printf '%s\n' $err >&2
    set -q out[1]; or return 0
    # The program knows what to say, if anything, when stdout cannot be written.
    builtin printf '%s\n' $out 2>/dev/null; or _which_program -- $hit; or set misses $status
    return 0
end

function which --description 'Print what would run for a command'
    set -l misses
    set -l at_terminal
    test -t 1; and set at_terminal 1
    _which_answer $argv; and return $misses
    if test -n "$at_terminal"; or builtin contains -- --shell $argv
        # The report goes on descriptor 3, so that stdin stays the user's.
        begin
            _which_report $argv | _which_program_with_report $argv
        end 4<&0
    else
        _which_program $argv
    end
end

builtin complete -c which -c which-ts -e
builtin complete -c which -c which-ts -f -a '(__fish_complete_command)'
# @COMPLETIONS@
