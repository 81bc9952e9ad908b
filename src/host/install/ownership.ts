// Distinguishes the files that --install wrote from files that someone else wrote or changed.
// The last line of each generated file is a comment with the SHA-256 of all the preceding text:
// `# Written by which-ts --install: <64 hex digits>`.
import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import type { InstallPlan, PlannedFile } from '../../extras/installer/install-plan';
import { attempt } from '../files';
import { tryLstat } from './disk';

/**
 * Matches the directory name of an installed copy of the package, such as `package-0123456789ab`.
 */
const PACKAGE_COPY_NAME = /^package-[0-9a-f]{12}$/;
/** Captures two parts of a generated file: the content, and the checksum on the last line. */
const TEXT_AND_CHECKSUM = /^(.*\n)(?:#|\.\\") Written by which-ts --install: ([0-9a-f]{64})\n$/s;
const MAN_PAGE_COMMENT_MARKER = '.\\"';
const MAX_GENERATED_FILE_BYTES = 2 ** 20;

/**
 * Returns the install paths that the user or another program has created or changed. which-ts must
 * not overwrite or remove these paths.
 */
export function findForeignPaths({ root, packageLink, files }: InstallPlan): string[] {
  const checks = [
    { path: root, isOurs: isRealDirectory },
    { path: packageLink, isOurs: isLinkToPackageCopy },
    ...files.map(({ path }) => ({ path, isOurs: hasValidChecksum })),
  ];
  const foreignPaths: string[] = [];
  for (const { path, isOurs } of checks) {
    if (tryLstat(path) && !attempt(() => isOurs(path))) foreignPaths.push(path);
  }
  return foreignPaths;
}

/** Appends a comment line with a checksum, so that a later run can tell if the file was changed. */
export function appendChecksum(text: string, file: PlannedFile): string {
  const commentMarker = file.content === 'manual' ? MAN_PAGE_COMMENT_MARKER : '#';
  return `${text}${commentMarker} Written by which-ts --install: ${computeChecksum(text)}\n`;
}

export function computeChecksum(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Checks whether a path is a directory, and not a symlink to a directory. */
function isRealDirectory(path: string): boolean {
  return lstatSync(path).isDirectory();
}

function isLinkToPackageCopy(path: string): boolean {
  return PACKAGE_COPY_NAME.test(readlinkSync(path));
}

function hasValidChecksum(path: string): boolean {
  const status = lstatSync(path);
  if (!status.isFile() || status.size > MAX_GENERATED_FILE_BYTES) return false;
  const [, text = '', storedChecksum] = TEXT_AND_CHECKSUM.exec(readFileSync(path, 'utf8')) ?? [];
  return computeChecksum(text) === storedChecksum;
}
