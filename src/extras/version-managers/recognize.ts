// Recognizes whether a file is a shim, and which version manager the shim belongs to.

import type { Search } from '../../core/resolver/search';
import { isSameFile, readText } from '../file-queries/file-queries';
import { MANAGERS } from './list';
import type { Manager, ShimCall } from './manager';

/**
 * Matches the line in which a shim script calls its manager: `exec "/opt/rbenv/bin/rbenv" exec …`.
 * The groups capture the path of the program and its base name.
 */
const MANAGER_CALL = /^exec ["']?((?:[^"'\n]*\/)?(\w+))["']? exec /m;

interface RecognizedShim {
  manager: Manager;
  /**
   * The text of the shim script, and the program that the script calls.
   * Set only if the manager has a `shims.select` function to interpret the script.
   */
  shim: ShimCall['shim'];
}

/**
 * Returns the version manager that owns the shim at `path`, or undefined if the file is not a shim.
 * We check which program the file calls, which directory it is in, and which file it links to.
 */
export function recognizeShim(path: string, search: Search): RecognizedShim | undefined {
  return search.cached(`shim ${path}`, () => readShim(path, search));
}

function readShim(path: string, search: Search): RecognizedShim | undefined {
  const { paths } = search.platform;
  const directory = paths.dirname(path).replaceAll(paths.sep, '/');
  const text = directory.endsWith('/shims') ? readText(path, search) : '';
  const [, program, programName] = MANAGER_CALL.exec(text) ?? [];
  const manager =
    MANAGERS.find(({ name, shims }) => shims?.select && name === programName) ??
    MANAGERS.find(({ shims }) => shims?.directory?.test(directory)) ??
    findManagerByBinary(resolveLinks(path, directory, search), search);
  if (!manager) return undefined;
  if (!program || !manager.shims?.select) return { manager, shim: undefined };
  return { manager, shim: { text, program } };
}

/**
 * Returns the program that `path` links to, through a hard link or symlinks.
 * The last step resolves symlinks, because they can look like hard links. For example,
 * /snap/bin/cargo and /snap/bin/rustup are both symlinks to `snap`, so cargo is not a rustup shim.
 */
function resolveLinks(path: string, directory: string, search: Search): string {
  const target = findHardLinkTarget(path, directory, search) ?? path;
  return search.system.files.realPath(target) ?? path;
}

/** Returns the program in `directory`, such as `rustup`, that `path` is a hard link to. */
function findHardLinkTarget(path: string, directory: string, search: Search): string | undefined {
  const extension = search.system.os === 'win32' ? '.exe' : '';
  for (const { shims } of MANAGERS) {
    if (!shims?.hardLinkTarget) continue;
    const program = search.platform.paths.join(directory, shims.hardLinkTarget + extension);
    if (isSameFile(program, path, search)) return program;
  }
  return undefined;
}

/**
 * Returns the manager whose shims link to this file.
 * For example, `volta-shim` belongs to Volta.
 */
export function findManagerByBinary(path: string, { platform }: Search): Manager | undefined {
  const name = platform.paths.basename(path, '.exe');
  return MANAGERS.find(({ shims }) => shims?.binaries?.includes(name));
}
