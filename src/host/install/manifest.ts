// Reads and writes install manifests, and removes the files listed in them. Each run of --install
// lists the paths that it creates in a manifest named `package-<12 hex digits>.files`.
//
// Each path ends with a NUL byte and is relative to the manifest's directory. Absolute paths would
// be unsafe: if a user copied their home directory and ran --uninstall in the copy, the original
// files would be deleted.
import { readdirSync, readFileSync, rmdirSync, unlinkSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { MANIFEST_NAME } from '../../extras/installer/install-plan';
import { attempt } from '../files';
import { createFile, tryLstat } from './disk';

export function listManifests(directory: string): string[] {
  const names = attempt(() => readdirSync(directory)) ?? [];
  return names.filter((name) => MANIFEST_NAME.test(name)).map((name) => `${directory}/${name}`);
}

export function writeManifest(manifest: string, paths: string[]): void {
  const entries = paths.map((path) => `${relative(dirname(manifest), path)}\0`);
  createFile(manifest, entries.join(''));
}

/** Returns the paths that a manifest lists, as absolute paths. */
export function readManifest(manifest: string): string[] {
  const entries = readFileSync(manifest, 'utf8').split('\0').slice(0, -1);
  return entries.map((entry) => resolve(dirname(manifest), entry));
}

/**
 * Returns the ancestor directories of `paths` that which-ts owns and can later remove. which-ts
 * owns a directory if --install is about to create it, or if an earlier --install created it.
 */
export function findOwnedDirectories(paths: string[], createdEarlier: string[]): string[] {
  const parents = [...new Set(paths.map((path) => dirname(path)))];
  const owned = parents.filter((parent) => !tryLstat(parent) || createdEarlier.includes(parent));
  if (owned.length === 0) return [];
  return [...findOwnedDirectories(owned, createdEarlier), ...owned];
}

/**
 * Removes the files and empty directories in `paths`. Returns the files that could not be removed.
 * If every file was removed, also deletes `manifest`, the file that lists the paths. Otherwise the
 * manifest stays, so that a later run can try again.
 */
export function removeListedPaths(paths: string[], manifest?: string): string[] {
  // Someone may have replaced one of our directories with a symlink. The files behind that symlink
  // are not ours, so skip every path that goes through a symlink.
  const links = paths.filter((path) => tryLstat(path)?.isSymbolicLink());
  const isBehindLink = (path: string): boolean => links.some((link) => path.startsWith(`${link}/`));
  const deepestFirst = [...paths].sort().reverse();
  const removable = deepestFirst.filter((path) => !isBehindLink(path));

  const parents = new Set(paths.map((path) => dirname(path)));
  const files = removable.filter((path) => !parents.has(path));
  for (const path of files) attempt(() => unlinkSync(path));
  const remainingFiles = files.filter((path) => tryLstat(path)?.isFile());
  if (manifest && remainingFiles.length === 0) attempt(() => unlinkSync(manifest));
  for (const path of removable) attempt(() => rmdirSync(path));
  return remainingFiles;
}
