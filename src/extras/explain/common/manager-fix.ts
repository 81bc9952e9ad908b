// Creates the fixes that run a version manager's own commands, such as `nvm use 20.11.0`.

import { isSameFile } from '../../file-queries/file-queries';
import { findProgram, findRoots, findScript } from '../../version-managers/installed';
import type { CommandLine, InstalledVersion, Manager } from '../../version-managers/manager';
import { nameVersion } from '../../version-managers/preference';
import type { ExplainContext } from './context';
import type { Fix, ManagerFix } from './finding';

/**
 * Creates a fix that runs a version manager's command. `line` is a template such as
 * `nvm use {version}`, and `values` fills in its placeholders.
 * If the version manager is not loaded in the user's shell, the fix loads the manager first.
 */
export function createManagerFix(
  manager: Manager,
  line: CommandLine | undefined,
  values: Record<string, string | undefined>,
  context: ExplainContext,
): ManagerFix | undefined {
  if (!line) return undefined;
  const { setup } = manager;
  const lines = setup?.command && !isLoaded(manager, context) ? [setup.command, line] : [line];
  const root = values.root ?? findRoots(manager, context)[0];
  const program = findProgram(manager, context);
  const script = findScript(manager, context, root);
  return { kind: 'manager', lines, values: { root, program, script, ...values } };
}

/** Creates a fix that makes a version manager switch to an installed version. */
export function createSelectVersionFix(
  installed: InstalledVersion,
  context: ExplainContext,
): Fix | undefined {
  const { manager, root, directory, project } = installed;
  if (!canUseRoot(manager, root, context)) return undefined;
  if (manager.canUse && !manager.canUse(installed, context)) return undefined;
  const { tool, version } = nameVersion(installed, context);
  const values = { root, tool, version };
  const fix = createManagerFix(
    manager,
    chooseUseCommand(installed, version, context),
    values,
    context,
  );
  // Selecting a version can run its scripts, so a project's version gets the rules for projects.
  return fix && project ? { ...fix, path: directory, project } : fix;
}

/**
 * Returns the version manager's command for switching to `version`. We prefer a shorter form if one
 * works. For example, `eval "$(opam env)"` is enough to select opam's default version.
 */
function chooseUseCommand(
  { manager, root }: InstalledVersion,
  version: string | undefined,
  context: ExplainContext,
): CommandLine | undefined {
  const { byDefault, setup } = manager;
  if (byDefault && byDefault.read(root, context) === version) return byDefault.use;
  if (setup?.useCommand && isSetUp(manager, context)) return setup.useCommand;
  return manager.useCommand;
}

/**
 * Checks whether a fix can make a version manager use the versions in the directory `root`.
 * If a variable such as NVM_DIR names a different directory, the fix must reset that variable. Only
 * a fix that also loads the manager into the shell can do that.
 */
function canUseRoot(manager: Manager, root: string, context: ExplainContext): boolean {
  const { rootVariable, setup } = manager;
  const configuredRoot = rootVariable ? context.system.env(rootVariable) : undefined;
  if (!configuredRoot || isSameFile(configuredRoot, root, context)) return true;
  return Boolean(setup?.setsRoot) && !isLoaded(manager, context);
}

/** Checks whether the version manager's command is ready to use in the user's shell. */
function isLoaded(manager: Manager, context: ExplainContext): boolean {
  const { shellFunction } = manager;
  // Some managers, such as nvm, are shell functions. A child shell inherits nvm's environment
  // variables but not the function, so we must check for the function itself.
  return shellFunction ? context.hasFunction(shellFunction.name) : isSetUp(manager, context);
}

/**
 * Checks whether a version manager is set up in the user's shell. The manager's setup code defines
 * an environment variable, so we test for that variable.
 */
export function isSetUp({ setup }: Manager, { system }: ExplainContext): boolean {
  return setup !== undefined && system.env(setup.variable) !== undefined;
}
