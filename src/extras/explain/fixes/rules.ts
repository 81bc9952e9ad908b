// The safety rules for fixes. People paste a fix without reading it, sometimes as root, so a fix is
// shown only if it passes these rules. The comment on each rule names the harm that it prevents.
import { decode, hasStrayBytes } from '../../../core/bytes';
import { listSelfAndAncestors, pathBelow } from '../../../core/resolver/paths';
import { ROOT_USER_ID, WRITE } from '../../../core/resolver/system';
import { tryStat } from '../../file-queries/file-queries';
import type { ExplainContext } from '../common/context';
import type { AddToPathFix, ChmodFix, EditFix, FileFix, Fix, ManagerFix } from '../common/finding';
import { hasAnyCommand } from '../common/has-command';
import { isOnForeignDisk, isWorldWritable } from '../common/mounts';
import { PYTHON_OR_PIP } from '../common/python';
import { isOwnedByWindowsUser, isPackaged } from '../common/system-paths';

/**
 * We suggest editing a file only up to this size, because we must first read the whole file to
 * check that it holds no binary data.
 */
const MAX_EDITED_BYTES = 2 ** 18;
/** Matches a control character that is not whitespace. A file that has one counts as binary. */
const BINARY_CHARACTER = /[^\s -~\u00a0-\uffff]/;
/** Both Unix and Windows have these commands, and other toolsets have different versions of them. */
const SYSTEM_TOOLS = ['find', 'sort'];
/** These kinds of fix change the environment of the user's shell, such as its PATH. */
const ENVIRONMENT_FIXES: Fix['kind'][] = ['set-path', 'add-to-path', 'source', 'manager'];

/** Checks whether a fix passes every safety rule, and so may be shown to the user. */
export function isHarmless(fix: Fix, context: ExplainContext): boolean {
  // With --path, the user is inspecting the PATH of another program, such as cron. Changing the
  // user's shell would not help that program and could break the shell, so reject such fixes.
  if (context.hasPathOption && ENVIRONMENT_FIXES.includes(fix.kind)) return false;
  if ('path' in fix && !passesProjectRules(fix, context)) return false;

  switch (fix.kind) {
    case 'command':
    case 'run':
      return true;
    case 'set-path':
      // An empty PATH would leave the shell unable to find any command.
      return fix.entries.length > 0;
    case 'add-to-path':
      return mayAddToPath(fix, context);
    case 'source':
      // A sourced script runs with the user's rights, so it must not come from another user.
      return isSafeFromOtherUsers(fix.path, context);
    case 'manager':
      return mayRunManager(fix, context);
    case 'unlink':
      return mayRemoveFrom(context.platform.paths.dirname(fix.path), context);
    case 'chmod':
      return mayChmod(fix, context);
    case 'edit':
      return mayEdit(fix, context);
  }
}

/** Applies the extra rules for a file inside a project, which may be an untrusted repository. */
function passesProjectRules(fix: FileFix, context: ExplainContext): boolean {
  const { kind, path, project, replacesCommand } = fix;
  if (project === undefined) return true;
  // A project's file must not override a command on PATH, because a repository could ship a
  // malicious `git`. We allow one common case: activating the project's environment, which
  // overrides `python` and `pip`.
  if (replacesCommand) {
    const activates = kind === 'source' || kind === 'manager';
    const activatesPython = activates && PYTHON_OR_PIP.test(replacesCommand);
    if (!activatesPython) return false;
  }
  return ownsProjectFile(path, project, context);
}

function mayAddToPath(fix: AddToPathFix, context: ExplainContext): boolean {
  const { path, project, addAtEnd, replacesCommand } = fix;
  const directory = context.platform.paths.dirname(path);
  // Never put a project's directory first on PATH, where it could override commands such as `ls`.
  if (project && !addAtEnd) return false;
  // To switch to another copy, a fix moves that copy's directory to the front. Never do that with a
  // toolset such as Cygwin or BusyBox, because scripts rely on the system's own `find` and `sort`.
  const movesToFront = replacesCommand && addAtEnd;
  if (movesToFront && hasAnyCommand([directory], SYSTEM_TOOLS, context)) return false;
  // Never add a world-writable directory to PATH, because any user could plant a command in it.
  return !isWorldWritable(directory, context);
}

/**
 * Checks that only the current user or root can replace the files that a fix uses, such as
 * `nvm.sh`. Anyone who can replace those files can choose which code the fix runs.
 */
function mayRunManager({ values }: ManagerFix, context: ExplainContext): boolean {
  return Object.values(values).every(
    (value) => !value?.startsWith('/') || isSafeFromOtherUsers(value, context),
  );
}

