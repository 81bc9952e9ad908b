// Warns about a command that is found, but may not behave as the user expects. For example, cmd may
// run a builtin of the same name, or `python` may come from outside the active virtual environment.
import { isPartOf, listActiveEnvironments } from '../../file-queries/environments';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding, type FindingCode } from '../common/finding';
import { PYTHON_OR_PIP } from '../common/python';
import { isWsl, WSL_DRIVE } from '../common/wsl';
import { isCmdBuiltin } from '../missing/builtins';

interface FirstMatch {
  name: string;
  path: string;
  /**
   * The file that finally runs. If the command is a shim, this is the program that the shim starts,
   * or undefined if we cannot tell which program that is.
   */
  program: string | undefined;
}

interface Caveat {
  code: FindingCode;
  /** Returns the warning, or undefined if the warning does not apply to this command. */
  explain(firstMatch: FirstMatch, context: ExplainContext): string | undefined;
  /** A short form of a routine warning, for the last line of the text output. */
  footnote?: string;
}

const CAVEATS: Caveat[] = [
  { code: 'shell-builtin', explain: explainCmdBuiltin },
  { code: 'forward-slash', explain: explainForwardSlash },
  { code: 'needs-shell', explain: explainTilde },
  {
    code: 'needs-shell',
    explain: explainWindowsScript,
    footnote: 'the command runs through a shell',
  },
  { code: 'other-system', explain: explainWindowsCopy },
  { code: 'outside-environment', explain: explainBypassedEnvironment },
];

/** Matches `scripts/build.bat` or `./tool`, but not `C:/tools/x` or `scripts\build.bat`. */
const RELATIVE_WITH_SLASH = /^[^\\/:~]+\//;
const PATH_WITH_TILDE = /^~.*[\\/]/;
const WINDOWS_SCRIPT = /\.(bat|cmd|ps1)$/i;
const PATH_OR_EXE_NAME = /\/|\.exe$/i;
const PROJECT_DEPENDENCY = /\/(node_modules|\.?venv)\//;
const ELF_MAGIC = '\x7fELF';

export function findCaveats(firstMatch: FirstMatch, context: ExplainContext): Finding[] {
  const findings: Finding[] = [];
  for (const { code, explain, footnote } of CAVEATS) {
    const message = explain(firstMatch, context);
    if (message) findings.push({ ...createNote(code, firstMatch.path, message), footnote });
  }
  return findings;
}

function isInCmd({ platform, getShellName }: ExplainContext): boolean {
  return platform.name === 'cmd' && getShellName() === undefined;
}

function explainCmdBuiltin({ name }: FirstMatch, context: ExplainContext): string | undefined {
  if (!isInCmd(context) || !isCmdBuiltin(name, context)) return undefined;
  return `cmd runs its builtin ${name} instead of this file`;
}

/**
 * Warns that cmd reads `scripts/build.bat` as the command `scripts` with the option `/build.bat`.
 */
function explainForwardSlash({ name }: FirstMatch, context: ExplainContext): string | undefined {
  if (!isInCmd(context) || !RELATIVE_WITH_SLASH.test(name)) return undefined;
  const withBackslashes = displayPath(name.replaceAll('/', '\\'), context);
  return `cmd treats / as the end of an unquoted name, so use \\ instead: ${withBackslashes}`;
}

function explainTilde({ name }: FirstMatch, context: ExplainContext): string | undefined {
  // PowerShell passes a `~` to our function unexpanded, even if the user has not quoted it.
  if (context.likelyShellName === 'pwsh' && context.hasLiveShell) return undefined;
  return PATH_WITH_TILDE.test(name) ? 'only a shell expands the ~ in that name' : undefined;
}

function explainWindowsScript(
  { path }: FirstMatch,
  { system }: ExplainContext,
): string | undefined {
  if (system.os !== 'win32' || !WINDOWS_SCRIPT.test(path)) return undefined;
  return "this type of script needs a shell; Node's spawn() does not find it without one";
}

/**
 * Under WSL, warns if the command comes from Windows, like `npm` in /mnt/c/Program Files/nodejs.
 */
function explainWindowsCopy(
  { name, path }: FirstMatch,
  { system }: ExplainContext,
): string | undefined {
  if (!WSL_DRIVE.test(path) || !isWsl(system)) return undefined;
  // Do not warn if the user typed a path or a name like `code.exe`, since that choice is
  // deliberate.
  if (PATH_OR_EXE_NAME.test(name)) return undefined;
  // A Linux tool such as npm can install commands into a project on a Windows drive. Files in
  // node_modules or a virtual environment may therefore be meant for Linux, so do not warn.
  if (PROJECT_DEPENDENCY.test(path)) return undefined;
  const isLinuxBinary = system.files.read(path, ELF_MAGIC.length).toString() === ELF_MAGIC;
  return isLinuxBinary ? undefined : 'it is installed on Windows, not in this Linux system (WSL)';
}

/** Warns if `python` or `pip` does not come from the active virtual or conda environment. */
function explainBypassedEnvironment(
  { name, program }: FirstMatch,
  context: ExplainContext,
): string | undefined {
  if (!PYTHON_OR_PIP.test(name) || !program || context.hasPathOption) return undefined;
  const [active] = listActiveEnvironments(context);
  if (!active || isPartOf(active, context.platform.paths.dirname(program), context))
    return undefined;
  return `it is not from the active ${active.kind} environment ${displayPath(active.root, context)}`;
}
