// PowerShell on Linux and macOS starts files differently from the POSIX shells. It reads a `.ps1`
// file itself, and it does not run a file as a shell script if the kernel rejects that file.
import { type ExplainContext, isRunByPowerShell } from '../common/context';
import { hasFatal } from '../common/finding';
import type { ScriptCheck } from './script/script';

/** Corrects the result for a file that the user starts from PowerShell. */
export function adjustForPowerShell(
  path: string,
  result: ScriptCheck,
  context: ExplainContext,
): ScriptCheck {
  if (context.system.os === 'win32') return result;
  if (isRunByPowerShell(path, context)) {
    return { findings: [], summary: 'a PowerShell script; its contents were not checked' };
  }
  const isRejected = result.reliesOnShell && !hasFatal(result.findings);
  if (!isRejected || !context.isStartedByPowerShell()) return result;
  const findings = result.findings.map((finding) => ({
    ...finding,
    message: `${finding.message}; unlike sh, PowerShell cannot start such a file`,
    isFatal: true,
  }));
  return { ...result, findings };
}
