import { type FileSystem, filesOn } from '../host/files';
import { hostFileSystem, hostSystem } from '../host/node';
import { platformFor } from '../resolver/callers';
import type { System } from '../resolver/system';
import type { ResolverSettings } from './types';
import { windowsView } from './windows-view';

/** The host, with what the settings put in its place. */
export function systemFor(settings: ResolverSettings): System {
  const { cwd, home, platform: os = hostSystem.os, fs } = settings;
  const system = { ...hostSystem, os };
  const { paths, join } = platformFor(system);
  if (home !== undefined) system.env = (name) => (name === 'HOME' ? home : hostSystem.env(name));
  if (cwd !== undefined) system.cwd = () => paths.resolve(cwd);

  const backing = (fs as FileSystem | undefined) ?? hostFileSystem;
  const fromCwd = (path: string): string =>
    paths.isAbsolute(path) ? path : join(system.cwd(), path, system);
  if (os !== 'win32') system.files = filesOn(backing, fromCwd);
  else if (fs || hostSystem.os !== 'win32') system.files = windowsView(backing);
  return system;
}
