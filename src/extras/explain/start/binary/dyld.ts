// Describes how dyld, the dynamic loader of macOS, searches for a library.
// These rules come from dyld's source code. They have not been compared with a real Mac.
import { followLinks, isAbsent, readHead, readText } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { findStartupLine } from '../../entries/startup-files';
import {
  type LoadedFile,
  type LoaderRules,
  listLoadChain,
  type MissingLibraryReason,
} from './loader-rules';
import { type Image, readImage, readSlices } from './mach-o';
import { isMissingSignature } from './signature';

type LoadedImage = LoadedFile<Image>;

/** Matches the path of a system library. macOS keeps these in dyld's shared cache, not as files. */
const IN_SHARED_CACHE = /^\/(usr\/lib|System|Library\/Apple)\//;
/**
 * Matches common libraries that macOS provides in /usr/lib, such as `libz.1.dylib`. The pattern
 * covers only those that package managers also distribute.
 */
const COMMON_SYSTEM_LIBRARY =
  /^lib(z\.1|bz2\.1\.0|lzma\.5|c\+\+\.1|c\+\+abi|iconv\.2|charset\.1|curl\.4|expat\.1|xml2\.2|xslt\.1|sqlite3|edit\.3|swift\w+)\.dylib$/;
/**
 * Matches the path of a framework's library, such as `/opt/Tk.framework/Versions/A/Tk`. In that
 * example, group 1 is `Tk.framework/Versions/A/Tk` and group 2 is `Tk.framework`.
 */
const FRAMEWORK_PATH = /(?:^|\/)((([^/]+)\.framework)\/(?:.*\/)?\3)$/;
/** Matches `@loader_path` or `@executable_path` at the start of a path. */
const DIRECTORY_TOKEN = /^@(loader|executable)_path\b/;
const RPATH_TOKEN = '@rpath';
const MAX_RPATHS_PER_FILE = 64;

const SYSTEM_VERSION_FILE = '/System/Library/CoreServices/SystemVersion.plist';
const PRODUCT_VERSION = /<key>ProductVersion<\/key>\s*<string>(\d+)/;
/**
 * If a binary was linked with a macOS SDK older than this version, dyld also looks for libraries in
 * two fallback directories: /usr/local/lib and /usr/lib.
 */
const FIRST_SDK_WITHOUT_FALLBACKS = 14;
/**
 * Before macOS 13, dyld always falls back to searching /usr/local/lib and /usr/lib. From macOS 13
 * on, dyld does so only for binaries that were linked with an old SDK.
 */
const FIRST_MACOS_TO_CHECK_SDK = 13;

/** Stands in for a library that we cannot parse. Such a library is assumed to load. */
const UNREADABLE_LIBRARY: Image = { needed: [], rpaths: [], isSigned: true };

/**
 * Returns the rules by which dyld searches for the libraries of a Mach-O program. Returns undefined
 * if a variable such as DYLD_LIBRARY_PATH might be set, because we cannot predict the search then.
 */
export function createDyldRules(
  programPath: string,
  image: Image,
  cpu: string,
  context: ExplainContext,
): LoaderRules<Image> | undefined {
  if (mayHaveDyldVariables(image, context)) return undefined;
  return {
    program: { path: programPath, info: expandTokens(image, programPath, programPath, context) },
    isSystemLibrary: (name, neededBy) => isInSharedCache(name, neededBy, context),
    listCandidates: (name, neededBy) => listCandidates(name, neededBy, context),
    readLibrary(path) {
      const library = readImageForCpu(path, cpu, context);
      if (!library || isMissingSignature(library, cpu)) return undefined;
      return expandTokens(library, path, programPath, context);
    },
    mayFindElsewhere: (name, neededBy) => mayFindElsewhere(name, neededBy, context),
    // As a last resort, dyld may look in /usr/lib. We cannot check there, because macOS keeps those
    // libraries in dyld's shared cache and not as files. A relative name such as `libuuid.1.dylib`
    // is not certain to fail either, because dyld looks for it in the working directory.
    hasHiddenFallback: (neededBy, candidates) =>
      usesFallbacks(neededBy.info, context) || !candidates.every(context.platform.paths.isAbsolute),
    explainMissing: (_name, candidates) => explainUnsignedLibrary(candidates, cpu, context),
    hasUncountedLibraries: true,
  };
}

function mayHaveDyldVariables(program: Image, context: ExplainContext): boolean {
  if (program.setsDyldVariables) return true;
  if (context.system.envNames().some((name) => name.startsWith('DYLD_'))) return true;
  // The user's shell may have DYLD_* variables that we cannot see, because macOS removes them when
  // /usr/bin/env starts which-ts. Look for them in startup files such as ~/.zshrc instead.
  return Boolean(findStartupLine(/\bDYLD_/, context));
}

/**
 * Expands two placeholders in the library names and rpaths of a Mach-O file. `@loader_path` becomes
 * the directory of that file, and `@executable_path` becomes the directory of the main program.
 */
function expandTokens(
  image: Image,
  imagePath: string,
  programPath: string,
  { system, platform }: ExplainContext,
): Image {
  const expand = (path: string): string =>
    path.replace(DIRECTORY_TOKEN, (token) => {
      const file = token === '@loader_path' ? imagePath : programPath;
      return platform.paths.dirname(system.files.realPath(file) ?? file);
    });
  return { ...image, needed: image.needed.map(expand), rpaths: image.rpaths.map(expand) };
}

