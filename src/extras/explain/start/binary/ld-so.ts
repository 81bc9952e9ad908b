// Describes how ld.so, the dynamic loader of Linux, searches for a library. Both glibc's loader and
// musl's loader are covered.

import type { Search } from '../../../../core/resolver/search';
import { uniqueBy } from '../../../../core/unique';
import { fileId, isAbsent, readText, tryStat } from '../../../file-queries/file-queries';
import { expandWildcards, sortNewestFirst } from '../../../file-queries/path-patterns';
import { displayPath, escapeInvisible } from '../../common/display';
import { type Elf, readElf } from './elf';
import { type DynamicSection, readDynamicSection } from './elf-dynamic';
import { type ElfLoader, identifyLoader, isSystemLoader } from './elf-loaders';
import {
  type LoadedFile,
  type LoaderRules,
  listLoadChain,
  type MissingLibraryReason,
  type MissingVersion,
} from './loader-rules';

type LoadedElf = LoadedFile<DynamicSection>;

/** Matches `$ORIGIN` in a search path. It stands for the directory of the program or library. */
const ORIGIN_TOKEN = /\$ORIGIN\b|\$\{ORIGIN\}/g;
/** Matches `$LIB` and `$PLATFORM`. Only the real loader knows the values of these tokens. */
const UNKNOWN_TOKEN = /\$\{?(LIB|PLATFORM)\b/;
/**
 * glibc may also search these subdirectories of a library directory, to find a copy of the library
 * that is optimized for this CPU.
 */
const CPU_SUBDIRECTORIES = [
  'glibc-hwcaps/*',
  'tls',
  'haswell',
  'x86_64',
  'aarch64',
  'i686',
  'sse2',
  'neon',
  'vfp',
];
/** Matches each absolute path at the start of a line in /etc/ld.so.conf. */
const CONFIGURED_DIRECTORY = /^\/[^\s#]*/gm;
const SETUID_AND_SETGID_BITS = 0o6000;
const MAX_CANDIDATES = 200;

/**
 * Returns the rules by which ld.so searches for the libraries of an ELF program. Returns undefined
 * if we cannot predict the search, for example because LD_PRELOAD is set.
 */
export function createLdSoRules(
  path: string,
  elf: Elf,
  search: Search,
): LoaderRules<DynamicSection> | undefined {
  const { files, os } = search.system;
  const loaderPath = elf.loader ?? '';
  const loader = identifyLoader(loaderPath);
  if (os !== 'linux' || !loader || !isSystemLoader(loaderPath, search)) return undefined;
  if (isSearchUnpredictable(path, search)) return undefined;

  // Skip the library check if the loader's file name is misleading. For example, Alpine can install
  // musl's loader under the name of glibc's loader. Only the real glibc loader defines symbol
  // versions such as GLIBC_2.34.
  const isGlibc = loader.libc === 'glibc';
  const loaderInfo = readLibrary(loaderPath, elf.abi, search);
  if (!loaderInfo) return undefined;
  const definesVersions = loaderInfo.listDefinedVersions().size > 0;
  if (definesVersions !== isGlibc) return undefined;

  const program = { path: files.realPath(path) ?? path, info: readDynamicSection(elf) };
  return {
    program,
    loaderPath,
    isSystemLibrary: (name) => loader.builtInLibraries?.test(name) ?? false,
    listCandidates: (name, neededBy) => listCandidates(name, neededBy, loader, loaderPath, search),
    readLibrary: (libraryPath) => readLibrary(libraryPath, elf.abi, search),
    mayFindElsewhere: (_name, _neededBy, candidates) =>
      candidates.some((candidate) => mayHaveUnseenCopy(candidate, search)),
    explainMissing: (name) => (isGlibc ? explainStaleCache(name, elf.abi, search) : undefined),
    findMissingVersions: (librariesByName) =>
      isGlibc ? findMissingVersions(program, librariesByName, search) : [],
    hasUncountedLibraries: loader.builtInLibraries !== undefined,
  };
}

/** Checks whether the environment changes the loader's search in a way that we cannot simulate. */
function isSearchUnpredictable(programPath: string, search: Search): boolean {
  const { env } = search.system;
  // LD_AUDIT and LD_PRELOAD load extra libraries, which could supply a library that seems missing.
  if (env('LD_AUDIT') || env('LD_PRELOAD')) return true;
  // A setuid or setgid program may or may not use LD_LIBRARY_PATH, depending on who starts it. The
  // loader ignores the variable if the program switches to another user or group.
  const mode = tryStat(programPath, search)?.mode ?? 0;
  if ((mode & SETUID_AND_SETGID_BITS) !== 0 && env('LD_LIBRARY_PATH')) return true;
  return readText('/etc/ld.so.preload', search).trim() !== '';
}

/**
 * Reads the dynamic section of a library. Returns undefined if the file is truncated, is not an ELF
 * file, or was built for a different CPU or word size than `abi` specifies.
 */
function readLibrary(path: string, abi: string, search: Search): DynamicSection | undefined {
  return search.cached(`library ${abi} ${fileId(path, search)}`, () => {
    const library = readElf(path, search.system.files);
    if (library?.abi !== abi || library.isTruncated) return undefined;
    return readDynamicSection(library);
  });
}

/**
 * Lists the paths that the loader tries for a library, in order. Returns undefined if we cannot
 * work out the paths, for example because one of them contains `$LIB`.
 */
function listCandidates(
  name: string,
  neededBy: LoadedElf,
  loader: ElfLoader,
  loaderPath: string,
  search: Search,
): string[] | undefined {
  if (neededBy.info.skipsDefaultDirectories) return undefined;

  let candidates: string[];
  if (name.includes('/')) {
    candidates = [expandOrigin(name, neededBy, search)];
  } else {
    const listDirectories = loader.libc === 'glibc' ? listGlibcDirectories : listMuslDirectories;
    candidates = [
      ...listDirectories(neededBy, search).map((directory) => `${directory}/${name}`),
      ...loader.listSystemCandidates(name, loaderPath, search),
    ];
  }
  if (candidates.length > MAX_CANDIDATES) return undefined;
  return candidates.some((candidate) => UNKNOWN_TOKEN.test(candidate)) ? undefined : candidates;
}

/** Lists the directories that glibc searches first: RPATH, then LD_LIBRARY_PATH, then RUNPATH. */
function listGlibcDirectories(neededBy: LoadedElf, search: Search): string[] {
  const chain = listLoadChain(neededBy);
  const program = chain.at(-1) ?? neededBy;
  // RPATH is inherited: glibc also uses the RPATH of every file that led to loading `neededBy`. A
  // RUNPATH disables the RPATH of the same file. A RUNPATH in `neededBy` disables all RPATHs.
  const hasRunpath = (file: LoadedElf): boolean => file.info.runpath !== undefined;
  const rpathOwners = hasRunpath(neededBy) ? [] : chain.filter((file) => !hasRunpath(file));
  // glibc also accepts a semicolon as the separator in LD_LIBRARY_PATH.
  const libraryPath = search.system.env('LD_LIBRARY_PATH')?.replaceAll(';', ':');
  return [
    ...rpathOwners.flatMap((file) => splitSearchPath(file.info.rpath, file, search)),
    ...splitSearchPath(libraryPath, program, search),
    ...splitSearchPath(neededBy.info.runpath, neededBy, search),
  ];
}

/**
 * Lists the directories that musl searches first: LD_LIBRARY_PATH, then RUNPATH or RPATH.
 * With musl, a library inherits both RUNPATH and RPATH from the files that loaded it.
 */
function listMuslDirectories(neededBy: LoadedElf, search: Search): string[] {
  const chain = listLoadChain(neededBy);
  const program = chain.at(-1) ?? neededBy;
  return [
    ...splitSearchPath(search.system.env('LD_LIBRARY_PATH'), program, search),
    ...chain.flatMap((file) => splitSearchPath(file.info.runpath ?? file.info.rpath, file, search)),
  ];
}

/** Splits a search path such as `$ORIGIN/../lib:/opt/lib`. An empty entry stands for `.`. */
function splitSearchPath(list: string | undefined, origin: LoadedElf, search: Search): string[] {
  if (!list) return [];
  return list.split(':').map((directory) => expandOrigin(directory, origin, search) || '.');
}

function expandOrigin(path: string, origin: LoadedElf, search: Search): string {
  return path.replace(ORIGIN_TOKEN, () => search.platform.paths.dirname(origin.path));
}

/**
 * Checks whether the real loader might find a library that we did not find at `candidate`. Node's
 * `--permission` flag may hide the file from us. The library may also be in a CPU-specific
 * subdirectory such as `haswell/`.
 */
function mayHaveUnseenCopy(candidate: string, search: Search): boolean {
  if (search.system.files.stat(candidate) === 'ERR_ACCESS_DENIED') return true;
  const { dirname, basename } = search.platform.paths;
  const subdirectories = CPU_SUBDIRECTORIES.flatMap((pattern) =>
    expandWildcards(dirname(candidate), pattern, search),
  );
  const fileName = basename(candidate);
  return subdirectories.some((directory) => !isAbsent(`${directory}/${fileName}`, search));
}

/**
 * Suggests `ldconfig` if a missing library is in a directory that /etc/ld.so.conf lists. glibc does
 * not search those directories itself. It only reads the cache that `ldconfig` builds from them.
 */
function explainStaleCache(
  name: string,
  abi: string,
  search: Search,
): MissingLibraryReason | undefined {
  const configs = ['/etc/ld.so.conf', ...expandWildcards('/etc/ld.so.conf.d', '*.conf', search)];
  const libraryDirectory = configs
    .flatMap((config) => readText(config, search).match(CONFIGURED_DIRECTORY) ?? [])
    .find((directory) => readLibrary(`${directory}/${name}`, abi, search) !== undefined);
  if (!libraryDirectory) return undefined;

  const shownDirectory = displayPath(libraryDirectory, search);
  const isRoot = search.system.userId() === 0;
  return {
    message: `which is in ${shownDirectory}, but the loader's cache is stale`,
    fix: { kind: 'command', text: isRoot ? 'ldconfig' : 'sudo ldconfig' },
  };
}

/**
 * Finds the libraries that are too old, meaning that they lack a required symbol version such as
 * `GLIBC_2.38`. If a library lacks several versions, only the newest one is reported.
 */
function findMissingVersions(
  program: LoadedElf,
  librariesByName: Map<string, LoadedElf>,
  search: Search,
): MissingVersion<DynamicSection>[] {
  const missing: { neededBy: LoadedElf; library: LoadedElf; version: string }[] = [];
  for (const neededBy of new Set([program, ...librariesByName.values()])) {
    for (const { libraryName, version } of neededBy.info.requiredVersions) {
      const library = librariesByName.get(libraryName);
      if (!library) continue;
      const defined = library.info.listDefinedVersions();
      // A library that defines no symbol versions at all is not reported as too old. For such a
      // library, the loader only prints a warning and still starts the program.
      if (defined.size > 0 && !defined.has(version)) missing.push({ neededBy, library, version });
    }
  }

  const newestFirst = sortNewestFirst(missing.map(({ version }) => version));
  missing.sort((a, b) => newestFirst.indexOf(a.version) - newestFirst.indexOf(b.version));
  const newestPerLibrary = uniqueBy(missing, ({ library }) => library.path);
  return newestPerLibrary.map(({ neededBy, library, version }) => ({
    neededBy,
    description: `${escapeInvisible(version)}, which ${displayPath(library.path, search)} does not provide`,
  }));
}
