// Lets `createResolver` look up Windows paths in a file system that is case-sensitive and uses
// forward slashes, such as a memfs volume.
import { win32 } from 'node:path';
import type { Files } from '../core/resolver/system';
import { createFiles, type FileSystem } from '../host/files';

/**
 * Matches everything before the drive letter in a forward-slash path. For example, it matches `/`
 * in `/C:/a`, and `/data/` in `/data/C:/a`.
 */
const TEXT_BEFORE_DRIVE = /^.*\/(?=[a-z]:(\/|$))/i;
const SEPARATOR = /[\\/]/;
const TRAILING_SLASH = /\/$/;

/**
 * Returns a view of `fs` that accepts Windows paths and ignores case. `fs` must store `C:\a` as
 * `/C:/a` or `C:/a`, and `\\host\share` as `/host/share`.
 */
export function createWindowsView(fs: FileSystem): Files {
  const stored = createFiles(fs);
  const files = createFiles(fs, (path) => toStoredPath(path, stored));
  return { ...files, realPath: (path) => resolveWindowsRealPath(path, files) };
}

/**
 * Converts a Windows path such as `c:\BIN` to its spelling in the underlying case-sensitive file
 * system, such as `/C:/bin`. `stored` gives access to that file system.
 */
function toStoredPath(path: string, stored: Files): string {
  const segments = path.split(SEPARATOR).filter(Boolean);
  const [first = '', ...rest] = segments;
  const drives = listDriveSpellings(first);
  // A volume may store drive C under the path `/C:` or `C:/`. Look for `/C:` first, because memfs
  // on Windows reports that `C:/` exists even in an empty volume.
  const driveInRoot = drives.find((drive) => isDirectory(`/${drive}`, stored));
  if (driveInRoot) return joinIgnoringCase(`/${driveInRoot}`, rest, stored);
  if (exists(path, stored)) return path;
  const driveRoot = drives.find((drive) => exists(drive, stored));
  if (driveRoot) return joinIgnoringCase(driveRoot, rest, stored);
  return joinIgnoringCase('/', segments, stored);
}

/** Returns `C:/` and `c:/` for the segment `C:`, or an empty list if the segment is not a drive. */
function listDriveSpellings(segment: string): string[] {
  if (!segment.endsWith(':')) return [];
  return [`${segment.toUpperCase()}/`, `${segment.toLowerCase()}/`];
}

/**
 * Joins the directory `root` and the path `segments`, and corrects the letter case of each segment.
 * For example, `BIN` becomes `bin` if the file system `stored` has a directory named `bin`.
 */
function joinIgnoringCase(root: string, segments: string[], stored: Files): string {
  let path = root;
  for (const segment of segments) {
    const lowerCase = segment.toLowerCase();
    const storedName = stored.list(path).find((name) => name.toLowerCase() === lowerCase);
    path = `${path.replace(TRAILING_SLASH, '')}/${storedName ?? segment}`;
  }
  return path;
}

function exists(path: string, stored: Files): boolean {
  return stored.stat(path) !== 'ENOENT';
}

function isDirectory(path: string, stored: Files): boolean {
  const status = stored.stat(path);
  return typeof status !== 'string' && status.isDirectory();
}

/** Resolves symlinks, and converts the result to a Windows path: `/C:/a` becomes `C:\a`. */
function resolveWindowsRealPath(path: string, files: Files): string | undefined {
  const realPath = files.realPath(path)?.replace(TEXT_BEFORE_DRIVE, '');
  if (!realPath) return realPath;
  const isNetworkShare = path.startsWith('\\\\') && realPath.startsWith('/');
  return win32.normalize(isNetworkShare ? `/${realPath}` : realPath);
}
