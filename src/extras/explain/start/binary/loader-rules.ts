// Defines LoaderRules, the interface that describes how an operating system's dynamic loader finds
// libraries. With this interface, the same code can check ELF, Mach-O and PE programs.
import type { Finding } from '../../common/finding';

/** The dynamic linking information of a program or library, whether it is ELF, Mach-O or PE. */
export interface LinkInfo {
  /** The names of the libraries that this program or library requires in order to load. */
  needed: string[];
  /**
   * The name that a library declares for itself, such as the SONAME in ELF. Once the library is
   * loaded, the loader reuses it for any file that needs this name.
   */
  ownName?: string | undefined;
}

/** A program, or a library that the loader would load for a program. */
export interface LoadedFile<Info extends LinkInfo> {
  path: string;
  info: Info;
  /** The program or library that caused this library to be loaded. Undefined for the program. */
  loadedBy?: LoadedFile<Info>;
}

/** Describes how one dynamic loader searches for the libraries of one program. */
export interface LoaderRules<Info extends LinkInfo> {
  program: LoadedFile<Info>;
  /** The path of the loader itself, which is loaded first and is not counted as a library. */
  loaderPath?: string;
  /** Checks whether the operating system provides a library. Such a library is not examined. */
  isSystemLibrary?(name: string, neededBy: LoadedFile<Info>): boolean;
  /**
   * Lists the paths that the loader tries for a library, in order. Returns undefined if we cannot
   * work out the paths.
   */
  listCandidates(name: string, neededBy: LoadedFile<Info>): string[] | undefined;
  /**
   * Reads a library. Returns undefined if the loader would skip the file, for example because the
   * file was built for another CPU.
   */
  readLibrary(path: string): Info | undefined;
  /**
   * Checks whether the real loader might still find a library that we could not find. If so, we
   * report no error for the library. `candidates` lists the paths that we tried.
   */
  mayFindElsewhere?(name: string, neededBy: LoadedFile<Info>, candidates: string[]): boolean;
  /**
   * Checks whether the loader has a fallback location that we cannot read, such as /usr/lib on
   * macOS. If so, we report a library as "probably missing" instead of "missing".
   */
  hasHiddenFallback?(neededBy: LoadedFile<Info>, candidates: string[]): boolean;
  /**
   * Explains why a library is missing. If this method returns undefined, the caller uses a generic
   * message such as "it needs libfoo.so, which is not found".
   */
  explainMissing?(name: string, candidates: string[]): MissingLibraryReason | undefined;
  /** Finds required symbol versions, such as `GLIBC_2.38`, that the loaded libraries lack. */
  findMissingVersions?(librariesByName: Map<string, LoadedFile<Info>>): MissingVersion<Info>[];
  /** True if most programs load system libraries or optional libraries that we do not count. */
  hasUncountedLibraries?: boolean;
}

/**
 * Explains why a library is missing, with a fix if one is known. `message` is the second half of a
 * sentence, such as "but /opt/libfoo.dylib is not signed". The first half names the library.
 */
export type MissingLibraryReason = Pick<Finding, 'message' | 'fix'>;

export interface MissingVersion<Info extends LinkInfo> {
  neededBy: LoadedFile<Info>;
  /**
   * Describes the missing version. The text completes a message that starts with "it needs".
   * Example: `GLIBC_2.38, which libc.so.6 does not provide`.
   */
  description: string;
}

/** Lists a library, then the file that loaded that library, and so on up to the program. */
export function listLoadChain<Info extends LinkInfo>(file: LoadedFile<Info>): LoadedFile<Info>[] {
  return file.loadedBy ? [file, ...listLoadChain(file.loadedBy)] : [file];
}
