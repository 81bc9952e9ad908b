// Reads Apple's stubs for Java, such as /usr/bin/java and /usr/bin/javac. Every Mac has these
// stubs, even if it has no Java. A stub starts the tool of the same name from an installed JDK.

import { isAbsent, isSameFile } from '../../../file-queries/file-queries';
import { expandPathPattern } from '../../../file-queries/path-patterns';
import { type ExplainContext, mayHaveChanged } from '../../common/context';
import { displayPath } from '../../common/display';
import type { Fix } from '../../common/finding';
import { listLinkedLibraries } from '../binary/mach-o';
import type { AbsenceReason, Launcher, LauncherFile } from './launcher';

const STUB_LIBRARY = '/JavaLaunching.framework/';
/** `java_home` looks like one of Apple's Java stubs, but it runs even if no JDK is installed. */
const NOT_A_STUB = 'java_home';

/** macOS looks for a JDK in these directories if JAVA_HOME does not name one. */
const SYSTEM_HOMES = [
  '~/Library/Java/JavaVirtualMachines/*/Contents/Home',
  '/Library/Java/JavaVirtualMachines/*/Contents/Home',
  '/System/Library/Java/JavaVirtualMachines/*/Contents/Home',
  '/Library/Internet Plug-Ins/JavaAppletPlugin.plugin/Contents/Home',
];
/** Homebrew's install directories ("kegs") for JDKs. macOS does not look in these directories. */
const HOMEBREW_KEGS = ['/opt/homebrew', '/usr/local'].flatMap((prefix) => [
  `${prefix}/opt/openjdk`,
  `${prefix}/opt/openjdk@*`,
]);
const HOME_IN_KEG = 'libexec/openjdk.jdk/Contents/Home';

const SET_JAVA_HOME = {
  posix: 'export JAVA_HOME={home}',
  fish: 'set -gx JAVA_HOME {home}',
  tcsh: 'setenv JAVA_HOME {home}',
};

export function readJavaStub(
  { path, head }: LauncherFile,
  context: ExplainContext,
): Launcher | undefined {
  const libraries = listLinkedLibraries(path, head, context);
  if (!libraries.some((library) => library.includes(STUB_LIBRARY))) return undefined;
  const tool = context.platform.paths.basename(context.system.files.realPath(path) ?? path);
  if (tool === NOT_A_STUB || mayHaveChanged(/^(JAVA_)?HOME$/, context)) return undefined;

  const candidates = findJdks(context);
  // macOS has its own rules for choosing among several JDKs. We cannot predict its choice, so we
  // skip the check if more than one JDK is installed.
  if (candidates.length > 1) return undefined;
  const explainAbsence = (): AbsenceReason => explainMissingJdk(tool, context);
  return {
    kind: "Apple's Java stub",
    targets: [{ role: 'file', code: 'not-a-program', candidates, explainAbsence }],
  };
}

/** Returns the JDK in JAVA_HOME if there is one, and otherwise every JDK that macOS can find. */
function findJdks(context: ExplainContext): string[] {
  const { system, platform } = context;
  const value = system.env('JAVA_HOME');
  if (value) {
    const javaHome = platform.toAbsolute(value, system);
    // Ignore JAVA_HOME=/usr. It looks like a JDK, but /usr/bin/java is only Apple's stub.
    const isUsr = isSameFile(javaHome, '/usr', context);
    if (!isUsr && hasTool(javaHome, 'java', context)) return [javaHome];
  }
  const homes = SYSTEM_HOMES.flatMap((pattern) => expandPathPattern(pattern, context));
  return homes.filter((home) => hasTool(home, 'java', context));
}

function explainMissingJdk(tool: string, context: ExplainContext): AbsenceReason {
  const locations = context.system.env('JAVA_HOME') ? 'JAVA_HOME or the' : 'the';
  const message = `it is only Apple's stub for Java, and there is no JDK in ${locations} directories that macOS searches`;
  for (const keg of HOMEBREW_KEGS.flatMap((pattern) => expandPathPattern(pattern, context))) {
    const possibleHomes = [`${keg}/${HOME_IN_KEG}`, keg];
    const home = possibleHomes.find((directory) => hasTool(directory, 'java', context));
    if (!home) continue;
    // Setting JAVA_HOME helps only if this JDK contains the tool that the user wants to run. For
    // example, macOS has a stub for Java's old `apt` tool, but current JDKs do not include `apt`.
    const fix: Fix | undefined = hasTool(home, tool, context)
      ? { kind: 'manager', lines: [SET_JAVA_HOME], values: { home } }
      : undefined;
    return { message: `${message}; Homebrew has a JDK in ${displayPath(keg, context)}`, fix };
  }
  return { message };
}

function hasTool(home: string, tool: string, context: ExplainContext): boolean {
  return !isAbsent(`${home}/bin/${tool}`, context);
}
