// Tells the user what to do after --install, such as which line to add to a startup file.
import { posix as paths } from 'node:path';
import type { Search } from '../../core/resolver/search';
import { isDirectoryOnPath } from '../file-queries/file-queries';
import type { ShellSyntax } from '../startup-files/shells';
import type { InstallPlan } from './install-plan';
import { quotePath } from './quote-path';
import { type FileToEdit, findStartupFile } from './startup-file';

/** A paragraph for the user to read, optionally followed by a line to paste. */
export interface Advice {
  text: string;
  command?: string;
}

const SH_PATH_LINE = 'export PATH="$HOME/.local/bin:$PATH"';
/** The line that adds ~/.local/bin to PATH, in the syntax of each shell. */
const PATH_LINES: Record<ShellSyntax, string> = {
  bash: SH_PATH_LINE,
  zsh: SH_PATH_LINE,
  sh: SH_PATH_LINE,
  fish: 'set -gx PATH ~/.local/bin $PATH',
  tcsh: 'setenv PATH "${HOME}/.local/bin:${PATH}"',
  powershell: '$env:PATH = "$HOME/.local/bin:$env:PATH"',
};
const POWERSHELL_INIT = 'which-ts --init powershell';

const SYMLINK_ADVICE: Advice = {
  text:
    "Scripts still get the system's which. To give them which-ts instead, create this symlink. " +
    "It only takes effect when ~/.local/bin comes before the system's directories on PATH:",
  command: 'ln -s which-ts ~/.local/bin/which',
};

/**
 * Returns the setup steps that the user must do by hand, such as adding a line to ~/.bashrc.
 * --install never edits the user's own files.
 */
export function adviseNextSteps(plan: InstallPlan, search: Search): Advice[] {
  const binDirectory = paths.dirname(plan.launcher);
  const startupFile = findStartupFile(search);
  const steps = [adviseStartupLine(plan, startupFile, search)];
  if (!isDirectoryOnPath(binDirectory, search)) steps.push(advisePathLine(startupFile));
  // PowerShell's line runs the command `which-ts`, so the line that sets PATH must come first.
  if (startupFile?.syntax === 'powershell') steps.reverse();
  if (!search.system.files.list(binDirectory).includes('which')) steps.push(SYMLINK_ADVICE);
  return steps;
}

/** Explains how to load the `which` shell function from the user's startup file. */
function adviseStartupLine(
  { root, isInstalled }: InstallPlan,
  startupFile: FileToEdit | undefined,
  search: Search,
): Advice {
  if (!startupFile) {
    return {
      text: 'which-ts cannot define which in your shell. Run the command which-ts instead.',
    };
  }
  const { syntax, displayPath, code } = startupFile;
  const initFile = quotePath(`${root}/init.${syntax}`, search, syntax);
  // Check whether the startup file already mentions `initFile`. Ignore the leading `~` of that
  // path, because the user may have written `$HOME` instead.
  const loader = syntax === 'powershell' ? POWERSHELL_INIT : initFile.replace(/^~/, '');
  if (code.includes(loader)) {
    return { text: `${displayPath} already loads which-ts in new terminals.` };
  }
  const opening = isInstalled ? 'Unless another startup file already loads which-ts, add' : 'Add';
  return {
    text: `${opening} this line at the end of ${displayPath}, and open a new terminal:`,
    command: formatStartupLine(syntax, initFile),
  };
}

/** Explains how to add ~/.local/bin, which holds the `which-ts` command, to PATH. */
function advisePathLine(startupFile: FileToEdit | undefined): Advice {
  const problem = '~/.local/bin is not on PATH';
  if (!startupFile) return { text: `${problem}. Add it to PATH to use the command which-ts.` };

  const { syntax, displayPath, code } = startupFile;
  const command = PATH_LINES[syntax];
  if (code.includes(command)) {
    return { text: `${problem} in this shell, but ${displayPath} adds it for new terminals.` };
  }
  return {
    text: `${problem}. To use the command which-ts, add this line to ${displayPath}:`,
    command,
  };
}

/**
 * Returns a line of shell code that loads `initFile` if that file exists. The line uses `if`
 * instead of `test && source`. Otherwise, if the file were deleted, every new shell would start
 * with an exit status of 1.
 */
function formatStartupLine(syntax: ShellSyntax, initFile: string): string {
  // --install saves no file for PowerShell, whose execution policy may forbid loading one.
  if (syntax === 'powershell') return `${POWERSHELL_INIT} | Out-String | Invoke-Expression`;
  if (syntax === 'fish') return `if test -r ${initFile}; source ${initFile}; end`;
  if (syntax === 'tcsh') return `if ( -r ${initFile} ) source ${initFile}`;
  return `if [ -r ${initFile} ]; then . ${initFile}; fi`;
}
