// Reads Apple's stubs for the developer tools, such as /usr/bin/git and /usr/bin/python3.
// A stub only starts the real tool from the active "developer directory", which belongs to Xcode or
// to the Command Line Tools. The stub finds that directory through the library libxcselect.
import { followLinks, isAbsent } from '../../../file-queries/file-queries';
import { type ExplainContext, mayHaveChanged } from '../../common/context';
import { displayPath } from '../../common/display';
import type { Fix } from '../../common/finding';
import { listLinkedLibraries } from '../binary/mach-o';
import type { Launcher, LauncherFile, Target } from './launcher';

/** A program that links to exactly these libraries is an Apple stub, such as /usr/bin/git. */
const STUB_LIBRARIES = ['/usr/lib/libSystem.B.dylib', '/usr/lib/libxcselect.dylib'];
/**
 * These programs look like Apple's stubs because they link to the same libraries. They are not
 * stubs: they work even if the developer tools are not installed.
 */
const NOT_STUBS = ['xcode-select', 'man', 'manpath'];

const COMMAND_LINE_TOOLS = '/Library/Developer/CommandLineTools';
/** `xcode-select --switch` writes one of these symlinks, depending on the version of macOS. */
const SELECTION_LINKS = ['/var/select/developer_dir', '/var/db/xcode_select_link'];
/** Apple's stubs look for the tools in these directories if `xcode-select` has not chosen one. */
const DEFAULT_DIRECTORIES = [
  '/Applications/Xcode.app',
  COMMAND_LINE_TOOLS,
  '/Applications/Xcode-beta.app',
];
/**
 * Subdirectories to search for the developer tools. For example, /Applications/Xcode.app keeps the
 * tools in `Contents/Developer`. The empty string stands for the directory itself.
 */
const SUBDIRECTORIES = [
  '',
  'Contents/Developer',
  'Xcode.app/Contents/Developer',
  COMMAND_LINE_TOOLS,
];
/**
 * The developer tools count as installed in a directory only if it has one of these files.
 * A macOS upgrade often removes the tools but leaves their directory behind.
 */
const XCRUN_FILES = ['usr/lib/libxcrun.dylib', 'usr/bin/xcrun'];
/**
 * If neither Xcode nor the Command Line Tools are installed, Apple's stub (such as /usr/bin/git)
 * may still find the real tool in these directories.
 */
const FALLBACK_DIRECTORIES = ['/usr/libexec/DeveloperTools', '/usr/local/bin'];

const INSTALL_TOOLS: Fix = { kind: 'command', text: 'xcode-select --install' };
const RESET_SELECTION: Fix = { kind: 'command', text: 'sudo xcode-select --reset' };
const ONLY_A_STUB = "it is only Apple's stub for a developer tool";

export function readDeveloperToolStub(
  { path, head }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  const libraries = listLinkedLibraries(path, head, context);
  const linksStubLibraries = [...libraries].sort().join() === STUB_LIBRARIES.join();
  if (!linksStubLibraries) return undefined;
  const tool = context.platform.paths.basename(context.system.files.realPath(path) ?? path);
  if (NOT_STUBS.includes(tool) || mayHaveChanged(/^DEVELOPER_DIR$/, context)) return undefined;

  const search =
    searchDeveloperDirVariable(context) ??
    searchSelectionLink(context) ??
    searchDefaultDirectories(tool, context);
  return {
    kind: "Apple's developer tool stub",
    targets: [{ role: 'file', code: 'not-a-program', ...search }],
  };
}

/** Suggests `xcode-select --install` if a missing file belongs to Apple's Command Line Tools. */
export function suggestInstallingTools(path: string, context: ExplainContext): Fix | undefined {
  if (context.system.os !== 'darwin') return undefined;
  const chain = [path, ...followLinks(path, context)];
  const isPartOfTools = chain.some((file) => file.startsWith(`${COMMAND_LINE_TOOLS}/`));
  if (!isPartOfTools) return undefined;
  const areInstalled = findDirectoriesWithTools([COMMAND_LINE_TOOLS], context).length > 0;
  return areInstalled ? undefined : INSTALL_TOOLS;
}

type DirectorySearch = Pick<Target, 'candidates' | 'isUncertain' | 'explainAbsence'>;

/**
 * Looks for the tools in DEVELOPER_DIR. If that variable is set, Apple's stub looks nowhere else.
 */
function searchDeveloperDirVariable(context: ExplainContext): DirectorySearch | undefined {
  const value = context.system.env('DEVELOPER_DIR');
  if (!value) return undefined;
  const directory = context.platform.toAbsolute(value, context.system);
  return searchSelectedDirectory(directory, 'DEVELOPER_DIR', undefined, context);
}

function searchSelectionLink(context: ExplainContext): DirectorySearch | undefined {
  const directory = findSelectedDirectory(context);
  if (!directory) return undefined;
  // Some versions of macOS ignore the directory that `xcode-select` chose, and we do not know which
  // versions ignore a deleted one. Apple's stub may then still work, so the result is uncertain.
  const otherLocations = [...SELECTION_LINKS, ...DEFAULT_DIRECTORIES];
  const hasOtherTools = findDirectoriesWithTools(otherLocations, context).length > 0;
  const isDeletedXcode = directory !== COMMAND_LINE_TOOLS && isAbsent(directory, context);
  const search = searchSelectedDirectory(directory, 'xcode-select', RESET_SELECTION, context);
  return { ...search, isUncertain: hasOtherTools || isDeletedXcode };
}

/** Returns the directory that `xcode-select --switch` chose, even if it has been deleted since. */
function findSelectedDirectory(context: ExplainContext): string | undefined {
  const existing = SELECTION_LINKS.map((link) => context.system.files.realPath(link));
  const deleted = SELECTION_LINKS.map((link) => followLinks(link, context).at(-1));
  return [...existing, ...deleted].find(Boolean);
}

/** `undoSelection` is the fix that makes Apple's stub use the default directories again. */
function searchSelectedDirectory(
  directory: string,
  selector: string,
  undoSelection: Fix | undefined,
  context: ExplainContext,
): DirectorySearch {
  return {
    candidates: findDirectoriesWithTools([directory], context),
    explainAbsence: () => ({
      message: `${ONLY_A_STUB}, and the developer tools are not in ${displayPath(directory, context)}, which ${selector} selects`,
      // `xcode-select --install` always installs into COMMAND_LINE_TOOLS, so it does not help if
      // another directory is selected.
      fix: directory === COMMAND_LINE_TOOLS ? INSTALL_TOOLS : undoSelection,
    }),
  };
}

function searchDefaultDirectories(tool: string, context: ExplainContext): DirectorySearch {
  return {
    candidates: findDirectoriesWithTools(DEFAULT_DIRECTORIES, context),
    isUncertain: FALLBACK_DIRECTORIES.some(
      (directory) => !isAbsent(`${directory}/${tool}`, context),
    ),
    explainAbsence: () => ({
      message: `${ONLY_A_STUB}, and the developer tools are not installed`,
      fix: INSTALL_TOOLS,
    }),
  };
}

/** Searches `paths` and their SUBDIRECTORIES, and returns those that hold the developer tools. */
function findDirectoriesWithTools(paths: string[], context: ExplainContext): string[] {
  const { join } = context.platform.paths;
  return paths
    .flatMap((path) => SUBDIRECTORIES.map((subdirectory) => join(path, subdirectory)))
    .filter((directory) => XCRUN_FILES.some((file) => !isAbsent(join(directory, file), context)));
}
