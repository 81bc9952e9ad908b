// cmd and PowerShell start programs and their own scripts directly. They hand any other file, such
// as `tool.js`, to the application that the registry associates with the file's extension.

import { hasPeHeader } from '../../../core/resolver/windows';
import { isAbsent } from '../../file-queries/file-queries';
import type { ExplainContext } from '../common/context';
import { displayPath, hasPosixShell } from '../common/display';
import { type CheckResult, createFatal, createLikelyCause, type Finding } from '../common/finding';
import { RUNNABLE_EXTENSIONS } from '../common/windows-files';

const PROGRAM_OR_BATCH_FILE = /\.(com|exe|bat|cmd)$/i;
const POWERSHELL_SCRIPT = /\.ps1$/i;
const SHELL_SCRIPT = /^#!.*\b(ba)?sh\b/;

/** Describes a file that Windows opens by file association. Returns undefined for any other file. */
export function checkFileAssociation(
  path: string,
  head: Buffer,
  context: ExplainContext,
): CheckResult | undefined {
  if (!isOpenedByAssociation(path, head, context)) return undefined;
  const summary = 'a file that Windows opens by file association; nothing else was checked';
  const hasExtension = context.platform.paths.basename(path).includes('.');
  const findings = hasExtension
    ? explainHiddenSibling(path, head, context)
    : [explainMissingExtension(path, head, context)];
  return { findings, summary };
}

function isOpenedByAssociation(path: string, head: Buffer, context: ExplainContext): boolean {
  if (hasPosixShell(context) || PROGRAM_OR_BATCH_FILE.test(path)) return false;
  // PowerShell treats even a real program as a document if PATHEXT lacks its extension.
  if (context.platform.name === 'powershell') return !POWERSHELL_SCRIPT.test(path);
  return !hasPeHeader(path, context.system.files, head);
}

/** Only PowerShell finds a file without an extension, and no application is associated with it. */
function explainMissingExtension(path: string, head: Buffer, context: ExplainContext): Finding {
  if (hasPeHeader(path, context.system.files, head)) {
    return createLikelyCause('not-a-program', path, 'it is a program, but its name lacks .exe');
  }
  const kind = SHELL_SCRIPT.test(head.toString()) ? 'is a script for Git Bash, and ' : '';
  return createFatal('not-a-program', path, `it ${kind}has no extension, so Windows cannot run it`);
}

/**
 * For a command named `total.js`, npm writes the batch file `total.js.cmd`, and also a script for
 * Git Bash named `total.js`. Windows finds that script first, and takes it for JavaScript.
 */
function explainHiddenSibling(path: string, head: Buffer, context: ExplainContext): Finding[] {
  if (!SHELL_SCRIPT.test(head.toString())) return [];
  const extension = RUNNABLE_EXTENSIONS.find((one) => !isAbsent(path + one, context));
  if (!extension) return [];

  const name = context.platform.paths.basename(path);
  const shell = context.platform.name === 'powershell' ? 'PowerShell' : 'cmd';
  const problem = `${shell} opens ${displayPath(name, context)} by file association, but it is a script for Git Bash`;
  const finding = createLikelyCause('not-a-program', path, problem);
  const message = `${finding.message}, so type ${displayPath(name + extension, context)} instead`;
  return [{ ...finding, message }];
}
