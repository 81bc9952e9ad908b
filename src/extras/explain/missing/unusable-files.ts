// Explains why the PATH search rejected a file that has the command's name. For example, the file
// may lack execute permission, or be a directory or a broken symlink.

import { isCommand, isEmptyOrDots, listCandidatePaths } from '../../../core/resolver/scan';
import { createScanPlans, isPath, type Search } from '../../../core/resolver/search';
import { type FileStatus, READ } from '../../../core/resolver/system';
import { hasPeHeader } from '../../../core/resolver/windows';
import { uniqueBy } from '../../../core/unique';
import { fileId, followLinks, readHead, tryStat } from '../../file-queries/file-queries';
import { findManagerByBinary } from '../../version-managers/recognize';
import { describeContent, hasProgramHeader } from '../common/content';
import { type ExplainContext, isRunByPowerShell } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding, type FindingCode, type Fix } from '../common/finding';
import { findMount } from '../common/mounts';
import { describeNoAccess, findObstacle } from '../common/obstacle';
import { DEAD_LINK_CODES } from '../entries/entry-problem';

interface UnusableFileOptions {
  /**
   * If true, also report files whose type a Windows shell cannot run, such as `run.py` or a script
   * with no extension.
   */
  includeUnknownTypes: boolean;
}

const UNUSABLE_CODES: FindingCode[] = ['not-executable', 'dead-shim', ...DEAD_LINK_CODES];
const INTERPRETER_BY_EXTENSION: Record<string, string> = {
  '.py': 'python',
  '.sh': 'bash',
  '.ps1': 'PowerShell',
};

/**
 * Matches the scripts that change the shell's environment, such as `activate` and `activate.fish`.
 */
const ACTIVATION_SCRIPT = /\/bin\/(de)?activate(\.\w*sh)?$/;
/**
 * Matches a script that says that it must be sourced, or has a line such as `. lib.sh || return`. A
 * shell accepts `return` outside a function only in a sourced script.
 */
const MUST_BE_SOURCED =
  /^#.*(must be sourced|source this)|^[^\s#{][^{\n]{0,200}(\|\||&&) return\b/im;

const OWNER_EXECUTE = 0o100;
const GROUP_EXECUTE = 0o010;
const OTHERS_EXECUTE = 0o001;

/**
 * Checks whether `finding` says that the command's file exists but cannot be run.
 * Returns false if `finding` is about a parent directory, or about a file that is not on PATH.
 */
export function isUnusableFile(name: string, finding: Finding, search: ExplainContext): boolean {
  // Treat a directory as an unusable command only if the user typed a path, such as `./build`.
  // If the user typed just `build`, a directory with that name is probably a coincidence.
  if (finding.code === 'is-directory') return isPath(name, search);
  if (!UNUSABLE_CODES.includes(finding.code)) return false;
  const files = findUnusableFiles(name, search, { includeUnknownTypes: true });
  return files.some(({ path }) => path === finding.path);
}

/** Looks in the searched directories for files that have the command's name but cannot be run. */
export function findUnusableFiles(
  name: string,
  search: ExplainContext,
  { includeUnknownTypes }: UnusableFileOptions,
): Finding[] {
  const { system, platform, pathExt } = search;
  const [plan] = createScanPlans(search, name);
  const { file } = platform.splitName(name);
  if (isEmptyOrDots(file)) return [];
  const fileNames = includeUnknownTypes
    ? [...new Set([...plan.fileNames, file])]
    : plan.fileNames.filter((fileName) => platform.commandNames(fileName, pathExt).length > 0);
  const directories = uniqueBy([...plan.directories], (directory) =>
    fileId(plan.join(directory, ''), search),
  );

  const findings: Finding[] = [];
  for (const candidate of listCandidatePaths({ ...plan, directories, fileNames })) {
    const status = tryStat(candidate.path, search);
    const exists = status !== undefined || system.files.readLink(candidate.path) !== undefined;
    if (!exists) continue;
    const path = platform.toAbsolute(candidate.path, system);
    if (isCommand(candidate.path, system.files, platform)) {
      // Windows accepts a program of any name, but never tries a name without an extension.
      const isTried = plan.fileNames.includes(platform.paths.basename(candidate.path));
      const isUnknownType = !isTried || !platform.accepts(path, pathExt, system.files);
      if (includeUnknownTypes && isUnknownType) findings.push(explainUnknownType(path, search));
    } else if (status?.isFile() && isRunByPowerShell(path, search)) {
      const message = `PowerShell runs ${displayPath(path, search)}, but a lookup lists only executable files`;
      findings.push(createNote('needs-shell', path, message));
    } else if (status) {
      findings.push(explainBadFile(name, path, status, search));
    } else {
      findings.push(...explainBadLink(path, search));
    }
  }
  return findings;
}

