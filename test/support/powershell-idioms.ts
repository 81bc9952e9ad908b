// Ways to use a program in PowerShell. Each must give the same result with our `which` alias as
// with a plain program. They expect `git` on PATH, and the files of `IDIOM_FILES` in the working
// directory.
import { file } from './tree';

export const IDIOM_FILES = {
  'or.ps1': file("which nosuch 2>$null || $(exit 3); 'carried on'"),
  'if.ps1': file("which -s nosuch; if (-not $?) { exit 4 }; 'carried on'"),
  'own.ps1': file(`function which($Name) { "own $Name $input" }; which -Name x; 'y' | which z`),
};

export const IDIOMS = [
  'which git; $?; $LASTEXITCODE',
  'which -s nosuch git other; $?; $LASTEXITCODE',
  "which -s git && 'and'; which -s git || 'or'",
  "which -s nosuch && 'and'; which -s nosuch || 'or'",
  "which --check nosuch 2>$null && 'deploy'; $LASTEXITCODE",
  './or.ps1; $LASTEXITCODE',
  './if.ps1; $LASTEXITCODE',
  './own.ps1',
  'function has($n) { which -s $n; $? }; has git; has nosuch',
  "'alias x=git' | which -i x >$null; $?; 'alias x=git' | which -i y 2>$null; $?",
  '$p = which git; "$? $p"; $p = which nosuch 2>$null; "$? [$p]"',
  '@(which git git).Count; (which git).GetType().Name',
  "if (which git) { 'found' }; if (which nosuch 2>$null) { 'found' }",
  '$e = which nosuch 2>&1; $?; $e.GetType().Name',
  "& { $ErrorActionPreference = 'Stop'; which nosuch 2>$null; $? }",
  "& { $ErrorActionPreference = 'Stop'; $PSNativeCommandUseErrorActionPreference = $true; try { which -s nosuch } catch { 'threw' } }",
  "'git', 'nosuch' | ForEach-Object { which -s $_; $? }",
  "$names = 'git', 'nosuch'; which -s $names; $LASTEXITCODE; which -s @names; $LASTEXITCODE",
  '$global:LASTEXITCODE = 0; which git git | Select-Object -First 1; $?; $LASTEXITCODE',
  "$env:NODE_DEBUG = 'x'; which git | ForEach-Object { $env:NODE_DEBUG }; $env:NODE_DEBUG = $null",
  '& (New-Module { function probe { which -s nosuch; $? } }) { probe }',
  '$Error.Clear(); which -s nosuch; $Error.Count',
];
