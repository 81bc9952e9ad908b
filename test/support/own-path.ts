// Lets a test of the library choose the PATH of its own process.

/**
 * Calls `action` while PATH is `pathList`. The library's `path` option is not a substitute, because
 * it means the PATH of another program, as --path does.
 */
export function withOwnPath(pathList, action) {
  const original = process.env.PATH;
  process.env.PATH = pathList;
  try {
    return action();
  } finally {
    process.env.PATH = original;
  }
}
