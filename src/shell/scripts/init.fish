# Plain lookups with builtins alone. Whatever is not trivial goes to the program.

function _which_program
    if test -x '@NODE@'; and test -f '@SCRIPT@'
        '@SETTINGS@' WHICH_TS_DIRECT=1 '@NODE@' '@SCRIPT@' $argv
        return
    end
    # sh looks for another Node. Without any it answers itself, and needs to know fish's names.
    set -l known
    if test "$argv[1]" = --live-shell=3
        for name in $argv
            abbr --query -- $name; and set -a known "$name: shell abbreviation"
            _which_is_function $name; and set -a known "$name: shell function"
            builtin -q -- $name; and set -a known "$name: shell builtin"
        end
    end
    /bin/sh -c '@FALLBACK@' (string join \n -- fish $known | string collect) $argv
end

# A function of its own, because fish connects a pipe after a command's redirections.
function _which_program_with_report
    _which_program --live-shell=3 --shell $argv 3<&0 0<&4
end

function _which_is_shipped --argument-names name
    set -l file (builtin functions --details -- $name)
    string match -q 'embedded:*' -- $file; and return
    # A standalone build has no such directory.
    test -n "$__fish_data_dir"; and string match -q -- "$__fish_data_dir/*" $file
end

# fish ships functions around some of its builtins, such as cd. Those count as the builtin.
function _which_is_function --argument-names name
    builtin functions -q -- $name; or return
    not builtin -q -- $name; or not _which_is_shipped $name
end

# What the program reads from --live-shell. Printing a function loads it, so only those come
# that the names can lead to.
function _which_report
    set -l abbreviations (abbr --show)
    set -l queue $argv
    if builtin contains -- --glob $argv
        # A wider pattern, in the syntax that fish has.
        for pattern in (string replace -ra -- '\[.*\]|\?|\\\\' '*' $argv)
            for name in (builtin functions --names | string match -- $pattern)
                # Some of fish's own files set variables when they load.
                test -f "$__fish_data_dir/functions/$name.fish"; or set -a queue $name
            end
        end
    end
    set -l word '[^\s;|&()\'"\\\\]+'
    for name in $argv
        set -a queue (string match -e -- " -- $name " $abbreviations | string match -ra -- $word)
    end

    set -l seen
    while set -q queue[1]
        set -l name $queue[1]
        set -e queue[1]
        not builtin contains -- $name $seen; and _which_is_function $name; or continue
        set -a seen $name
        # Under an alias, its wrappers around commands such as ls count as the command.
        not builtin contains -- $name $argv; and command -q -- $name; and _which_is_shipped $name; and continue
        set -l description (builtin functions --details --verbose -- $name)[5]
        if string match -q 'alias *' -- $description
            set -l rest (string sub --start (builtin math 8 + (string length -- $name)) -- $description)
            set -l value (builtin printf %b $rest | string collect)
            builtin echo alias (string escape -- $name $value)
            set -a queue (string match -ra -- $word $value)
        else
            builtin functions -- $name
        end
    end
    builtin printf '\0shell\nfish\n\0builtins\n'
    builtin --names
    builtin printf '\0abbreviations\n'
    string join \n -- $abbreviations
    builtin printf '\0origins\n'
    for name in $seen
        builtin echo $name 0 (builtin functions --details -- $name)
    end
    builtin contains -- --shell $argv; or builtin printf '\0screen\n'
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
            abbr --query -- $name; and return 1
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
            test -z "$silent" -a -n "$at_terminal"; and test -t 2; and return 1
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
builtin complete -c which -c which-ts -f
builtin complete -c which -c which-ts -n 'not string match -q -- "-*" (commandline -ct)' -a '(__fish_complete_command)'
# @COMPLETIONS@
