export function commandLine(): string[] {
  return process.argv.slice(2);
}

/** The real paths of Node and of bin/which. The link that npm made may be replaced one day. */
export function installation(): { node: string; script: string } {
  return { node: process.execPath, script: require.main?.filename ?? '' };
}

export function exit(status: number): never {
  process.exit(status);
}

/** The system's words for an error code: `no space left on device` for ENOSPC. */
export function describeError(code: string): string {
  const util: typeof import('node:util') = require('node:util');
  return [...util.getSystemErrorMap().values()].find(([name]) => name === code)?.[1] ?? code;
}
