import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { isLinux, PORTABLE_FILES } from './test/support/portable.mts';

/** Matches the test files that take the longest to run. */
const SLOW_FILE = /\/(peers|package|installer|shell-function)\/|\/(check|findings)\.test/;

/** Runs the slow test files first, so that the run does not end with one slow file on one core. */
class SlowFilesFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const isSlow = ({ moduleId }) => SLOW_FILE.test(moduleId);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    provide: { isQuick: mode === 'quick' },
    globalSetup: 'test/support/setup.ts',
    include: isLinux ? ['test/**/*.test.ts'] : PORTABLE_FILES,
    // Quick mode excludes the files in which nearly every test needs an external tool, such as a
    // compiler or Wine. In the remaining files, a test skips itself if it needs more than bash.
    exclude: [
      'node_modules/**',
      ...(mode === 'quick'
        ? [
            'test/peers/**',
            'test/extras/{installer,shell-function}/**',
            'test/package/{install,old-node}*',
          ]
        : []),
    ],
    // Use every core, because a worker is idle while it waits for the process that it is testing.
    maxWorkers: availableParallelism(),
    // Let the test files of one worker share modules, so that test/support is set up only once.
    isolate: false,
    sequence: { sequencer: SlowFilesFirst },
    // The timeouts are long because most tests start real processes, and some start hundreds.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
}));