function mayChmod({ path, mode }: ChmodFix, context: ExplainContext): boolean {
  // Check who owns the file before suggesting `chmod +x`. Making another user's file executable
  // would let that user's code run as a command.
  if (mode === '+x') return mayChange(path, context);
  // `path` is a directory here. Changing its mode runs no code, so its owner does not matter. The
  // owner of the parent directory does matter, because that user could swap `path` for a symlink.
  const parent = context.platform.paths.dirname(path);
  return !isManagedElsewhere(path, context) && isSafeFromOtherUsers(parent, context);
}

function mayEdit({ path, followsLink }: EditFix, context: ExplainContext): boolean {
  const { files } = context.system;
  // Do not edit through a symlink unless the fix allows it. A file such as `.python-version` could
  // link to an unrelated file, which the edit would damage.
  if (!followsLink && files.readLink(path) !== undefined) return false;
  if (!mayChange(path, context)) return false;
  // `sed -i` creates a temporary file next to the original, so the directory must be writable.
  const directory = context.platform.paths.dirname(files.realPath(path) ?? path);
  return files.canAccess(directory, WRITE) && isPlainText(path, context);
}

/**
 * Checks that a whole file is UTF-8 text. Removing carriage returns would corrupt binary data, such
 * as the archive at the end of a self-extracting script.
 */
function isPlainText(path: string, { system }: ExplainContext): boolean {
  const bytes = system.files.read(path, MAX_EDITED_BYTES + 1);
  if (bytes.length > MAX_EDITED_BYTES) return false;
  const text = decode(bytes);
  return !hasStrayBytes(text) && !BINARY_CHARACTER.test(text);
}

/**
 * Checks that removing a file from a directory is safe, and that the user has permission to do so.
 */
function mayRemoveFrom(directory: string, context: ExplainContext): boolean {
  return mayChange(directory, context) && context.system.files.canAccess(directory, WRITE);
}

/**
 * Checks that a fix may modify a path. The path must not belong to a system package, be on a
 * Windows disk or shared folder, or be controlled by another user.
 */
function mayChange(path: string, context: ExplainContext): boolean {
  return !isManagedElsewhere(path, context) && isSafeFromOtherUsers(path, context);
}

/**
 * Checks whether a file belongs to a system package, or is on a Windows disk or shared folder.
 * Changing such a file could damage the package, or break the file for the other operating system.
 */
function isManagedElsewhere(path: string, context: ExplainContext): boolean {
  const realPath = context.system.files.realPath(path) ?? path;
  return isPackaged(realPath) || isOnForeignDisk(realPath, context);
}

/**
 * Checks that the user or root owns a file and every directory above it. Any other owner could
 * replace the file or redirect a fix. Both the given path and its real path are checked.
 */
function isSafeFromOtherUsers(path: string, context: ExplainContext): boolean {
  const { system, platform } = context;
  // Skip the ownership check for the home directory and its ancestors, because in a container they
  // may appear to belong to another user.
  const trusted = listSelfAndAncestors(platform.home(system), platform);
  const components = [
    ...listSelfAndAncestors(path, platform),
    ...listSelfAndAncestors(system.files.realPath(path) ?? path, platform),
  ];
  return components.every(
    (component) =>
      trusted.includes(component) ||
      (isOwnedByUserOrRoot(component, context) && !mayBePlantedLink(component, context)),
  );
}

function isOwnedByUserOrRoot(path: string, context: ExplainContext): boolean {
  const owner = tryStat(path, context)?.uid;
  return owner !== undefined && (owner === ROOT_USER_ID || owner === context.system.userId());
}

/** Checks for a symlink in a directory such as /tmp, where any user could have created the link. */
function mayBePlantedLink(path: string, context: ExplainContext): boolean {
  const isSymlink = context.system.files.readLink(path) !== undefined;
  return isSymlink && isWorldWritable(context.platform.paths.dirname(path), context);
}

/**
 * Checks that a file in a project belongs to the user and is not world-writable. The directories
 * between `project` and the file must pass the same test. Without this check, a fix could activate
 * a `/tmp/venv` that another user created.
 */
function ownsProjectFile(path: string, project: string, context: ExplainContext): boolean {
  const { system, platform } = context;
  const user = system.userId();
  if (user === undefined) return isOwnedByWindowsUser(path, context);

  const componentsInProject = listSelfAndAncestors(path, platform).filter((component) =>
    pathBelow(project, component, platform),
  );
  const isPrivate = (component: string): boolean =>
    tryStat(component, context)?.uid === user && !isWorldWritable(component, context);
  return componentsInProject.every(isPrivate) && isSafeFromOtherUsers(path, context);
}
