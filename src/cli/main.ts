// The entry point of the CLI. It first tries the fast path, a shortcut for simple lookups such as
// `which node`. It loads the full CLI only if the fast path cannot handle the command line.
import { args, exit } from '../host/fast-path';
import { tryFastPath } from './fast-path';
import { writeReply } from './output/write-reply';

const reply = tryFastPath();
if (reply) exit(writeReply(reply));

// Both modules run the same CLI. The choice affects only how much code is loaded.
const explains = args.some((arg) => arg === '-e' || arg === '--explain' || arg === '--check');
const cli = explains ? import('./explaining-cli') : import('./full-cli');
cli.then(({ runFullCli }) => runFullCli()).then(exit);
