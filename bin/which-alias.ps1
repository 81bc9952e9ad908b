# `which-ts --init powershell` makes `which` an alias for this script. The work is done by the
# function _which_run, but only a script file can set its caller's `$?`, which `&&` and `||` test.
# Users save the code from --init, so this file must keep its path and its way to call the function.
Set-StrictMode -Off

# An alias wins over a function, but a program does not. So give way to a function named `which`,
# such as one that a build script defines for itself.
if ($function:which) {
    if ($MyInvocation.ExpectingInput) { $input | & $function:which @args } else { & $function:which @args }
    return
}

_which_run $args $input
exit $global:LASTEXITCODE
