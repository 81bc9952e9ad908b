# The template for `--init powershell`. It makes `which` an alias for bin/which-alias.ps1, which
# calls the function _which_run. That function has no search loop. It sends the Node CLI a report on
# the names that were asked for (see report.ts).
# init.ts replaces each placeholder, such as '@NODE@', with a value for this installation.
#
# This code runs in the user's session, so it follows these rules:
# - It uses only syntax that Windows PowerShell 5.1 has.
# - A lookup calls no cmdlet that is outside PowerShell's core, because that would import a module.
# - It never passes a plain name to Get-Command, which would import the module that has the name.
& {
    # If the alias could not work, leave `which` as it is. ConstrainedLanguage forbids the methods
    # that this code calls, and an execution policy may forbid the script.
    if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { return }
    Set-StrictMode -Off
    $script = '@SCRIPT@'
    if (-not [IO.File]::Exists($script)) { $script = $HOME + '@SCRIPT_IN_HOME@' }
    $target = "$script-alias.ps1"
    if (-not [IO.File]::Exists($target)) { return }
    try {
        $ExecutionContext.InvokeCommand.GetCommand($target, 'ExternalScript').ValidateScriptInfo($null)
    } catch {
        return
    }
    $global:_which_script = $script

    # Returns the report on `$words`, followed by the lines that the user has piped to `which`.
    function global:_which_report($words, $piped) {
        $types = 'Alias, Function, Filter, Cmdlet'
        $finder = $ExecutionContext.InvokeCommand
        $queue = [Collections.Queue]::new($words)
        if ($words -ccontains '--glob') {
            foreach ($command in $finder.GetCommands('*', 'Alias, Function, Filter', $true)) {
                $queue.Enqueue($command.Name)
            }
        }
        $seen = [Collections.Generic.HashSet[string]]::new()
        $cmdlets = [Collections.Generic.List[string]]::new()
        $origins = [Collections.Generic.List[string]]::new()
        while ($queue.Count -gt 0) {
            $name = $queue.Dequeue()
            if ($name -notmatch '^[^-\n\0][^\n\0]*\z' -or -not $seen.Add($name)) { continue }
            # PowerShell reads `a\b` as the command b of the module a, and expands wildcards in a and b.
            if ($name.Contains('\') -and $name -match '[*?[`]') { continue }
            $commands = @($finder.GetCommands($name, $types, $false))
            # The name may belong to a module that is not loaded yet. Given a pattern such as
            # `[G]et-Item`, Get-Command reads each module's list of names, and imports nothing.
            if (-not $commands -and $name -match '^[a-z][\w-]*\z' -and -not @($finder.GetCommands($name, 'All', $false))) {
                $pattern = $name -replace '^.', '[$0]'
                $commands = @(Microsoft.PowerShell.Core\Get-Command $pattern -CommandType $types)
            }
            foreach ($command in $commands) {
                if ($command.CommandType -eq 'Cmdlet') {
                    $cmdlets.Add($name)
                } elseif ($command.CommandType -eq 'Alias') {
                    "`0alias $name`n$($command.Definition)"
                    $queue.Enqueue("$($command.Definition)")
                } elseif ($command.Definition) {
                    "`0function $name`nfunction $($command.Name) {$($command.Definition)}"
                    $origins.Add("$name 0 $($command.ScriptBlock.File)")
                } else {
                    "`0function $name`n${name}: shell function"
                }
            }
        }
        "`0shell", 'pwsh', "`0cmdlets"; $cmdlets
        "`0origins"; $origins
        "`0stdin"
        foreach ($item in $piped) {
            # PowerShell's own table of aliases would cut long names short, and leave out a file's
            # directory.
            $isAlias = $item -is [Management.Automation.AliasInfo]
            if ($isAlias) { "Alias           $($item.Name) -> $($item.Definition)" } else { "$item" }
        }
    }

    # Returns the program that starts the Node CLI, followed by that program's first arguments.
    function global:_which_find_program {
        if (-not [IO.File]::Exists($global:_which_script)) { return }
        $node = '@NODE@'
        if ([IO.File]::Exists($node)) { return $node, $global:_which_script }
        # A batch file would let cmd evaluate the arguments, so accept only `node.exe` on Windows.
        $suffix = '@EXE@'
        $finder = $ExecutionContext.InvokeCommand
        foreach ($file in $finder.GetCommands("node$suffix", 'Application', $false)) {
            return $file.Path, $global:_which_script
        }
        # The `which-ts` script from --install also finds the Nodes of version managers.
        foreach ($file in $finder.GetCommands("which-ts$suffix", 'Application', $false)) {
            return $file.Path
        }
    }

    function global:_which_set_encoding($encoding) {
        if ([Console]::OutputEncoding.CodePage -eq $encoding.CodePage) { return }
        # A host without a console has no code page to set.
        try { [Console]::OutputEncoding = $encoding } catch { }
    }

    # Runs the Node CLI, and sets $LASTEXITCODE.
    function global:_which_run($arguments, $piped) {
        # Windows PowerShell 5.1 would turn `2>$null` into an exception under 'Stop'. Keep the
        # preference only if the user has asked PowerShell 7 to apply it to programs.
        if (-not $PSNativeCommandUseErrorActionPreference) { $ErrorActionPreference = 'Continue' }
        # PowerShell turns the argument `a,b` into an array. A number keeps its spelling, such as
        # `007`, only in its psobject.
        $words = @(foreach ($word in $arguments) { foreach ($part in $word) { $part.psobject.ToString() } })
        $report = (_which_report $words $piped) -join "`n"

        $start = @(_which_find_program)
        if (-not $start) {
            $Host.UI.WriteErrorLine('which: Node or which-ts was removed; install it again, and restart PowerShell')
            $global:LASTEXITCODE = 255
            return
        }
        $program = $start[0]
        $words = $start + '--live-shell=0' + $words
        # Before 7.3, PowerShell does not escape quotes, and 5.1 does not escape the backslash at
        # the end of `C:\Program Files\`. So quote each word here, which PowerShell leaves alone.
        if ($PSNativeCommandArgumentPassing -notin 'Standard', 'Windows') {
            $words = $words -replace '(\\*)"', '$1$1""' -replace '\\+\z', '$0$0' -replace '(?s)\A.*', '"$0"'
        }
        # On Linux and macOS, PowerShell expands wildcards in a program's arguments unless they are
        # quoted in the code. So build code that quotes each argument. The code holds only indexes.
        $quotedWords = foreach ($index in 1..($words.Count - 1)) { "`"`$(`$words[$index])`"" }
        $call = [scriptblock]::Create("& `$sendReport | & `$program $($quotedWords -join ' ')")

        # The Node CLI gets none of the user's settings for Node, such as NODE_OPTIONS. It reads and
        # writes UTF-8, but PowerShell decodes captured output with the console's code page.
        $OutputEncoding = [Text.UTF8Encoding]::new($false)
        $savedEncoding = [Console]::OutputEncoding
        $savedVariables = $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@'
        $restore = {
            $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@' = $savedVariables
            _which_set_encoding $savedEncoding
        }
        # PowerShell 7 starts a program before it asks for the program's input. Restore the settings
        # at that point, so that later commands in the user's pipeline run with the user's own.
        $sendReport = { if ($IsCoreCLR) { & $restore }; $report }
        try {
            $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@' = 'pwsh', '1'
            _which_set_encoding $OutputEncoding
            & $call
        } catch [Management.Automation.ApplicationFailedException] {
            $Host.UI.WriteErrorLine("which: $_")
            $global:LASTEXITCODE = 255
        } finally {
            & $restore
        }
    }

    # Replace any earlier definition. Many profiles have `Set-Alias which Get-Command`.
    $items = $ExecutionContext.InvokeProvider.Item
    foreach ($path in 'alias:which', 'function:which') {
        if ($items.Exists($path)) { $items.Remove($path, $false, $true, $true) }
    }
    Set-Alias -Scope Global which $target -WhatIf:$false
}
