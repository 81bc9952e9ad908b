// The general search loop, which tries each file name in each directory. The CLI, the library and
// `--explain` all use this loop.
//
// Four files have simpler loops that must find the same files: src/cli/fast-path.ts, and lookup.sh,
// init.fish and without-cli.sh in src/extras/shell-function/scripts.
import type { Platform } from './platform';
import type { AsyncFiles, Files } from './system';

/** Describes where to look for a command: each of `fileNames` is tried in each of `directories`. */
export interface ScanPlan {
  directories: Iterable<string>;
  fileNames: string[];
  join(directory: string, file: string): string;
  /**
   * Checks whether a cached directory listing says that the path is a regular file. If it does, the
   * search skips the `stat` call for that path.
   */
  isListedFile?(candidate: Candidate): boolean;
  /** Applies an extra test to an executable file, such as a check of its extension on Windows. */
  accepts?(path: string): boolean;
}

/** A path at which a command might be found. */
export interface Candidate {
  path: string;
  /** The directory that was searched. It may be relative, such as the PATH entry `./bin`. */
  directory: string;
}

/**
 * If the user looks up at least this many commands at once, we list each PATH directory once. That
 * is faster than calling `stat` for every command in every directory.
 */
export const MIN_NAMES_FOR_LISTING = 200;
/**
 * How many files the async search checks in parallel. The number is high enough to keep Node's
 * thread pool busy, and low enough that few checks are wasted if a match is found early.
 */
const MAX_PARALLEL_CHECKS = 32;

/**
 * Yields the executable files in search order. Files are checked lazily, so a caller that needs
 * only the first match does not pay for the rest.
 */
export function* findCommands(
  plan: ScanPlan,
  files: Files,
  platform: Platform,
): Generator<Candidate> {
  for (const candidate of listCandidatePaths(plan)) {
    const { path } = candidate;
    const isExecutable = plan.isListedFile?.(candidate)
      ? files.canAccess(path, platform.accessMode)
      : isCommand(path, files, platform);
    if (isExecutable && (plan.accepts?.(path) ?? true)) yield candidate;
  }
}

/**
 * Checks files in parallel batches, and yields the executable files in search order.
 * A slow directory delays only the matches that come after it.
 */
export async function* findCommandsAsync(
  plan: ScanPlan,
  files: AsyncFiles,
  platform: Platform,
): AsyncGenerator<Candidate> {
  const remaining = [...listCandidatePaths(plan)];
  while (remaining.length > 0) {
    const batch = remaining.splice(0, MAX_PARALLEL_CHECKS).map((candidate) => ({
      candidate,
      accessCheck: files.canAccess(candidate.path, platform.accessMode),
    }));
    for (const { candidate, accessCheck } of batch) {
      if (!(await accessCheck)) continue;
      const status = await files.stat(candidate.path);
      if (platform.isProgram(candidate.path, status)) yield candidate;
    }
  }
}

/** Yields each combination of directory and file name in search order. The paths may not exist. */
export function* listCandidatePaths({
  directories,
  fileNames,
  join,
}: ScanPlan): Generator<Candidate> {
  for (const directory of directories) {
    for (const file of fileNames) {
      yield { path: join(directory, file), directory };
    }
  }
}

/** Checks whether a path is a file that the user has permission to execute. */
export function isCommand(path: string, files: Files, platform: Platform): boolean {
  return platform.isProgram(path, files.stat(path)) && files.canAccess(path, platform.accessMode);
}

/**
 * Checks whether a file name is empty, `.` or `..`. Such a name is never a command. Without this
 * check, `PATH=/bin/sh which .` could find `/bin/sh`, because `/bin/sh/.` normalizes to that path.
 */
export function isEmptyOrDots(fileName: string): boolean {
  return fileName === '' || fileName === '.' || fileName === '..';
}
