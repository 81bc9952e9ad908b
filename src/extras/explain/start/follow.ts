// Checks whether a file will start. We follow the same steps as the operating system:
// shim or launcher (such as a wrapper script) → interpreter → dynamic loader → libraries.
// No program is run, and only a limited part of each file is read.
import { readHead } from '../../file-queries/file-queries';
import { type ExplainContext, mayHaveChanged } from '../common/context';
import { displayPath } from '../common/display';
import {
  type CheckResult,
  createFatal,
  type Finding,
  hasFatal,
  isFault,
  toLikelyCause,
} from '../common/finding';
import { checkBinary } from './binary/binary';
import { checkFileAssociation } from './file-association';
import { checkTarget } from './launchers/check-target';
import type { Launcher, Target, TargetRole } from './launchers/launcher';
import { readLauncher } from './launchers/list';
import { explainNonProgram } from './not-a-program';
import { adjustForPowerShell } from './powershell';
import { checkScript, type ScriptCheck } from './script/script';
import { readShebang } from './script/shebang';
import { followShim } from './shim';

export interface StartDiagnosis extends CheckResult {
  /**
   * The path of the real program. This is the checked file itself, unless that file is a shim or a
   * wrapper script that starts another program.
   */
  program: string;
  /**
   * If `program` is a script, the path of its real interpreter (not a shim for the interpreter).
   */
  interpreter?: string | undefined;
  /**
   * The files and directories that launchers on the way lead to, such as the program behind a
   * wrapper script, or the JDK behind Apple's stub for Java.
   */
  launcherTargets?: string[];
  /** If false, we could not identify the real program, for example because a file is unreadable. */
  isFollowed: boolean;
}

/**
 * Starting a command can involve a chain of files, such as wrapper script → shim → interpreter. A
 * Route records what we know about the files that came before the current file.
 */
interface Route {
  /** The number of interpreters, shims and launchers that came before the current file. */
  depth: number;
  /**
   * The real paths of the scripts and launchers that led to the current file since the last shim.
   */
  visited: string[];
  /** If the file being checked is an interpreter, the path of the script that it will run. */
  script?: string | undefined;
  /**
   * True if a version manager's shim came earlier in the chain. That manager may have exported
   * variables such as RBENV_VERSION, which affect later shims.
   */
  isBehindShim?: boolean;
}

/** The result of checking one target of a launcher, such as the program a wrapper script runs. */
interface FollowedTarget {
  role: TargetRole;
  /** The problems that the target has, or that keep the launcher from finding the target. */
  findings: Finding[];
  /** The path of the target. Undefined if the target is missing, unusable or cannot be examined. */
  path?: string;
  /**
   * The result of checking whether the target starts. Undefined for a data file, and for a target
   * that is missing or unusable.
   */
  start?: StartDiagnosis;
}

/**
 * The maximum number of interpreters, shims and launchers to follow from one command.
 * Linux allows four nested interpreters, and each one may be a shim, which adds a step.
 */
const MAX_DEPTH = 8;
/** Matches the variables that change where the loader looks for libraries on Linux and macOS. */
const LOADER_VARIABLES = /^(LD_|DYLD_|GLIBC_TUNABLES$)/;
/** Matches the variable that changes where Windows looks for DLLs. */
const WINDOWS_LOADER_VARIABLES = /^PATH$/;

/**
 * Checks whether a file will start. Also checks the programs that the file depends on, such as a
 * script's interpreter.
 */
export function followStart(
  path: string,
  context: ExplainContext,
  route: Route = { depth: 0, visited: [] },
): StartDiagnosis {
  if (route.visited.length > 0 && route.visited.includes(resolvePath(path, context))) {
    const code = route.script ? 'bad-shebang' : 'dead-shim';
    const finding = createFatal(code, path, 'it ends up starting itself in an endless loop');
    return { program: path, isFollowed: false, findings: [finding], summary: 'an endless loop' };
  }
  if (route.depth > MAX_DEPTH) {
    const summary = 'part of a long chain of launchers; the rest was not checked';
    return { program: path, isFollowed: false, findings: [], summary };
  }
  const head = readHead(path, context.system.files);
  const asDocument = checkFileAssociation(path, head, context);
  if (asDocument) return { ...asDocument, program: path, isFollowed: false };
  const asFile = checkFile(path, head, context, route);
  if (hasFatal(asFile.findings)) return asFile;

  const launcher = readLauncher({ path, head }, context);
  const asShim = followManagerShim(path, context, route);
  if (!launcher) return asShim ?? asFile;

  // A file can be both a launcher (such as a wrapper script) and a version manager's shim, as
  // Scoop's shims are. Report both sets of findings, unless the launcher has a fatal problem.
  const asLauncher = followLauncher(asFile, launcher, context, route);
  if (!asShim || hasFatal(asLauncher.findings)) return asLauncher;
  return { ...asLauncher, findings: [...asLauncher.findings, ...asShim.findings] };
}

