// Reads the startup files of all common shells, such as ~/.bashrc, and the files that they source.
// The number and size of the files are limited, so that --explain stays fast.
import { decodeText } from '../../../core/definitions/decode-text';
import { fileSize } from '../../file-queries/file-queries';
import { expandWildcards } from '../../file-queries/path-patterns';
import { isZdotdirSetInZshenv, SHELLS, type StartupRule } from '../../startup-files/shells';
import { expandWord, type Variables } from '../../startup-files/words';
import type { ExplainContext } from '../common/context';
import { findFishUserPaths } from './fish-variables';
import { findPathMentions, type Mention } from './startup-text';

export interface StartupFile {
  path: string;
  bytes: Buffer;
  /** The directories that the file adds to PATH, and the other files that it sources. */
  mentions: Mention[];
  /** The rules by which shells read this file. A `source` command does not count as a rule. */
  matches: RuleMatch[];
}

interface RuleMatch {
  rule: StartupRule;
  /** The file that the shell reads instead. For example, ~/.bash_profile overrides ~/.profile. */
  overriddenBy: string | undefined;
}

/** The data that is collected while reading the startup files, such as the variables they set. */
interface Reader {
  context: ExplainContext;
  home: string;
  variables: Variables;
  files: Map<string, StartupFile>;
  mentionCount: number;
}

const COMMON_SHELLS = ['bash', 'zsh', 'fish', 'ksh', 'tcsh'];

const MAX_FILES = 100;
const MAX_BYTES_PER_FILE = 2 ** 18;
const MAX_MENTIONS = 1000;
/**
 * A sourced file above this size is skipped, because it is slow to scan and is usually a library of
 * functions, like nvm.sh. The limit does not apply to files directly in the home directory.
 */
const MAX_SOURCED_FILE_BYTES = 2 ** 15;

/** Returns the shell startup files, such as ~/.bashrc, keyed by path. The result is cached. */
export function readStartupFiles(context: ExplainContext): Map<string, StartupFile> {
  return context.cached('startup files', () => readAllShells(context));
}

/** Returns the name of the user's shell, or `bash` if we do not know that shell's startup files. */
export function getUserShell(context: ExplainContext): string {
  return toKnownShell(context.getShellName());
}

function toKnownShell(name = ''): string {
  return SHELLS.get(name)?.rules ? name : 'bash';
}

/** Returns the rules of the user's shell that match a file. */
export function findUserShellMatches(file: StartupFile, context: ExplainContext): RuleMatch[] {
  const rules = SHELLS.get(getUserShell(context))?.rules ?? [];
  return file.matches.filter(({ rule }) => rules.includes(rule));
}

function readAllShells(context: ExplainContext): Map<string, StartupFile> {
  const home = context.platform.home(context.system);
  const variables = createVariables(home, context);
  const reader: Reader = { context, home, variables, files: new Map(), mentionCount: 0 };
  // Read the startup files of the user's own shell first. If several files add the same directory,
  // the message should point to a file that the user's shell reads.
  const shells = [toKnownShell(context.likelyShellName), ...COMMON_SHELLS];
  for (const rule of new Set(shells.flatMap((shell) => SHELLS.get(shell)?.rules ?? []))) {
    recordMatches(rule, readMatchingFiles(rule, reader));
  }
  return reader.files;
}

/** Returns the variables that a new shell is assumed to have before it reads its startup files. */
function createVariables(home: string, context: ExplainContext): Variables {
  const { system } = context;
  const variables = new Map(system.envNames().map((name) => [name, system.env(name)]));
  variables.set('HOME', home);
  // If ~/.zshenv is what sets ZDOTDIR, a new zsh starts without the variable. Delete it here too, so
  // that we read ~/.zshenv as zsh does.
  if (isZdotdirSetInZshenv(context)) variables.delete('ZDOTDIR');
  return variables;
}

function readMatchingFiles(rule: StartupRule, reader: Reader): StartupFile[] {
  const patterns = 'firstOf' in rule ? rule.firstOf : [rule.path];
  const paths = patterns.flatMap((pattern) =>
    expandFileName(expandWord(pattern, reader.variables), reader.context),
  );
  return paths.map((path) => readFile(path, Infinity, reader)).filter((file) => file !== undefined);
}

/**
 * Records that `rule` matches each file in `files`. A `firstOf` rule lists alternatives: the shell
 * reads the first file, and we mark the other files as overridden.
 */
function recordMatches(rule: StartupRule, files: StartupFile[]): void {
  const [firstFile] = files;
  for (const file of files) {
    const isOverridden = 'firstOf' in rule && file !== firstFile;
    file.matches.push({ rule, overriddenBy: isOverridden ? firstFile?.path : undefined });
  }
}

/**
 * Reads a startup file and the files that it sources. Returns undefined if the file is missing or
 * larger than `maxSize`, or if `MAX_FILES` files have already been read.
 */
function readFile(path: string, maxSize: number, reader: Reader): StartupFile | undefined {
  const { context, files } = reader;
  if (files.has(path)) return files.get(path);
  if (files.size >= MAX_FILES) return undefined;
  const size = fileSize(path, context);
  if (size === undefined || size > maxSize) return undefined;

  const bytes = context.system.files.read(path, MAX_BYTES_PER_FILE);
  const file: StartupFile = { path, bytes, mentions: [], matches: [] };
  // Register the file before scanning it, so that a file that sources itself is read only once.
  files.set(path, file);
  scanFile(file, reader);
  return file;
}

/**
 * Records in `file.mentions` the directories that the file adds to PATH and the files that it
 * sources. Each sourced file is read immediately, because later lines may use its variables.
 */
function scanFile(file: StartupFile, reader: Reader): void {
  const text = decodeText(file.bytes);
  const mentions = file.path.endsWith('/fish_variables')
    ? findFishUserPaths(text)
    : findPathMentions(text, reader.variables);
  for (const mention of mentions) {
    const isSource = mention.kind === 'source';
    const paths = isSource ? expandFileName(mention.path, reader.context) : [mention.path];
    for (const path of paths) {
      reader.mentionCount++;
      if (reader.mentionCount > MAX_MENTIONS) return;
      file.mentions.push({ ...mention, path });
      if (isSource) readSourcedFile(path, reader);
    }
  }
}

function readSourcedFile(path: string, reader: Reader): void {
  const isDirectlyInHome = reader.context.platform.paths.dirname(path) === reader.home;
  readFile(path, isDirectlyInHome ? Infinity : MAX_SOURCED_FILE_BYTES, reader);
}

/** Expands a `*` in the file name, as in `/etc/profile.d/*.sh`. A relative path matches nothing. */
function expandFileName(path: string, context: ExplainContext): string[] {
  if (!path.startsWith('/')) return [];
  const lastSlash = path.lastIndexOf('/');
  return expandWildcards(path.slice(0, lastSlash), path.slice(lastSlash + 1), context);
}
