// Simulates a Mac by applying the rules of macOS to an in-memory file system.
import { dirname } from 'node:path';
import { Volume } from 'memfs';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/run';
import { hostSystem } from '../../src/host/node';
import { createResolver } from '../../src/library/create-resolver';
import { createSystem } from '../../src/library/overrides';
import { withOwnPath } from './own-path';

/** Each value in `files` is the content of an executable file, or `{ link }` for a symlink. */
function createVolume(files) {
  const fs = new Volume();
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    if (typeof content.link === 'string') fs.symlinkSync(content.link, path);
    else fs.writeFileSync(path, content, { mode: 0o755 });
  }
  return fs;
}

/** Returns the library's explanation of a command. */
export function explainOnMac(files, name = 't') {
  const fs = createVolume(files);
  const resolver = createResolver({ fs, platform: 'darwin', cwd: '/', home: '/h' });
  return withOwnPath('/b:/usr/bin', () => resolver.explain(name));
}

/** Returns the text that the CLI prints, and its exit status. */
export async function printOnMac(files, args, env) {
  const system = createSystem({ fs: createVolume(files), platform: 'darwin', cwd: '/' });
  const variables = { env: (name) => env[name], envNames: () => Object.keys(env) };
  const { output, status } = await run(args, { ...system, ...variables });
  return { text: output.map(({ text }) => text).join(''), status };
}

/** Gives the simulated Mac another CPU until the end of the test. */
export function pretendCpu(cpu) {
  hostSystem.cpu = cpu;
  onTestFinished(() => {
    hostSystem.cpu = process.arch;
  });
}
