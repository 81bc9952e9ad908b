# The template for `--init fish`, which defines the `which` function and its tab completion.
# init.ts replaces each placeholder, such as '@NODE@', with a value for this installation.
#
# This file has its own PATH search loop, in _which_answer, because fish cannot run lookup.sh and
# starting Node takes far longer than the search. test/peers/shells.test.ts checks that the loop
# gives the same answers as the Node CLI.
#
# `builtin` bypasses any function of the same name that the user has defined.

# Runs the Node CLI with the given arguments, and returns its exit status.
function _which_run_cli
    if test -x '@NODE@'; and test -f '@SCRIPT@'
        # The placeholder @NODE_SETTINGS@ becomes code that clears variables such as NODE_OPTIONS.
        # WHICH_TS_DIRECT tells the Node CLI to use PATH as it is. By default, the CLI removes the
        # PATH entries that a wrapper such as npx has added.
        '@NODE_SETTINGS@' WHICH_TS_DIRECT=1 '@NODE@' '@SCRIPT@' $argv
        return
    end
    # Node or the which-ts package is missing, so fall back on a /bin/sh script. sh cannot see
    # fish's abbreviations, functions or builtins. If an argument is one of those, add a line such
    # as `cd: shell builtin` to $known, which is passed to the script.
    set -l known
    if test "$argv[1]" = --live-shell=3
        for name in $argv
            abbr --query -- $name; and set -a known "$name: shell abbreviation"
            _which_is_function $name; and set -a known "$name: shell function"
            builtin -q -- $name; and set -a known "$name: shell builtin"
        end
    end
    # init.ts replaces @FALLBACK@ with an sh script that finds another Node, or does the lookup
    # without Node. The script receives the lines of $known in its $0.
    /bin/sh -c '@FALLBACK@' (string join \n -- fish $known | string collect) $argv
end

# Runs the Node CLI. The caller must pipe in fish's aliases and functions, and save the user's stdin
# as descriptor 4. The CLI then reads the pipe on descriptor 3, and the user's input on stdin.
# This is a separate function because fish would otherwise apply `3<&0` before connecting the pipe.
function _which_run_cli_with_report
    _which_run_cli --live-shell=3 --shell $argv 3<&0 0<&4
end

# Returns 0 if the function $name comes with fish, and was not defined by the user.
function _which_is_bundled --argument-names name
    set -l file (builtin functions --details -- $name)
    string match -q 'embedded:*' -- $file; and return
    # Check whether the function's file is in fish's data directory. A standalone build of fish has
    # no such directory, so first check that $__fish_data_dir is not empty.
    test -n "$__fish_data_dir"; and string match -q -- "$__fish_data_dir/*" $file
end

# Returns 0 if $name is a function. Returns 1 for the functions that fish itself provides as
# wrappers around builtins, such as `cd`, because `which` reports those as builtins.
function _which_is_function --argument-names name
    builtin functions -q -- $name; or return
    not builtin -q -- $name; or not _which_is_bundled $name
end

# Prints fish's aliases, functions, builtins and abbreviations in the format that report.ts parses.
# Takes the arguments of `which`. Printing a function makes fish load it, so unrelated functions are
# left out. For example, `which ll` prints only the alias `ll` and the functions that `ll` calls.
function _which_print_report
    set -l abbreviations (abbr --show)
    set -l queue $argv
    if builtin contains -- --glob $argv
        # Not every fish version supports `[…]`, `?` and backslashes in a glob, so replace them with
        # `*`. The wider pattern may match extra functions, which the Node CLI filters out.
        for pattern in (string replace -ra -- '\[.*\]|\?|\\\\' '*' $argv)
            for name in (builtin functions --names | string match -- $pattern)
                # Skip fish's own functions. Printing a function loads its file, and some of those
                # files set variables in the user's shell.
                test -f "$__fish_data_dir/functions/$name.fish"; or set -a queue $name
            end
        end
    end
    # An argument may be a fish abbreviation that expands to a function call. Queue every word of
    # the abbreviation, so that the function is printed too. The regex $word matches one word.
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
        # fish ships wrapper functions for some programs, such as `ls`. Skip a wrapper unless the
        # user asked for it by name. `which ll` then shows the `ls` program instead of the wrapper.
        not builtin contains -- $name $argv; and command -q -- $name; and _which_is_bundled $name; and continue
        # A fish alias is a function whose description is `alias NAME VALUE`. The description is the
        # fifth line that `functions --details --verbose` prints.
        set -l description (builtin functions --details --verbose -- $name)[5]
        if string match -q 'alias *' -- $description
            # Extract VALUE from the description `alias NAME VALUE`. Then decode escapes such as
            # `\n` with `printf %b`.
            set -l rest (string sub --start (builtin math 8 + (string length -- $name)) -- $description)
            set -l value (builtin printf %b $rest | string collect)
            builtin echo alias (string escape -- $name $value)
            set -a queue (string match -ra -- $word $value)
        else
            builtin functions -- $name
        end
    end
    # Each section of the output starts with a NUL byte and a title line.
    builtin printf '\0shell\nfish\n\0builtins\n'
    builtin --names
    builtin printf '\0abbreviations\n'
    string join \n -- $abbreviations
    builtin printf '\0origins\n'
    for name in $seen
        builtin echo $name 0 (builtin functions --details -- $name)
    end
    # Unless the user passed --shell, print an empty section titled `screen`. This section asks the
    # Node CLI for shorter output, such as a summary in place of a long function body.
    builtin contains -- --shell $argv; or builtin printf '\0screen\n'
