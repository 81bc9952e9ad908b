// Defines patterns for the lines in a Windows shim, a launcher script such as `tsc.cmd`. npm, pnpm,
// Yarn and Corepack write these shims in batch, PowerShell and sh. Trim each line before matching.

export type ShimLanguage = 'batch' | 'powershell' | 'sh';

export interface ShimSyntax {
  language: ShimLanguage;
  /** Matches the start of a shim in this language. */
  start: RegExp;
  /** Patterns for the lines that do not affect what the shim starts, such as `@ECHO off`. */
  ignoredLines: RegExp[];
  /** Matches a line that sets a variable, and captures the variable's name and value. */
  assignment: RegExp;
  /** Matches a line that runs a command, such as `node cli.js %*`, and captures `node cli.js`. */
  call: RegExp;
  /** Matches a leading variable that expands to the shim's own directory, such as `%~dp0`. */
  ownDirectory: RegExp;
}

const BATCH: ShimSyntax = {
  language: 'batch',
  start: /^@/,
  ignoredLines: [
    /^@?(ECHO off|SETLOCAL|ENDLOCAL|EXIT \/b( %errorlevel%)?)$/i,
    /^(GOTO start|:start|CALL :find_dp0|:find_dp0|SET dp0=%~dp0)$/,
    /^(@?IF (EXIST "[^"]*"|NOT DEFINED \w+) \(|\) ELSE \(|\))$/i,
    // The shim removes .JS from PATHEXT, so that `node` does not run a file named `node.js`.
    /^@?SET PATHEXT=%PATHEXT:;\.JS;=;%$/i,
  ],
  assignment: /^@?SET "?(\w+)=([^"&|]*)"?$/i,
  // npm may put `endLocal & goto #_undefined_#` before the command. This trick ends the batch file
  // early, so that cmd does not ask "Terminate batch job?" after Ctrl-C.
  call: /^(?:endLocal & goto #_undefined_# 2>NUL \|\| title %COMSPEC% & (?:set PATHEXT=\S+ & )?|@)?(.*) %\*$/,
  ownDirectory: /^(%~dp0|%dp0%)/,
};

const POWERSHELL: ShimSyntax = {
  language: 'powershell',
  start: /^#!\/usr\/bin\/env pwsh\r?\n/,
  ignoredLines: [
    /^(#.*|if \(.*\) \{|\} else \{|\}|exit \$\w+)$/,
    /^\$basedir=Split-Path \$MyInvocation\.MyCommand\.Definition -Parent$/,
    /^\$(exe|ret|pathsep|env_path|env_node_path|new_node_path|prepend_path)=("[^"]*"|[\w$:]+)$/,
  ],
  assignment: /^\$env:(\w+)=("[^"]*"|\$\w+)$/,
  call: /^(?:\$input \| )?& (.*) \$args$/,
  ownDirectory: /^\$basedir(?=\/)/,
};

const SH: ShimSyntax = {
  language: 'sh',
  start: /^#!\/bin\/sh\r?\n/,
  ignoredLines: [
    /^(#.*|(el)?if (! )?(\[|command -v) .*; then|else|fi|exit \S+|echo "Error: [^"]*" >&2)$/,
    // These lines find the shim's directory, and convert it to a Windows path.
    /^basedir=(\$\(dirname "\$\(echo "\$(0|link)" \| sed [^)]*\)"\)|`dirname "\$0"`)$/,
    /^(case (`uname( -a)?`|"\$target") in|[\w*|]+\)|;;|esac)$/,
    /^([\w*|]+\) )?basedir(_win)?=`cygpath -w "\$basedir"`(;;)?$/,
    /^basedir_win="(\$basedir|\$\(wslpath [^)]*\))"$/,
    // Matches the loop in which pnpm's shim resolves symlinks to find its own real path.
    /^(while \[ -L "\$link" \].*; do|(\/?\*\) +)?(link|hops|target)=.*|done)$/,
    /^(exe|msys|ret)=\S*$/,
  ],
  assignment: /^(?:export )?(\w+)=("[^"]*"|[^\s"]*)$/,
  call: /^(?:exec )?(?:NODE_PATH="[^"]*" )?(.*) "\$@"$/,
  ownDirectory: /^\$basedir(_win)?(?=\/)/,
};

export const SHIM_SYNTAXES = [BATCH, POWERSHELL, SH];
