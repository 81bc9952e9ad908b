// Creates the fix that activates a virtual, conda or pixi environment.
import { Cursor } from '../../../core/definitions/cursor';
import { readShWord } from '../../../core/definitions/unquote';
import type { Search } from '../../../core/resolver/search';
import {
  type Environment,
  listActiveEnvironments,
  listCommandDirectories,
} from '../../file-queries/environments';
import { isAbsent, isSameFile, readText } from '../../file-queries/file-queries';
import { conda, findCondaBase } from '../../version-managers/conda';
import { findProgram, findRoots } from '../../version-managers/installed';
import type { CommandLine, Manager } from '../../version-managers/manager';
import type { ExplainContext } from '../common/context';
import type { Fix, ManagerFix } from '../common/finding';
import { createManagerFix } from '../common/manager-fix';
import { findProject } from './known-environments';

/**
 * Activation code often holds the environment's path in double quotes, or in cmd without quotes. If
 * the path had one of these characters, activation could run a part of the path as a command.
 */
const EVALUATED = { posix: /["$`\\!]/, windows: /["$`!%&^]/ };
/** Captures the value in a line such as `export VIRTUAL_ENV=/a` or `set "VIRTUAL_ENV=C:\a"`. */
const RECORDED_ROOT = /^\s*(?:export |@?set "?)?VIRTUAL_ENV=(.+)/gm;

/**
 * conda and pixi do not leave a virtual environment by themselves. The command must tolerate a
 * missing `deactivate`, because a child shell does not inherit that function.
 */
const LEAVE_VIRTUAL: CommandLine = {
  posix: 'deactivate 2>/dev/null || unset VIRTUAL_ENV',
  fish: 'functions -q deactivate; and deactivate',
  tcsh: 'deactivate',
  pwsh: 'if (Test-Path function:deactivate) { deactivate }',
  cmd: 'call deactivate',
};

/** In cmd, only conda's batch file can change the shell. `conda.exe` cannot. */
const CONDA_FOR_CMD: Manager = { name: 'conda.bat', programPaths: ['condabin/conda.bat'] };
/** micromamba activates conda's environments on a machine that has no conda. */
const MICROMAMBA: Manager = {
  name: 'micromamba',
  programPaths: ['$MAMBA_EXE', '~/.local/bin/micromamba'],
  useCommand: {
    posix: 'eval "$({program} shell activate -s posix {prefix})"',
    fish: '{program} shell activate -s fish {prefix} | source',
    pwsh: '{program} shell activate -s powershell {prefix} | Out-String | Invoke-Expression',
  },
};
const PIXI_MANIFESTS = ['pixi.toml', 'pyproject.toml'];
/** `--as-is` keeps pixi from installing anything. pixi cannot activate an environment in tcsh. */
const PIXI_OPTIONS = '--as-is -m {project} -e {name}';
const PIXI: Manager = {
  name: 'pixi',
  programPaths: ['$PIXI_EXE', '~/.pixi/bin/pixi', '~/.pixi/bin/pixi.exe'],
  useCommand: {
    posix: `eval "$({program} shell-hook ${PIXI_OPTIONS})"`,
    fish: `{program} shell-hook -s fish ${PIXI_OPTIONS} | source`,
    pwsh: `{program} shell-hook -s powershell ${PIXI_OPTIONS} | Out-String | Invoke-Expression`,
    cmd: `{program} shell ${PIXI_OPTIONS}`,
  },
};

/** Returns undefined if the environment cannot be activated, or if that would not be safe. */
export function createActivationFix(
  environment: Environment,
  context: ExplainContext,
): Fix | undefined {
  const { kind, root } = environment;
  const project = findProject(environment, context);
  const [path = root] = listCommandDirectories(environment, context);
  if (kind === 'virtual') {
    if (!canSourceScript(environment, context)) return undefined;
    return { kind: 'source', path: context.platform.paths.join(path, 'activate'), project };
  }

  const isInVirtual = listActiveEnvironments(context)[0]?.kind === 'virtual';
  const fix =
    kind === 'pixi'
      ? activatePixi(root, project, context)
      : activateConda(root, isInVirtual, context);
  if (!fix?.values.program) return undefined;
  const lines = isInVirtual ? [LEAVE_VIRTUAL, ...fix.lines] : fix.lines;
  // Activation runs scripts from the environment. Setting `project` makes rules.ts check their
  // owner.
  return { ...fix, lines, ...(project && { path, project }) };
}

function canSourceScript(environment: Environment, search: Search): boolean {
  const { root } = environment;
  if (isAbsent(`${root}/pyvenv.cfg`, search) || isMoved(environment, search)) return false;
  const spellings = [root, ...readRecordedRoots(environment, search)];
  return !spellings.some((path) => mayBeEvaluated(path, search));
}

function mayBeEvaluated(path: string, { system }: Search): boolean {
  return EVALUATED[system.os === 'win32' ? 'windows' : 'posix'].test(path);
}

/** Checks whether a virtual environment's scripts would put another directory on PATH. */
export function isMoved(environment: Environment, search: Search): boolean {
  const recorded = readRecordedRoots(environment, search);
  return recorded.some((path) => !isSameFile(path, environment.root, search));
}

/** Reads where a virtual environment was created. A relocatable one does not record that path. */
function readRecordedRoots(environment: Environment, search: Search): string[] {
  const [directory] = listCommandDirectories(environment, search);
  const isWindows = search.system.os === 'win32';
  const script = `${directory}/${isWindows ? 'activate.bat' : 'activate'}`;
  return search.cached(`roots in ${script}`, () => {
    const lines = readText(script, search).matchAll(RECORDED_ROOT);
    const paths = Array.from(lines, ([, value = '']) =>
      isWindows ? value.replaceAll('"', '').trim() : readShWord(new Cursor(value)),
    );
    return paths.filter(search.platform.paths.isAbsolute);
  });
}

function activateConda(
  prefix: string,
  isInVirtual: boolean,
  context: ExplainContext,
): ManagerFix | undefined {
  const base = findCondaBase(prefix, context) ?? prefix;
  const roots = [...findRoots(conda, context), base];
  const program = findProgram(conda, context, roots);
  if (!program) return createManagerFix(MICROMAMBA, MICROMAMBA.useCommand, { prefix }, context);

  // If `deactivate` was missing, the virtual environment is still first on PATH. --stack puts the
  // conda environment in front of it.
  const activate = isInVirtual ? 'activate --stack {prefix}' : 'activate {prefix}';
  // tcsh cannot use conda's alias on the line that defines it, so source the script behind the
  // alias.
  const inTcsh = `source "$_CONDA_ROOT/etc/profile.d/conda.csh" ${activate}`;
  const command = {
    posix: `conda ${activate}`,
    fish: `conda ${activate}`,
    pwsh: isInVirtual ? 'Enter-CondaEnvironment -Stack {prefix}' : `conda ${activate}`,
    cmd: `call {batchFile} ${activate}`,
    // conda's script for tcsh evaluates the path.
    tcsh: mayBeEvaluated(prefix, context) || prefix.includes("'") ? undefined : inTcsh,
  };
  const batchFile = findProgram(CONDA_FOR_CMD, context, roots);
  return createManagerFix(conda, command, { prefix, program, batchFile }, context);
}

function activatePixi(
  root: string,
  project: string | undefined,
  context: ExplainContext,
): ManagerFix | undefined {
  const hasManifest = PIXI_MANIFESTS.some((name) => !isAbsent(`${project}/${name}`, context));
  if (!project || !hasManifest || mayBeEvaluated(root, context)) return undefined;
  const name = context.platform.paths.basename(root);
  return createManagerFix(PIXI, PIXI.useCommand, { project, name }, context);
}
