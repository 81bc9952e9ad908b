// --init, --install and --uninstall.
import { decode } from '../bytes';
import { install, uninstall } from '../host/installer';
import { installation, manualPath } from '../host/process';
import type { System } from '../resolver/system';
import { initCode } from '../shell/init';
import { describeInstall, type InstallPlan, planInstall } from '../shell/install-plan';
import { installationOf } from '../shell/installation';
import { PUBLIC_OPTIONS } from './args/option-table';
import type { Request } from './args/request';
import { type Reply, toStdout } from './output/reply';

const LARGEST_MANUAL = 2 ** 20;

export function setUp(request: Request, system: System): Reply {
  const succeed = (text: string): Reply => ({ output: [toStdout(text)], status: 0 });
  if (request.init)
    return succeed(initCode(request.init, installationOf(installation(), system), PUBLIC_OPTIONS));
  // `which --install node` must not look as if it had installed Node.
  if (request.names.length > 0 || (request.install && request.uninstall))
    throw new Error('--install and --uninstall are about which-ts itself, and stand alone');
  const plan = planInstall(system);
  return succeed(request.install ? runInstall(plan, system) : runUninstall(plan));
}

function runInstall(plan: InstallPlan, system: System): string {
  const running = installation();
  const installed = installationOf({ ...running, script: `${plan.packageLink}/bin/which` }, system);
  install(plan, running.script.replace(/\/bin\/which$/, ''), ({ content }) =>
    content === 'manual'
      ? decode(system.files.read(manualPath(), LARGEST_MANUAL))
      : initCode(content, installed, PUBLIC_OPTIONS),
  );
  return describeInstall(plan, system);
}

function runUninstall(plan: InstallPlan): string {
  const { wasInstalled, kept } = uninstall(plan);
  const lines = [
    wasInstalled
      ? 'Removed which-ts. Its line in your start-up file now does nothing, and can go.'
      : 'There is nothing here that --install wrote.',
    ...kept.map((path) => `Kept ${path}, which is not as --install wrote it.`),
  ];
  return `${lines.join('\n')}\n`;
}
