// cmd and PowerShell start programs and their own scripts directly. They hand any other file, such
// as `tool.js`, to the application that the registry associates with the file's extension.
import { isAbsent } from '../../inspect/file-queries';
import { hasPeHeader } from '../../resolver/windows';
import type { ExplainContext } from '../common/context';
import { displayPath, hasPosixShell } from '../common/display';
import { type CheckResult, createLikelyCause } from '../common/finding';
import { parseNpmShim } from '../common/npm-shim-parser';

const PROGRAM_OR_BATCH_FILE = /\.(com|exe|bat|cmd)$/i;
const POWERSHELL_SCRIPT = /\.ps1$/i;

/** Describes a file that Windows opens by file association. Returns undefined for any other file. */
export function checkFileAssociation(
  path: string,
  head: Buffer,
  context: ExplainContext,
): CheckResult | undefined {
  if (!isOpenedByAssociation(path, head, context)) return undefined;
  const summary = 'a file that Windows opens by file association; nothing else was checked';
  // For a command named `total.js`, npm writes the batch file `total.js.cmd`, and also a script for
  // Git Bash named `total.js`. Windows finds that script first, and takes it for JavaScript.
  const isShellShim = parseNpmShim(path, head, context)?.language === 'sh';
  if (!isShellShim || isAbsent(`${path}.cmd`, context)) return { findings: [], summary };

  const name = context.platform.paths.basename(path);
  const shell = context.shellName === 'pwsh' ? 'PowerShell' : 'cmd';
  const problem = `${shell} opens ${displayPath(name, context)} by file association, but it is a script for Git Bash`;
  const finding = createLikelyCause('not-a-program', path, problem);
  const message = `${finding.message}, so type ${displayPath(`${name}.cmd`, context)} instead`;
  return { findings: [{ ...finding, message }], summary };
}

function isOpenedByAssociation(path: string, head: Buffer, context: ExplainContext): boolean {
  if (hasPosixShell(context) || PROGRAM_OR_BATCH_FILE.test(path)) return false;
  if (context.shellName === 'pwsh' && POWERSHELL_SCRIPT.test(path)) return false;
  return !hasPeHeader(path, context.system.files, head);
}
