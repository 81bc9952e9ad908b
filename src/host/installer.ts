// Carries out --install and --uninstall, the only commands that change files.
//
// --install writes everything under new names and then renames it into place, so the previous
// installation keeps working until the new one is complete.
//
// Two records on disk show which files belong to which-ts. Every release must be able to read both:
// - A manifest file lists the paths that one run of --install creates. See install/manifest.ts.
// - Each generated file ends with a checksum of its content. See install/ownership.ts.
import { randomBytes } from 'node:crypto';
import {
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { InstallState } from '../extras/installer/install-change';
import type { InstallPlan, PlannedFile } from '../extras/installer/install-plan';
import { attempt } from './files';
import { createFile, readTextOrEmpty, tryLstat, withWriteError } from './install/disk';
import {
  findOwnedDirectories,
  listManifests,
  readManifest,
  removeListedPaths,
  writeManifest,
} from './install/manifest';
import { appendChecksum, computeChecksum, findForeignPaths } from './install/ownership';
import { listPackageFiles } from './install/package-files';

/** The size of the random ID for one run of --install. File names show it as 12 hex digits. */
const RUN_ID_BYTES = 6;

interface UninstallResult {
  /** True if --uninstall found at least one file that --install had written. */
  wasInstalled: boolean;
  /** The paths that --uninstall left in place, because someone else created or changed them. */
  kept: string[];
}

/**
 * Installs which-ts in three steps:
 * 1. Copies the package from the directory `source`.
 * 2. Writes the shell scripts and the man page. `generateText` supplies their text.
 * 3. Removes the files of earlier installs.
 */
export function install(
  plan: InstallPlan,
  source: string,
  generateText: (file: PlannedFile) => string,
): void {
  const { root, packageLink } = plan;
  const [foreignPath] = findForeignPaths(plan);
  if (foreignPath) {
    throw new Error(`${foreignPath} is in the way: --install did not write it, or it was changed`);
  }

  const runId = randomBytes(RUN_ID_BYTES).toString('hex');
  const packageCopy = `${root}/package-${runId}`;
  const contents = new Map<string, Buffer | string>();
  for (const name of listPackageFiles(source)) {
    contents.set(`${packageCopy}/${name}`, readFileSync(`${source}/${name}`));
  }
  for (const file of plan.files) {
    contents.set(toTemporaryPath(file.path, runId), appendChecksum(generateText(file), file));
  }
  const isExecutable = (path: string): boolean =>
    dirname(path) === `${packageCopy}/bin` || path === toTemporaryPath(plan.launcher, runId);
  const temporaryLink = toTemporaryPath(packageLink, runId);

  const oldManifests = listManifests(root);
  const directories = findOwnedDirectories(
    [...contents.keys()],
    oldManifests.flatMap(readManifest),
  );
  const newPaths = [...directories, ...contents.keys(), temporaryLink];
  const manifest = `${packageCopy}.files`;

  try {
    withWriteError(root, () => mkdirSync(root, { recursive: true }));
    // Write the manifest (the list of paths to be created) first. If this process is killed midway,
    // the next --install or --uninstall can use the list to clean up.
    writeManifest(manifest, newPaths);
    for (const [path, content] of contents) {
      createFile(path, content, { isExecutable: isExecutable(path) });
    }
    withWriteError(root, () => symlinkSync(basename(packageCopy), temporaryLink));
    withWriteError(root, () => renameSync(temporaryLink, packageLink));
  } catch (error) {
    removeListedPaths(newPaths, manifest);
    throw error;
  }
  for (const { path } of plan.files) {
    withWriteError(path, () => renameSync(toTemporaryPath(path, runId), path));
  }
  for (const oldManifest of oldManifests) {
    const obsoletePaths = readManifest(oldManifest).filter((path) => !newPaths.includes(path));
    removeListedPaths(obsoletePaths, oldManifest);
  }
}

/**
 * Returns the temporary path to which a file is written before it is renamed into place.
 * For example, `dir/init.sh` is first written as `dir/.init.sh-<runId>`.
 */
function toTemporaryPath(path: string, runId: string): string {
  return `${dirname(path)}/.${basename(path)}-${runId}`;
}

/**
 * Returns the version and checksums of the installed files, so that --install can report what it
 * changed. Returns undefined if which-ts is not installed.
 */
export function readInstallState(plan: InstallPlan): InstallState | undefined {
  const { packageLink, launcher, files } = plan;
  if (!attempt(() => statSync(packageLink))) return undefined;
  const readPackageFile = (name: string): string => readTextOrEmpty(`${packageLink}/${name}`);
  const packageFiles = attempt(() => listPackageFiles(packageLink).sort()) ?? [];
  const packageContents = packageFiles.map((name) => [name, readPackageFile(name)]);
  const generatedContents = files.map(({ path }) => [tryLstat(path)?.mode, readTextOrEmpty(path)]);
  const version: unknown = attempt(() => JSON.parse(readPackageFile('package.json')).version);
  return {
    version: typeof version === 'string' ? version : undefined,
    packageChecksum: computeChecksum(JSON.stringify(packageContents)),
    generatedChecksum: computeChecksum(JSON.stringify(generatedContents)),
    launcherText: readTextOrEmpty(launcher),
  };
}

/** Checks whether anything exists at a path that --uninstall would look at. */
export function hasAnyFile({ root, launcher, files }: InstallPlan): boolean {
  const paths = [root, findWhichLink(launcher), ...files.map(({ path }) => path)];
  return paths.some((path) => path !== undefined && tryLstat(path));
}

/** Removes everything that --install wrote, except for files that someone has changed since. */
export function uninstall(plan: InstallPlan): UninstallResult {
  const { root } = plan;
  const kept = findForeignPaths(plan);
  const ownedFiles = findOwnedFiles(plan, kept);
  const manifests = kept.includes(root) ? [] : listManifests(root);

  for (const path of ownedFiles) {
    withWriteError(path, () => unlinkSync(path));
  }
  removeManifestsAndTheirPaths(manifests);
  if (manifests.length > 0 && tryLstat(root)) kept.push(root);
  return { wasInstalled: ownedFiles.length > 0 || manifests.length > 0, kept };
}

/**
 * Returns the generated files and symlinks that --uninstall should remove. Skips everything in or
 * below `foreignPaths`, because someone else created or changed those paths.
 */
function findOwnedFiles(plan: InstallPlan, foreignPaths: string[]): string[] {
  const { launcher, files, packageLink } = plan;
  const candidates = [...files.map(({ path }) => path), packageLink];
  const whichLink = findWhichLink(launcher);
  if (whichLink && !foreignPaths.includes(launcher)) candidates.unshift(whichLink);
  const isForeign = (path: string): boolean =>
    foreignPaths.some((foreignPath) => `${path}/`.startsWith(`${foreignPath}/`));
  return candidates.filter((path) => tryLstat(path) && !isForeign(path));
}

/**
 * Returns the path of the `which` symlink next to `launcher`, the installed `which-ts` command.
 * Returns undefined if the symlink does not exist or does not point to `launcher`.
 */
function findWhichLink(launcher: string): string | undefined {
  const directory = dirname(launcher);
  const link = `${directory}/which`;
  const target = attempt(() => readlinkSync(link));
  return target !== undefined && resolve(directory, target) === launcher ? link : undefined;
}

function removeManifestsAndTheirPaths(manifests: string[]): void {
  const runs = manifests.map((manifest) => ({ manifest, paths: readManifest(manifest) }));
  const remainingFiles: string[] = [];
  for (const { manifest, paths } of runs) {
    remainingFiles.push(...removeListedPaths(paths, manifest));
  }
  if (remainingFiles.length > 0) throw new Error(`cannot remove ${remainingFiles[0]}`);
  // Two manifests can list the same directory, and it becomes empty only after the files of both
  // are gone. Make a second pass to remove these directories.
  removeListedPaths(runs.flatMap(({ paths }) => paths));
}
