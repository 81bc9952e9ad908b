# The template for `--init powershell`, which defines the `which` function. The function has no
# search loop. It sends the Node CLI a report on the names that were asked for (see report.ts).
# init.ts replaces each placeholder, such as '@NODE@', with a value for this installation.
#
# This code runs in the user's session, so it follows these rules:
# - It uses only syntax that Windows PowerShell 5.1 has.
# - It calls no cmdlet that is outside PowerShell's core, because that would import a module.
# - It never passes a plain name to Get-Command, which would import the module that has the name.

function global:which {
    # PowerShell turns the argument `a,b` into an array. A number keeps its spelling, such as `007`,
    # only in its psobject.
    $words = @(foreach ($word in $args) { foreach ($part in $word) { $part.psobject.ToString() } })
    $types = 'Alias, Function, Filter, Cmdlet'
    $finder = $ExecutionContext.InvokeCommand

    $queue = [Collections.Queue]::new($words)
    if ($words -ccontains '--glob') {
        foreach ($command in $finder.GetCommands('*', 'Alias, Function, Filter', $true)) {
            $queue.Enqueue($command.Name)
        }
    }
    $seen = [Collections.Generic.HashSet[string]]::new()
    $report = $cmdlets = $origins = ''
    while ($queue.Count -gt 0) {
        $name = $queue.Dequeue()
        if ($name -notmatch '^[^-\n\0][^\n\0]*\z' -or -not $seen.Add($name)) { continue }
        $commands = @($finder.GetCommands($name, $types, $false))
        # If nothing has the name, not even a file, PowerShell would import a module that has it.
        # Given a pattern such as `[G]et-Item`, Get-Command only reads the modules' lists of names.
        if (-not $commands -and $name -match '^[a-z][\w-]*\z' -and -not @($finder.GetCommands($name, 'All', $false))) {
            $pattern = $name -replace '^.', '[$0]'
            $commands = @(Microsoft.PowerShell.Core\Get-Command $pattern -CommandType $types)
        }
        foreach ($command in $commands) {
            if ($command.CommandType -eq 'Cmdlet') {
                $cmdlets += "$name`n"
            } elseif ($command.CommandType -eq 'Alias') {
                $report += "`0alias $name`n$($command.Definition)`n"
                $queue.Enqueue("$($command.Definition)")
            } elseif ($command.Definition) {
                $report += "`0function $name`nfunction $($command.Name) {$($command.Definition)}`n"
                $origins += "$name 0 $($command.ScriptBlock.File)`n"
            } else {
                $report += "`0function $name`n${name}: shell function`n"
            }
        }
    }
    $report += "`0shell`npwsh`n`0cmdlets`n$cmdlets`0origins`n$origins`0stdin`n"
    # PowerShell's own table of aliases would cut long names short, and leave out a file's directory.
    foreach ($item in $input) {
        if ($item -is [Management.Automation.AliasInfo]) {
            $item = "Alias           $($item.Name) -> $($item.Definition)"
        }
        $report += "$item`n"
    }

    $node = '@NODE@'
    $script = '@SCRIPT@'
    if (-not [IO.File]::Exists($node)) { $node = 'node' }
    if (-not [IO.File]::Exists($script) -or -not @($finder.GetCommands($node, 'Application', $false))) {
        $Host.UI.WriteErrorLine('which: Node or which-ts was removed; install it again, and restart PowerShell')
        $global:LASTEXITCODE = 255
        return
    }
    # On Linux and macOS, PowerShell expands wildcards in a program's arguments unless they are
    # quoted in the code. So build code that quotes each argument. The code holds only indexes.
    $call = '$report | & $node $script --live-shell=0'
    for ($index = 0; $index -lt $words.Count; $index++) { $call += " `"`$(`$words[$index])`"" }

    # The Node CLI reads UTF-8. It gets none of the user's settings for Node, such as NODE_OPTIONS.
    $OutputEncoding = [Text.UTF8Encoding]::new($false)
    $saved = $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@'
    try {
        $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@' = 'pwsh', '1'
        & ([scriptblock]::Create($call))
    } finally {
        $env:WHICH_TS_SHELL, $env:WHICH_TS_DIRECT, '@NODE_SETTINGS@' = $saved
    }
}

# An alias would win over the function. Many profiles have `Set-Alias which Get-Command`.
if ($ExecutionContext.InvokeProvider.Item.Exists('alias:which')) {
    $ExecutionContext.InvokeProvider.Item.Remove('alias:which', $false, $true, $true)
}