end

# Tries to answer a call to `which` without Node. On success, prints the answer and sets
# $exit_status. Returns 1 without printing anything if the Node CLI must answer instead.
# --no-scope-shadowing gives access to the caller's $at_terminal and $exit_status.
function _which_answer --no-scope-shadowing
    set -l all
    set -l silent
    while builtin contains -- "$argv[1]" -a --all -s --silent -as -sa
        builtin contains -- $argv[1] -s --silent; or set all 1
        builtin contains -- $argv[1] -a --all; or set silent 1
        set -e argv[1]
    end
    # Return 1 to let the Node CLI handle any option other than a leading -a or -s.
    # The extra '' stops `string match` from reading stdin if $argv is empty.
    if test "$argv[1]" = --
        set -e argv[1]
    else if string match -q -- '-*' $argv ''
        return 1
    end
    # Return 1 to let the Node CLI answer if no command name is given, or if a name has a slash.
    set -q argv[1]; and not string match -q -- '*/*' $argv; or return 1
    # For -a in a terminal, return 1 to let the Node CLI answer. The CLI highlights the first match.
    test -n "$all" -a -z "$silent" -a -n "$at_terminal"; and return 1

    set -l out
    set -l err
    set -l last_found
    for name in $argv
        set -l found
        if test -n "$at_terminal"
            _which_is_function $name; and return 1
            abbr --query -- $name; and return 1
            builtin -q -- $name; and set found "$name: shell builtin"
        end
        for entry in $PATH
            set -q found[1]; and test -z "$all"; and break
            # This loop cannot expand `~`, so return 1 to leave such a PATH entry to the Node CLI.
            string match -q -- '~*' $entry; and return 1
            test -f "$entry/$name"; and test -x "$entry/$name"; or continue
            # If the path is relative or contains `//`, `/./` or `/../`, it needs to be normalized.
            # Return 1 to leave that to the Node CLI.
            string match -qr -- '^[^/]|/\.{0,2}/' "$entry/$name"; and return 1
            set -a found "$entry/$name"
        end
        if set -q found[1]
            set -a out $found
            set last_found $name
        else
            # The command was not found. If stdout and stderr are terminals, return 1 so that the
            # Node CLI prints the error. The CLI can add a hint, such as the correct spelling.
            test -z "$silent" -a -n "$at_terminal"; and test -t 2; and return 1
            set -a err "which: no $name in ($PATH)"
        end
    end

    set exit_status (builtin math min 255, (builtin count $err))
    test -n "$silent"; and return 0
    set -q err[1]; and builtin printf '%s\n' $err >&2
    set -q out[1]; or return 0
    # If printing fails, as on a full disk, run the Node CLI on a command that was found.
    # The CLI hits the same write error, prints an error message and provides the exit status.
    builtin printf '%s\n' $out 2>/dev/null; or _which_run_cli -- $last_found; or set exit_status $status
    return 0
end

# Answers a simple call, such as `which ls`, without starting Node. Passes any other call to the
# Node CLI. If stdout is a terminal or --shell is given, the CLI also receives a list of fish's
# aliases, functions, builtins and abbreviations.
function which --description 'Print what would run for a command'
    set -l exit_status
    set -l at_terminal
    test -t 1; and set at_terminal 1
    _which_answer $argv; and return $exit_status
    if test -n "$at_terminal"; or builtin contains -- --shell $argv
        # Save the user's stdin as descriptor 4, because the pipe takes over descriptor 0.
        begin
            _which_print_report $argv | _which_run_cli_with_report $argv
        end 4<&0
    else
        _which_run_cli $argv
    end
end

# Erase any existing completions (-e), turn off file names (-f), and offer command names.
# init.ts replaces @COMPLETIONS@ with one `complete` command for each option.
builtin complete -c which -c which-ts -e
builtin complete -c which -c which-ts -f
builtin complete -c which -c which-ts -n 'not string match -q -- "-*" (commandline -ct)' -a '(__fish_complete_command)'
# @COMPLETIONS@
