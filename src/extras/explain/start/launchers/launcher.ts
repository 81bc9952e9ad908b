// A launcher is a file whose only job is to start another file, such as a wrapper script or the
// `.cmd` file that npm writes on Windows. This file defines how a launcher is described.
import type { ExplainContext } from '../../common/context';
import type { Finding, FindingCode, Fix } from '../../common/finding';

/** Recognizes one kind of launcher. Returns undefined if the file is not of that kind. */
export type LauncherReader = (file: LauncherFile, context: ExplainContext) => Launcher | undefined;

export interface LauncherFile {
  path: string;
  /** The first bytes of the file. */
  head: Buffer;
}

export interface Launcher {
  /** The name for this kind of launcher in messages, such as `a wrapper script`. */
  kind: string;
  /**
   * The files that the launcher needs. The first file appears in the description of the launcher,
   * as in "a wrapper script for /opt/app/run".
   */
  targets: [Target, ...Target[]];
  /** The environment variables that the launcher sets or unsets before it starts its target. */
  changedVariables?: string[];
  /** Problems with the way in which the launcher starts its target. */
  findings?: Finding[];
}

export interface Target {
  role: TargetRole;
  /** The absolute paths that the launcher tries, in order. It uses the first one that exists. */
  candidates: string[];
  /** The code that --explain reports if the target is missing or unusable, such as `dead-shim`. */
  code: FindingCode;
  /**
   * If true, we are not sure that the launcher needs this target. A problem with the target is then
   * reported as a likely cause of failure, not as a fatal error.
   */
  isUncertain?: boolean;
  /** Returns a custom message and fix, to report if none of the paths in `candidates` exists. */
  explainAbsence?(): AbsenceReason;
}

export interface AbsenceReason {
  message: string;
  fix?: Fix | undefined;
}

/**
 * Says how a launcher uses a target.
 *
 * - `program`: the real command. The launcher only passes its arguments on.
 * - `interpreter`: the program that runs the launcher's script, such as the Python of `pip.exe`.
 * - `dependency`: any other program that must be able to start.
 * - `file`: a file or directory that only has to exist, such as the script that Node is given.
 */
export type TargetRole = 'program' | 'interpreter' | 'dependency' | 'file';
