import { commandLine, exit, processSystem } from '../host/process';
import { fail, writeReply } from './output/deliver';
import { run } from './run';

run(commandLine(), processSystem)
  .then(writeReply)
  .catch((error: Error) => fail(error.message))
  .then(exit);