/** Explains a file that the shell on Windows does not recognize as a program, such as `run.py`. */
function explainUnknownType(path: string, search: Search): Finding {
  if (search.platform.acceptsAsLastResort?.(path)) {
    const message = `bash runs the batch file ${displayPath(path, search)}, but a plain lookup does not list batch files`;
    return createNote('wrong-extension', path, message);
  }
  const reason =
    search.platform.name === 'git-bash'
      ? 'has no #! line and is not an .exe file'
      : 'does not have an extension listed in PATHEXT';
  const problem = `${displayPath(path, search)} ${reason}`;
  return createNote('not-executable', path, problem + adviseOnUnknownType(path, search));
}

function adviseOnUnknownType(path: string, { system, platform }: Search): string {
  if (hasPeHeader(path, system.files)) return '; it is a program, so add .exe to its name';
  const interpreter = INTERPRETER_BY_EXTENSION[platform.paths.extname(path).toLowerCase()];
  return interpreter ? `, so run it with ${interpreter}` : '';
}

/** Explains a symlink whose target cannot be reached. */
function explainBadLink(path: string, search: Search): Finding[] {
  const obstacle = findObstacle(path, search);
  if (!obstacle) return [];
  if (!DEAD_LINK_CODES.includes(obstacle.code)) return [obstacle];
  const target = followLinks(path, search).at(-1) ?? path;
  const manager =
    obstacle.code === 'broken-symlink' ? findManagerByBinary(target, search) : undefined;
  if (!manager) return [{ ...obstacle, fix: { kind: 'unlink', path } }];

  // The symlink points to a version manager's executable, which is missing. Suggest no fix, because
  // deleting the symlink would not bring the version manager back.
  const shim = `${displayPath(path, search)} is a shim for ${manager.name}`;
  const message = `${shim}, which is missing from ${displayPath(target, search)}`;
  return [createNote('dead-shim', path, message)];
}

/** Explains why an existing file is not executable. Suggests `chmod +x` only if that would help. */
function explainBadFile(name: string, path: string, status: FileStatus, search: Search): Finding {
  const { files } = search.system;
  const file = displayPath(path, search);
  const report = (reason: string, fix?: Fix): Finding =>
    createNote('not-executable', path, `${file} ${reason}`, fix);
  if (status.isDirectory()) return createNote('is-directory', path, `${file} is a directory`);
  if (!status.isFile()) return report('is not a regular file');
  const restriction = describeRestriction(path, status, search);
  if (restriction) return report(restriction);

  const head = readHead(path, files);
  const content = describeContent(path, head, search);
  if (content) return report(`is not executable, and ${content}`);
  if (ACTIVATION_SCRIPT.test(path) || MUST_BE_SOURCED.test(head.toString())) {
    return report('is not executable, because it is a script that must be sourced');
  }
  // Do not suggest `chmod +x` for a data file such as `app.service` or `~/.zshrc`. We assume that a
  // file is data if the typed name has a dot or slash and the file has no header such as `#!`.
  const isData = /[./]/.test(name) && files.canAccess(path, READ) && !hasProgramHeader(head);
  if (isData) return report('is not executable, and is not a program: it has no #! line');
  return report('is not executable', { kind: 'chmod', mode: '+x', path });
}

/**
 * Describes a restriction that stops the user from running a file, such as a `noexec` mount.
 * Returns undefined if there is none, which means that the file only lacks execute permission.
 */
function describeRestriction(path: string, status: FileStatus, search: Search): string | undefined {
  const { files, userId } = search.system;
  const mount = findMount(files.realPath(path) ?? path, search);
  if (mount?.options.split(',').includes('noexec')) {
    return `is on ${displayPath(mount.mountPoint, search)}, which is mounted noexec`;
  }
  const isOwner = status.uid === userId();
  const usersExecuteBit = isOwner ? OWNER_EXECUTE : OTHERS_EXECUTE;
  if (status.mode & usersExecuteBit)
    return 'has execute permission, but the system forbids running it';
  if (!isOwner && status.mode & (OWNER_EXECUTE | GROUP_EXECUTE))
    return describeNoAccess(path, search, 'run');
  return undefined;
}
