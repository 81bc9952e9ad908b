import { installation } from '../host/process';
import { initCode } from '../shell/init';
import type { InitTarget } from '../shell/targets';
import { PUBLIC_OPTIONS } from './args/option-table';
import { printed, type Reply } from './output/reply';

export function printInit(target: InitTarget): Reply {
  return { output: [printed(initCode(target, installation(), PUBLIC_OPTIONS))], status: 0 };
}
