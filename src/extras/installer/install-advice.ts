// Tells the user what to do after --install, such as which line to add to a startup file.
import { posix as paths } from 'node:path';
import type { Search } from '../../core/resolver/search';
import { isDirectoryOnPath } from '../file-queries/file-queries';
import type { ShellSyntax } from '../startup-files/shells';
import { type InstallPlan, locateInitFile } from './install-plan';
import { quotePath } from './quote-path';
import { type FileToEdit, findStartupFile, runsInit } from './startup-file';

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

/**
 * Returns the setup steps that the user must do by hand, such as adding a line to ~/.bashrc.
 * --install never edits the user's own files.
 */
export function adviseNextSteps(plan: InstallPlan, search: Search): Advice[] {
  const binDirectory = paths.dirname(plan.launcher);
  const startupFile = findStartupFile(search);
  const steps = [adviseStartupLine(plan, startupFile, search)];
  if (!isDirectoryOnPath(binDirectory, search)) steps.push(advisePathLine(startupFile));
  if (!search.system.files.list(binDirectory).includes('which'))
    steps.push(adviseSymlink(startupFile));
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
  const initFile = quotePath(locateInitFile(root, syntax), search, syntax);
  // Check whether the startup file already mentions `initFile`. Ignore the start of that path,
  // because the user may have written `$HOME` instead of `~`.
  if (code.includes(initFile.replace(/^~/, ''))) {
    return { text: `${displayPath} already loads which-ts in new terminals.` };
  }
  const command = formatStartupLine(syntax, initFile);
  if (runsInit(startupFile)) {
    const problem = `The line with which-ts --init in ${displayPath} starts Node in every new terminal`;
    return { text: `${problem}. You can replace it with this line, which does not:`, command };
  }
  const opening = isInstalled ? 'Unless another startup file already loads which-ts, add' : 'Add';
  return {
    text: `${opening} this line at the end of ${displayPath}, and open a new terminal:`,
    command,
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

function adviseSymlink(startupFile: FileToEdit | undefined): Advice {
  // A PowerShell script runs in its caller's session, so it sees the alias.
  const others = startupFile?.syntax === 'powershell' ? 'Programs outside PowerShell' : 'Scripts';
  return {
    text:
      `${others} still get the system's which. To give them which-ts instead, create this symlink. ` +
      "It only takes effect when ~/.local/bin comes before the system's directories on PATH:",
    command: 'ln -s which-ts ~/.local/bin/which',
  };
}

/**
 * Returns a line of shell code that loads `initFile` if that file exists. The line uses `if`
 * instead of `test && source`. Otherwise, if the file were deleted, every new shell would start
 * with an exit status of 1.
 */
function formatStartupLine(syntax: ShellSyntax, initFile: string): string {
  if (syntax === 'powershell') return `if (Test-Path -LiteralPath ${initFile}) { & ${initFile} }`;
  if (syntax === 'fish') return `if test -r ${initFile}; source ${initFile}; end`;
  if (syntax === 'tcsh') return `if ( -r ${initFile} ) source ${initFile}`;
  return `if [ -r ${initFile} ]; then . ${initFile}; fi`;
}
