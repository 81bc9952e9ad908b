// Checks a launcher's "target", which is a file that the launcher needs. For example, the target of
// a wrapper script is the program that the script starts. A target must exist, and a target that is
// a program must also be executable.
import { isAbsent } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { createFatal, createLikelyCause, type Finding, type Fix } from '../../common/finding';
import { checkRequiredFile } from '../../common/required-file';
import type { Launcher, Target } from './launcher';

/**
 * The result of checking a launcher's target. Both fields are undefined if the target cannot be
 * examined, as when Node's `--permission` denies access.
 */
export interface TargetCheck {
  /** The path of the file that the launcher will use. Undefined if that file is not usable. */
  path?: string;
  /** The reason why the launcher cannot use the target. */
  fault?: Finding;
}

export function checkTarget(
  launcherPath: string,
  launcher: Launcher,
  target: Target,
  context: ExplainContext,
): TargetCheck {
  const createFinding = target.isUncertain ? createLikelyCause : createFatal;
  const reportFault = (message: string, fix?: Fix): TargetCheck => ({
    fault: createFinding(target.code, launcherPath, message, fix),
  });

  const existing = target.candidates.find((candidate) => !isAbsent(candidate, context));
  if (existing === undefined && target.explainAbsence) {
    const { message, fix } = target.explainAbsence();
    return reportFault(message, fix);
  }

  const path = existing ?? target.candidates[0];
  if (path === undefined) return {};
  const state = checkRequiredFile(path, { mustBeExecutable: target.role !== 'file' }, context);
  const subject = `it is ${launcher.kind} for ${displayPath(path, context)}`;
  switch (state.kind) {
    case 'usable':
      return { path };
    case 'unknown':
      return {};
    case 'missing':
      return reportFault(`${subject}, which does not exist`);
    case 'not-executable':
      return reportFault(`${subject}, which is not an executable file`);
    case 'unreachable':
      return reportFault(`${subject}, which cannot be reached: ${state.reason}`);
  }
}
