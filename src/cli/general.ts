// Any call that plain.ts has left.
import { commandLine, processSystem } from '../host/process';
import { fail, writeReply } from './output/deliver';
import { run } from './run';

export function answerAnyCall(): Promise<number> {
  return run(commandLine(), processSystem)
    .then(writeReply)
    .catch((error: Error) => fail(error.message));
}
