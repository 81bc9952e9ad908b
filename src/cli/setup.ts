// Implements the options that set up which-ts itself: --init, --install and --uninstall.
import { decode } from '../core/bytes';
import { createSearch } from '../core/resolver/search';
import type { System } from '../core/resolver/system';
import { type Advice, adviseNextSteps } from '../extras/installer/install-advice';
import { describeChange } from '../extras/installer/install-change';
import {
  findInstallHome,
  type InstallPlan,
  planInstalls,
  refuseRootInUserDirectories,
} from '../extras/installer/install-plan';
import { findStartupFile, runsInit } from '../extras/installer/startup-file';
import { generateInitCode } from '../extras/shell-function/init';
import { resolveInstallation } from '../extras/shell-function/installation';
import { listVersionDirectoryPatterns } from '../extras/version-managers/list';
import { withInstallLock } from '../host/install/lock';
import { hasAnyFile, install, readInstallState, uninstall } from '../host/installer';
import { locateRunningProgram, manualPath } from '../host/process';
import { STDOUT } from '../host/stdio';
import { PUBLIC_OPTIONS } from './args/option-table';
import type { Request } from './args/request';
import { type Reply, toStdout } from './output/reply';
import { measureWidth, wrapParagraph } from './output/wrap';

type Plans = ReturnType<typeof planInstalls>;

const NOTHING_TO_REMOVE = 'Nothing to remove: found no files that --install created.';
const MAX_MANUAL_BYTES = 2 ** 20;
/** Matches the path of an installed shell setup script, such as `which-ts/init.bash`. */
const INIT_SCRIPT = /\/init\.\w+$/;

export function runSetup(request: Request, system: System): Reply {
  if (request.init) {
    const running = resolveInstallation(locateRunningProgram(), system);
    return succeedWith(
      generateInitCode(request.init, running, PUBLIC_OPTIONS, listVersionDirectoryPatterns()),
    );
  }
  // Reject command names as arguments. Otherwise `which --install node` would succeed, and the
  // user might think that it had installed Node.
  if (request.names.length > 0) {
    throw new Error('--install and --uninstall apply to which-ts itself and take no names');
  }
  if (request.install && request.uninstall) {
    throw new Error('--install and --uninstall cannot be used together');
  }

  const home = findInstallHome(system);
  const makePlans = (): Plans => planInstalls(system, locateRunningProgram().script);
  const plans = makePlans();
  // Refuse to run as root if the install directory belongs to another user. For --uninstall, the
  // owner of HOME does not matter: root may remove its own installation from another user's home.
  refuseRootInUserDirectories(request.install ? [home, plans[0].root] : [plans[0].root], system);
  // With nothing to remove, skip the lock. Taking it could create a missing home directory.
  if (request.uninstall && !plans.some(hasAnyFile)) return succeedWith(`${NOTHING_TO_REMOVE}\n`);

  // Plan again under the lock, because the run before ours may have changed the installation.
  const change = (): string =>
    request.install ? runInstall(makePlans()[0], system) : runUninstall(makePlans(), system);
  return succeedWith(withInstallLock(home, change));
}

function succeedWith(text: string): Reply {
  return { output: [toStdout(text)], status: 0 };
}

/** Installs which-ts, and returns a message that says what changed and what to do next. */
function runInstall(plan: InstallPlan, system: System): string {
  const running = locateRunningProgram();
  // If this is the installed copy, the run before ours may have replaced or removed that copy.
  if (system.files.stat(running.script) === 'ENOENT') {
    throw new Error('another --install or --uninstall has just removed this copy of which-ts');
  }
  const packageDirectory = running.script.replace(/\/bin\/which$/, '');
  const installed = resolveInstallation(
    { ...running, script: `${plan.packageLink}/bin/which` },
    system,
  );

  const before = readInstallState(plan);
  install(plan, packageDirectory, ({ content }) => {
    if (content === 'manual') return decode(system.files.read(manualPath(), MAX_MANUAL_BYTES));
    return generateInitCode(content, installed, PUBLIC_OPTIONS, listVersionDirectoryPatterns());
  });
  const after = readInstallState(plan);

  const search = createSearch(system);
  const change = describeChange({ root: plan.root, node: installed.node, before, after }, search);
  return formatAdvice([{ text: change }, ...adviseNextSteps(plan, search)]);
}

function formatAdvice(steps: Advice[]): string {
  const width = measureWidth(STDOUT);
  const paragraphs: string[] = [];
  for (const { text, command } of steps) {
    paragraphs.push(wrapParagraph(text, width));
    if (command) paragraphs.push(`  ${command}`);
  }
  return `${paragraphs.join('\n\n')}\n`;
}

/** Uninstalls which-ts, and returns a message that lists any files that were left in place. */
function runUninstall(plans: InstallPlan[], system: System): string {
  const results = plans.map(uninstall);
  const wasInstalled = results.some((result) => result.wasInstalled);
  const keptPaths = [...new Set(results.flatMap((result) => result.kept))];
  const lines = [
    wrapParagraph(summarizeUninstall(wasInstalled, keptPaths, system), measureWidth(STDOUT)),
    ...keptPaths.map((path) => `Kept ${path}: it was changed, or --install did not create it.`),
  ];
  return `${lines.join('\n')}\n`;
}

function summarizeUninstall(wasInstalled: boolean, keptPaths: string[], system: System): string {
  if (!wasInstalled) return NOTHING_TO_REMOVE;
  // A line that runs `which-ts --init` would now fail in every new terminal.
  const startupFile = findStartupFile(createSearch(system));
  if (startupFile && runsInit(startupFile)) {
    return `Removed which-ts. Delete the which-ts line from ${startupFile.displayPath}.`;
  }
  // If --uninstall kept a modified script such as init.bash, the user's ~/.bashrc can still load
  // that script. In that case, do not tell the user to edit ~/.bashrc.
  if (keptPaths.some((path) => INIT_SCRIPT.test(path))) return 'Removed which-ts.';
  return 'Removed which-ts. You can delete the which-ts line from your startup file.';
}
