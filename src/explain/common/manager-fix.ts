// A version manager's own command, as a fix.
import {
  findProgram,
  findRoots,
  findScript,
  type InstalledVersion,
} from '../../managers/installed';
import type { CommandLine, Manager } from '../../managers/manager';
import type { ExplainContext } from './context';
import type { Fix } from './finding';

export function askManager(
  manager: Manager,
  line: CommandLine | undefined,
  given: Record<string, string | undefined>,
  context: ExplainContext,
): Fix | undefined {
  if (!line) return undefined;
  const { setUp, shellFunction } = manager;
  // A script inherits the variable but not the function, so only the live shell can vouch for that.
  const isReady = shellFunction
    ? context.hasFunction(shellFunction.name)
    : isSetUp(manager, context);
  const lines = setUp?.command && !isReady ? [setUp.command, line] : [line];
  const [root] = findRoots(manager, context);
  const own = {
    root,
    program: findProgram(manager, context),
    script: findScript(manager, context),
  };
  return { kind: 'manager', lines, values: { ...own, ...given } };
}

export function selectVersion(
  installed: InstalledVersion,
  context: ExplainContext,
): Fix | undefined {
  const { manager, root, directory, tool, version } = installed;
  const { byDefault, setUp } = manager;
  const use = (isSetUp(manager, context) && setUp?.use) || manager.use;
  const isDefault = byDefault && (byDefault.read(root, context) ?? version) === version;
  const values = { root, tool, version, prefix: context.platform.paths.dirname(directory) };
  return askManager(manager, isDefault ? byDefault.use : use, values, context);
}

export function isSetUp({ setUp }: Manager, { system }: ExplainContext): boolean {
  return setUp !== undefined && system.env(setUp.variable) !== undefined;
}
