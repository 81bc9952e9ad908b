// Simulates a Mac by applying the rules of macOS to an in-memory file system.
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { onTestFinished } from 'vitest';
import { hostSystem } from '../../src/host/node';
import { createResolver } from '../../src/library/create-resolver';
import { withOwnPath } from './own-path';

/** Each value in `files` is the content of an executable file, or `{ link }` for a symlink. */
export function explainOnMac(files, name = 't') {
  const fs = new Volume();
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    if (typeof content.link === 'string') fs.symlinkSync(content.link, path);
    else fs.writeFileSync(path, content, { mode: 0o755 });
  }
  const resolver = createResolver({ fs, platform: 'darwin', cwd: '/', home: '/h' });
  return withOwnPath('/b:/usr/bin', () => resolver.explain(name));
}

/** Gives the simulated Mac another CPU until the end of the test. */
export function pretendCpu(cpu) {
  hostSystem.cpu = cpu;
  onTestFinished(() => {
    hostSystem.cpu = process.arch;
  });
}
