import { installation } from '../host/process';
import type { System } from '../resolver/system';
import { initCode } from '../shell/init';
import { installationOf } from '../shell/installation';
import type { InitTarget } from '../shell/targets';
import { PUBLIC_OPTIONS } from './args/option-table';
import { printed, type Reply } from './output/reply';

export function printInit(target: InitTarget, system: System): Reply {
  return {
    output: [printed(initCode(target, installationOf(installation(), system), PUBLIC_OPTIONS))],
    status: 0,
  };
}
