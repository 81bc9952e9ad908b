// Where the loader looks for one library, in order.
import { expandWildcards, isAbsent } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import type { Dynamic } from './elf-dynamic';
import type { Loader } from './loaders';

/** The program, or a library with the file that asked for it. */
export interface LoadedFile {
  path: string;
  dynamic: Dynamic;
  parent?: LoadedFile;
}

export interface LinkContext {
  loader: Loader;
  loaderPath: string;
  abi: string;
  search: Search;
}

const ORIGIN = /\$ORIGIN\b|\$\{ORIGIN\}/g;
/** The loader has these compiled in, or asks the kernel. */
const OTHER_TOKENS = /\$\{?(LIB|PLATFORM)\b/;
/** Where glibc may keep a build for this very processor. */
const CPU_DIRECTORIES = 'glibc-hwcaps/* tls haswell x86_64 aarch64 i686 sse2 neon vfp'.split(' ');
const MOST_PLACES = 200;

/** Undefined where that cannot be known. */
export function listLibraryCandidates(
  name: string,
  by: LoadedFile,
  { loader, loaderPath, search }: LinkContext,
): string[] | undefined {
  const { dirname } = search.platform.paths;
  const expand = (text: string, owner: LoadedFile): string =>
    text.replace(ORIGIN, () => dirname(owner.path));
  const inList = (list: string | undefined, owner: LoadedFile): string[] =>
    (list ? list.split(':') : []).map((directory) => `${expand(directory, owner) || '.'}/${name}`);

  const chain: LoadedFile[] = [];
  for (let file: LoadedFile | undefined = by; file; file = file.parent) chain.push(file);
  const variable = search.system.env('LD_LIBRARY_PATH');
  const fromVariable = inList(
    loader.name === 'glibc' ? variable?.replaceAll(';', ':') : variable,
    chain.at(-1) ?? by,
  );
  // An RPATH is inherited, unless a RUNPATH takes its place. musl inherits both.
  const inherited = chain.flatMap((file) => {
    const { rpath, runpath } = file.dynamic;
    if (loader.name === 'musl') return inList(runpath ?? rpath, file);
    return by.dynamic.runpath === undefined && runpath === undefined ? inList(rpath, file) : [];
  });
  const own = [...inherited, ...fromVariable, ...inList(by.dynamic.runpath, by)];
  const places = name.includes('/')
    ? [expand(name, by)]
    : [...own, ...loader.systemFiles(name, loaderPath, search)];
  const isKnown =
    !by.dynamic.skipsDefaults &&
    places.length <= MOST_PLACES &&
    !places.some((place) => OTHER_TOKENS.test(place));
  return isKnown ? places : undefined;
}

/** After a miss: whether the loader might yet find what we cannot see. */
export function mayHaveUnseenCopy(places: string[], search: Search): boolean {
  const { dirname, basename } = search.platform.paths;
  return places.some(
    (place) =>
      search.system.files.stat(place) === 'ERR_ACCESS_DENIED' ||
      CPU_DIRECTORIES.flatMap((rest) => expandWildcards(dirname(place), rest, search)).some(
        (directory) => !isAbsent(`${directory}/${basename(place)}`, search),
      ),
  );
}