/** Checks the file itself and, if the file is a script, its interpreter. */
function checkFile(
  path: string,
  head: Buffer,
  context: ExplainContext,
  route: Route,
): StartDiagnosis {
  // An unreadable file has an empty `head`, and we cannot tell which program such a file starts.
  // One example is the Microsoft Store's `python.exe` alias.
  const isFollowed = head.length > 0;
  const content = checkContent(path, head, context);
  const { interpreter, findings, summary } =
    route.depth === 0 ? adjustForPowerShell(path, content, context) : content;
  if (!interpreter) return { program: path, isFollowed, findings, summary };

  const nextRoute = extendRoute(route, path, path, context);
  const interpreterStart = followStart(interpreter, context, nextRoute);
  return {
    program: path,
    isFollowed,
    interpreter: getKnownProgram(interpreterStart),
    findings: [...findings, ...inheritFaults(path, interpreter, interpreterStart, context)],
    summary: `${summary}, ${describePresence(interpreterStart)}`,
  };
}

/** Returns the route to the file that `from` starts. `script` is what that file must interpret. */
function extendRoute(
  route: Route,
  from: string,
  script: string | undefined,
  context: ExplainContext,
): Route {
  const visited = [...route.visited, resolvePath(from, context)];
  return { ...route, depth: route.depth + 1, visited, script };
}

function resolvePath(path: string, { system }: ExplainContext): string {
  return system.files.realPath(path) ?? path;
}

/** Checks a file as a binary or as a script, depending on its first bytes. */
function checkContent(path: string, head: Buffer, context: ExplainContext): ScriptCheck {
  const { os } = context.system;
  const loaderVariables = os === 'win32' ? WINDOWS_LOADER_VARIABLES : LOADER_VARIABLES;
  const checksLibraries = !mayHaveChanged(loaderVariables, context);
  // The same binary can be checked both with and without its libraries, and Windows searches PATH
  // for libraries. The cache key therefore includes both settings.
  const binary = context.cached(`binary ${checksLibraries} ${context.pathList} ${path}`, () =>
    checkBinary(path, head, context, { checksLibraries }),
  );
  if (binary) return binary;
  const shebang = readShebang(head, os);
  return shebang ? checkScript(path, shebang, context) : explainNonProgram(path, head, context);
}

/**
 * Checks the files that a launcher needs, such as the program that a wrapper script starts.
 * `asFile` is the result of checking the launcher itself. Its findings are returned too.
 */
function followLauncher(
  asFile: StartDiagnosis,
  launcher: Launcher,
  context: ExplainContext,
  route: Route,
): StartDiagnosis {
  const targets = launcher.targets.map((target) =>
    followTarget(asFile.program, launcher, target, context, route),
  );
  const programStart = targets.find(({ role }) => role === 'program')?.start ?? asFile;
  const interpreterStart = targets.find(({ role }) => role === 'interpreter')?.start;
  return {
    program: programStart.program,
    isFollowed: programStart.isFollowed,
    interpreter: interpreterStart ? getKnownProgram(interpreterStart) : programStart.interpreter,
    launcherTargets: targets.flatMap(listReachedPaths),
    findings: [
      ...asFile.findings,
      ...(launcher.findings ?? []),
      ...targets.flatMap(({ findings }) => findings),
    ],
    summary: summarizeLauncher(asFile, launcher, targets, context),
  };
}

function listReachedPaths({ path, start }: FollowedTarget): string[] {
  return path === undefined ? [] : [path, ...(start?.launcherTargets ?? [])];
}

/** Checks that a launcher's target exists and, if the target is a program, that it will start. */
function followTarget(
  launcherPath: string,
  launcher: Launcher,
  target: Target,
  context: ExplainContext,
  route: Route,
): FollowedTarget {
  const { role } = target;
  const { path, fault } = checkTarget(launcherPath, launcher, target, context);
  if (path === undefined) return { role, findings: fault ? [fault] : [] };
  if (role === 'file') return { role, path, findings: [] };

  const changedVariables = [...context.changedVariables, ...(launcher.changedVariables ?? [])];
  // `route.script` is a script that the launcher was asked to interpret. Only the launcher's real
  // program receives that script.
  const script = role === 'program' ? route.script : undefined;
  const nextRoute = extendRoute(route, launcherPath, script, context);
  const start = followStart(path, { ...context, changedVariables }, nextRoute);
  const faults = inheritFaults(launcherPath, path, start, context);
  return { role, path, start, findings: target.isUncertain ? faults.map(toLikelyCause) : faults };
}

