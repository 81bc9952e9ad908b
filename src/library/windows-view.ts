import { win32 } from 'node:path';
import { type FileSystem, filesOn } from '../host/files';
import type { Files } from '../resolver/system';

/** The `/` of `/C:/a`, or wherever else the volume keeps its drives. */
const BEFORE_DRIVE = /^.*\/(?=[a-z]:(\/|$))/i;

/**
 * Shows a case-sensitive file system with forward slashes, such as a memfs volume, as Windows
 * would see it. `C:\a` is stored as `C:/a` or `/C:/a`, and `\\host\share` as `/host/share`.
 */
export function windowsView(fs: FileSystem): Files {
  const stored = filesOn(fs);
  const exists = (path: string): boolean => stored.stat(path) !== 'ENOENT';

  function child(directory: string, name: string): string {
    const wanted = name.toLowerCase();
    const entry = stored.list(directory).find((entry) => entry.toLowerCase() === wanted);
    return `${directory.replace(/\/$/, '')}/${entry ?? name}`;
  }

  function locate(path: string): string {
    if (exists(path)) return path;
    const names = path.split(/[\\/]/).filter(Boolean);
    const [first = ''] = names;
    const drives = first.endsWith(':')
      ? [`${first.toUpperCase()}/`, `${first.toLowerCase()}/`]
      : [];
    const drive = drives.find(exists);
    return drive ? names.slice(1).reduce(child, drive) : names.reduce(child, '/');
  }

  const files = filesOn(fs, locate);
  return {
    ...files,
    realPath(path) {
      const real = files.realPath(path)?.replace(BEFORE_DRIVE, '');
      const isShare = path.startsWith('\\\\') && real?.startsWith('/');
      return real && win32.normalize(isShare ? `/${real}` : real);
    },
  };
}
