// Describes the dynamic loaders of glibc and musl: how to recognize each loader, and which system
// directories each loader searches for a library.

import type { Search } from '../../../../core/resolver/search';
import { fileSize, readText } from '../../../file-queries/file-queries';
import { parseLoaderCache } from './ld-so-cache';

export interface ElfLoader {
  libc: 'glibc' | 'musl';
  /** Matches the path of the loader, such as `/lib64/ld-linux-x86-64.so.2`. */
  pathPattern: RegExp;
  /** Matches the libraries that are built into the loader, and so need no file of their own. */
  builtInLibraries?: RegExp;
  /**
   * Lists the system-wide paths at which the loader looks for a library. The loader tries these
   * last, after the directories in RPATH, RUNPATH and LD_LIBRARY_PATH.
   */
  listSystemCandidates(libraryName: string, loaderPath: string, search: Search): string[];
}

const LOADERS: ElfLoader[] = [
  {
    libc: 'glibc',
    pathPattern: /\/(ld-linux[\w-]*|ld64)\.so\.\d$/,
    listSystemCandidates: listGlibcCandidates,
  },
  {
    libc: 'musl',
    pathPattern: /\/ld-musl-[\w-]+\.so\.1$/,
    builtInLibraries: /^lib(c|pthread|rt|m|dl|util|xnet)\./,
    listSystemCandidates: listMuslCandidates,
  },
];

/** Matches a path in a directory such as /lib, /lib64 or /usr/lib. */
const IN_SYSTEM_DIRECTORY = /^(\/usr)?\/lib\w*\//;
const GLIBC_CACHE_PATH = '/etc/ld.so.cache';
const MAX_CACHE_BYTES = 2 ** 22;
const MUSL_DEFAULT_DIRECTORIES = '/lib:/usr/local/lib:/usr/lib';

/** Recognizes the loader of glibc or musl by its path. Returns undefined for any other loader. */
export function identifyLoader(path: string): ElfLoader | undefined {
  return LOADERS.find(({ pathPattern }) => pathPattern.test(path));
}

/**
 * Tells whether this system uses glibc or musl, by looking for their dynamic loaders in /lib and
 * /lib64. Returns undefined if both loaders are installed, or if neither is.
 */
export function findSystemLibc({ system }: Search): ElfLoader['libc'] | undefined {
  const paths = ['/lib', '/lib64'].flatMap((directory) =>
    system.files.list(directory).map((name) => `${directory}/${name}`),
  );
  const installed = LOADERS.filter(({ pathPattern }) =>
    paths.some((path) => pathPattern.test(path)),
  );
  return installed.length === 1 ? installed[0]?.libc : undefined;
}

/**
 * Checks whether a dynamic loader is in a system directory such as /lib. A loader that is installed
 * elsewhere, as by Nix or Homebrew, has its own built-in search directories, which we do not know.
 */
export function isSystemLoader(path: string, { system }: Search): boolean {
  const realPath = system.files.realPath(path) ?? '';
  return IN_SYSTEM_DIRECTORY.test(path) && IN_SYSTEM_DIRECTORY.test(realPath);
}

/** Lists the paths that /etc/ld.so.cache has for a library, followed by glibc's default paths. */
function listGlibcCandidates(libraryName: string, loaderPath: string, search: Search): string[] {
  const { files } = search.system;
  // glibc's default directories include the directory that contains the loader itself, such as
  // /lib/x86_64-linux-gnu on Debian.
  const realLoaderPath = files.realPath(loaderPath) ?? loaderPath;
  const loaderDirectory = search.platform.paths.dirname(realLoaderPath).replace(/^\/usr/, '');
  const defaultDirectories = [loaderDirectory, `/usr${loaderDirectory}`, '/lib', '/usr/lib'];
  const defaultPaths = defaultDirectories.map((directory) => `${directory}/${libraryName}`);

  const findInCache = search.cached(GLIBC_CACHE_PATH, () =>
    parseLoaderCache(files.read(GLIBC_CACHE_PATH, MAX_CACHE_BYTES)),
  );
  return [...findInCache(libraryName), ...defaultPaths];
}

function listMuslCandidates(libraryName: string, loaderPath: string, search: Search): string[] {
  // The loader /lib/ld-musl-x86_64.so.1 reads its search directories from /etc/ld-musl-x86_64.path.
  const configPath = loaderPath.replace(/.*\/(.*)\.so\.1$/, '/etc/$1.path');
  const hasConfig = fileSize(configPath, search) !== undefined;
  const directoryList = hasConfig ? readText(configPath, search) : MUSL_DEFAULT_DIRECTORIES;
  const directories = directoryList.match(/[^:\n]+/g) ?? [];
  return directories.map((directory) => `${directory}/${libraryName}`);
}
