// Lists the test files that can run on systems other than Linux.
import { readdirSync } from 'node:fs';

export const isLinux = process.platform === 'linux';

/**
 * Only these test files run on systems other than Linux. A portable file starts no program,
 * and does not depend on the host's file system or platform. It also stores no drive letters in
 * memfs, which removes them from paths on Windows.
 */
export const PORTABLE_FILES = [
  'test/extras/explain/spelling.test.ts',
  'test/extras/version-managers/list.test.ts',
  'test/core/resolver/paths.property.test.ts',
  'test/core/resolver/search.test.ts',
];

/** Returns a message that lists the test files that need Linux, and says what to run instead. */
export function describeLinuxOnlyFiles() {
  const linuxOnly = readdirSync('test', { recursive: true })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.test.ts') && !PORTABLE_FILES.includes(path))
    .sort();
  return [
    `Skipped ${linuxOnly.length} test files that need Linux:`,
    ...linuxOnly.map((path) => `  ${path}`),
    'To test the command on this system, run: npm run test:smoke',
  ].join('\n');
}
