import { commandLine, exit, processSystem } from '../host/process';
import { deliver, fail } from './output/deliver';
import { run } from './run';

run(commandLine(), processSystem)
  .then(deliver)
  .catch((error: Error) => fail(error.message))
  .then(exit);
