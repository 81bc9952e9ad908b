// Applies the `cwd`, `home`, `platform` and `fs` settings of `createResolver`.

import { selectPlatform } from '../core/resolver/callers';
import type { System } from '../core/resolver/system';
import { createFiles, type FileSystem } from '../host/files';
import { hostFileSystem, hostSystem } from '../host/node';
import type { ResolverSettings } from './types';
import { createWindowsView } from './windows-view';

/**
 * Creates the `System` object, which gives a lookup access to files and environment variables. The
 * object uses the real machine, except where `settings` overrides a value such as `cwd` or `fs`.
 */
export function createSystem(settings: ResolverSettings): System {
  const { cwd, home, platform: os = hostSystem.os, fs } = settings;
  const system = { ...hostSystem, os };
  const { paths, join } = selectPlatform(system);
  if (home !== undefined) system.env = (name) => (name === 'HOME' ? home : hostSystem.env(name));
  if (fs) system.runningNode = undefined;
  if (cwd !== undefined) system.cwd = () => paths.resolve(cwd);

  const fileSystem = (fs as FileSystem | undefined) ?? hostFileSystem;
  const isRealWindowsDisk = !fs && hostSystem.os === 'win32';
  if (os !== 'win32') {
    const toAbsolutePath = (path: string): string =>
      paths.isAbsolute(path) ? path : join(system.cwd(), path, system);
    system.files = createFiles(fileSystem, toAbsolutePath);
  } else if (!isRealWindowsDisk) {
    system.files = createWindowsView(fileSystem);
  }
  return system;
}