/**
 * Returns a description of a launcher, such as
 * `an npm-style shim for cli.js, run by node.exe, which is installed`.
 */
function summarizeLauncher(
  asFile: StartDiagnosis,
  launcher: Launcher,
  [mainTarget, ...otherTargets]: FollowedTarget[],
  context: ExplainContext,
): string {
  const summary = describeMainTarget(launcher, mainTarget, context) ?? asFile.summary;
  const { path, start } = otherTargets.find(({ role }) => role === 'interpreter') ?? {};
  if (path === undefined || !start) return summary;
  return `${summary}, run by ${displayPath(path, context)}, ${describePresence(start)}`;
}

/**
 * Says what a launcher starts, in a phrase such as `a wrapper script for ~/bin/tool`. Returns
 * undefined if the launcher's target is missing or unusable.
 */
function describeMainTarget(
  launcher: Launcher,
  target: FollowedTarget | undefined,
  context: ExplainContext,
): string | undefined {
  if (target?.path === undefined) return undefined;
  const description = `${launcher.kind} for ${displayPath(target.path, context)}`;
  if (!target.start) return description;
  if (target.role === 'interpreter') return `${description}, ${describePresence(target.start)}`;
  return `${description}\nits target is ${target.start.summary}`;
}

/**
 * If `path` is a version manager's shim, finds the program behind the shim and checks that the
 * program will start. Returns undefined if `path` is not a shim.
 */
function followManagerShim(
  path: string,
  context: ExplainContext,
  route: Route,
): StartDiagnosis | undefined {
  const shim = followShim(path, route.script, context);
  if (!shim) return undefined;
  // If another shim or a wrapper script ran first, it may have set a variable such as
  // RBENV_VERSION. We then cannot know which version this shim selects, so we stop here.
  if (route.isBehindShim || context.changedVariables.length > 0) return stopAtShim(path);

  const { finding, target } = shim;
  if (!target) return stopAtShim(path, [finding]);
  if (target.hasHook) {
    const summary = 'a shim whose version manager runs a hook first; the hook was not checked';
    return { program: target.path, isFollowed: true, findings: [finding], summary };
  }
  const nextRoute = { depth: route.depth + 1, visited: [], isBehindShim: true };
  const start = followStart(target.path, { ...context, pathList: target.pathList }, nextRoute);
  return { ...start, findings: [finding, ...start.findings] };
}

/** Creates the result for a shim whose target cannot be determined. */
function stopAtShim(path: string, findings: Finding[] = []): StartDiagnosis {
  const summary = 'a shim that chooses its program when it runs';
  return { program: path, isFollowed: false, findings, summary };
}

/** Returns the path of the real program behind any shims, or undefined if it is unknown. */
function getKnownProgram({ isFollowed, program }: StartDiagnosis): string | undefined {
  return isFollowed ? program : undefined;
}

/**
 * Returns the words that end a message such as "a script for python, which is installed".
 * An interpreter that we could not identify gets the weaker "which exists". It might be a shim for
 * a version that is not installed.
 */
function describePresence({ isFollowed }: StartDiagnosis): string {
  return isFollowed ? 'which is installed' : 'which exists';
}

/**
 * Reports the problems of a required program (`requiredPath`) as problems of the file that needs it
 * (`path`). For example, a script cannot start if its interpreter lacks a library.
 */
function inheritFaults(
  path: string,
  requiredPath: string,
  required: StartDiagnosis,
  context: ExplainContext,
): Finding[] {
  const prefix = `it needs ${displayPath(requiredPath, context)},`;
  return required.findings
    .filter(isFault)
    .map((fault) => ({ ...fault, path, message: `${prefix} ${toClause(fault.message)}` }));
}

/**
 * Rewrites a message so that it can be appended to "it needs /some/program,".
 * For example, `its loader is missing` becomes `whose loader is missing`.
 */
function toClause(message: string): string {
  if (message.startsWith('it ')) return message.replace('it', 'which');
  if (message.startsWith('its ')) return message.replace('its', 'whose');
  return `but ${message}`;
}