/** Lists the paths that dyld tries for a library, in order. */
function listCandidates(name: string, neededBy: LoadedImage, context: ExplainContext): string[] {
  const candidates = expandRpath(name, neededBy);
  if (usesFallbacks(neededBy.info, context)) candidates.push(getFallbackPath(name, context));
  return candidates;
}

/**
 * Expands a name such as `@rpath/libfoo.dylib` to one path for each rpath (search directory). The
 * rpaths come from `neededBy`, from the file that loaded `neededBy`, and so on up to the program.
 */
function expandRpath(name: string, neededBy: LoadedImage): string[] {
  if (!name.startsWith(`${RPATH_TOKEN}/`)) return [name];
  const rpaths = listLoadChain(neededBy).flatMap(({ info }) =>
    info.rpaths.slice(0, MAX_RPATHS_PER_FILE),
  );
  return rpaths.map((rpath) => rpath + name.slice(RPATH_TOKEN.length));
}

/**
 * Reads the part of a Mach-O library that is built for `cpu`. Returns undefined if the library is
 * built only for other CPUs.
 */
function readImageForCpu(path: string, cpu: string, context: ExplainContext): Image | undefined {
  const { files } = context.system;
  const slices = readSlices(path, readHead(path, files), files);
  if (slices && slices.size > 0 && !slices.has(cpu)) return undefined;
  return readImage(path, slices?.get(cpu) ?? 0, context) ?? UNREADABLE_LIBRARY;
}

/** Checks whether dyld takes a library from its shared cache, which holds the system libraries. */
function isInSharedCache(name: string, neededBy: LoadedImage, context: ExplainContext): boolean {
  if (IN_SHARED_CACHE.test(name)) return true;
  // A library name can also lead to a system directory indirectly, through a symlink or through a
  // search directory (rpath) such as /usr/lib/swift.
  const candidates = listCandidates(name, neededBy, context);
  const destinations = candidates.flatMap((path) => [
    context.platform.paths.normalize(path),
    ...followLinks(path, context),
  ]);
  if (!destinations.some((path) => IN_SHARED_CACHE.test(path))) return false;
  return candidates.every((path) => isAbsent(path, context));
}

/** Checks whether the real dyld might still find a library that we could not find. */
function mayFindElsewhere(name: string, neededBy: LoadedImage, context: ExplainContext): boolean {
  // When one library needs another by a name such as `@rpath/libfoo.dylib`, dyld's search depends
  // on the order in which libraries load. We do not simulate that order, so dyld may succeed.
  const isNeededByLibrary = neededBy.loadedBy !== undefined;
  if (isNeededByLibrary && name.startsWith('@')) return true;
  const mayUseSystemCopy = usesFallbacks(neededBy.info, context) || !name.includes('/');
  return mayUseSystemCopy && isShippedWithMacos(name, context);
}

function explainUnsignedLibrary(
  candidates: string[],
  cpu: string,
  context: ExplainContext,
): MissingLibraryReason | undefined {
  for (const path of candidates) {
    const library = readImageForCpu(path, cpu, context);
    if (library && isMissingSignature(library, cpu)) {
      return { message: `but ${displayPath(path, context)} is not signed` };
    }
  }
  return undefined;
}

/**
 * Checks whether dyld also searches /usr/local/lib and /usr/lib for a Mach-O file's libraries. dyld
 * goes by the file's SDK version, and ignores the file's minimum macOS version.
 */
function usesFallbacks({ sdkVersion = 0 }: Image, context: ExplainContext): boolean {
  if (sdkVersion < FIRST_SDK_WITHOUT_FALLBACKS) return true;
  return !isMacosAtLeast(FIRST_MACOS_TO_CHECK_SDK, context);
}

function isMacosAtLeast(majorVersion: number, context: ExplainContext): boolean {
  return context.cached(`macOS ${majorVersion}`, () => {
    // If SystemVersion.plist is missing, as it can be on a mock file system, assume a recent macOS.
    if (isAbsent(SYSTEM_VERSION_FILE, context)) return true;
    const [, version] = PRODUCT_VERSION.exec(readText(SYSTEM_VERSION_FILE, context)) ?? [];
    return Number(version) >= majorVersion;
  });
}

/**
 * Returns the path that dyld tries as a last resort. That path is in /Library/Frameworks for a
 * framework, and in /usr/local/lib for any other library.
 */
function getFallbackPath(name: string, { platform }: ExplainContext): string {
  const [, frameworkPath] = FRAMEWORK_PATH.exec(name) ?? [];
  if (frameworkPath) return `/Library/Frameworks/${frameworkPath}`;
  return `/usr/local/lib/${platform.paths.basename(name)}`;
}

/** Checks whether macOS ships its own copy of a library or framework, such as `libz.1.dylib`. */
function isShippedWithMacos(name: string, context: ExplainContext): boolean {
  // macOS keeps the code of a system framework in dyld's shared cache, but the framework's
  // directory still exists on disk. So we test for the directory.
  const [, , framework] = FRAMEWORK_PATH.exec(name) ?? [];
  if (framework) return !isAbsent(`/System/Library/Frameworks/${framework}`, context);
  const fileName = context.platform.paths.basename(name);
  return COMMON_SYSTEM_LIBRARY.test(fileName) || !isAbsent(`/usr/lib/${fileName}`, context);
}
