// Loads a binary's libraries on paper, breadth first as the loader does.
import { fileId, isAbsent, readText, sortNewestFirst } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import { displayPath, escapeInvisible, formatList } from '../../common/display';
import { type Diagnosis, fatal } from '../../common/finding';
import { type Elf, readElf } from './elf';
import { readDynamic } from './elf-dynamic';
import {
  type LinkContext,
  type LoadedFile,
  listLibraryCandidates,
  mayHaveUnseenCopy,
} from './library-search';
import { identifyLoader, isSystemLoader, readLoaderCache } from './loaders';

const MOST_LIBRARIES = 1000;
const MOST_FINDINGS = 5;
const SET_ID = 0o6000;

/** Undefined where the loader's choice cannot be known. */
export function checkLibraries(
  path: string,
  elf: Elf,
  search: Search,
): { findings: Diagnosis[]; count: number } | undefined {
  const { files, env, os } = search.system;
  const { loader: loaderPath = '', abi } = elf;
  const loader = identifyLoader(loaderPath);
  const isKnown = search.remember(`system loader ${loaderPath}`, () =>
    isSystemLoader(loaderPath, search),
  );
  if (os !== 'linux' || !loader || !isKnown || env('LD_AUDIT')) return undefined;
  // Whether such a program heeds the variable depends on who runs it.
  const status = files.stat(path);
  if (typeof status === 'string' || (status.mode & SET_ID && env('LD_LIBRARY_PATH')))
    return undefined;

  const linker: LinkContext = { loader, loaderPath, abi, search };
  const program: LoadedFile = { path: files.realPath(path) ?? path, dynamic: readDynamic(elf) };
  const loaded = loadAll(program, linker);
  const self = loaded?.byName.get(loaderPath);
  // Alpine's compatibility packages put musl under glibc's name. Only glibc's loader has versions.
  if (!loaded || !self || self.dynamic.offers().size > 0 !== (loader.name === 'glibc'))
    return undefined;
  const who = (file: LoadedFile): string =>
    file === program ? 'it' : `its library ${displayPath(file.path, search)}`;
  const missing = loaded.missing.map(({ name, by }) => {
    const need = `${displayPath(name, search)}, ${whyNotFound(name, program, linker)}`;
    return fatal('missing-library', path, `${who(by)} needs ${need}`);
  });
  const lacking = loader.name === 'glibc' ? findMissingVersions(loaded.byName, program) : [];
  const old = lacking.map(({ by, library, version }) => {
    const need = `${escapeInvisible(version)}, which ${displayPath(library.path, search)} lacks`;
    return fatal('old-library', path, `${who(by)} needs ${need}`);
  });
  const count = new Set(loaded.byName.values()).size - 1;
  return { findings: [...missing, ...old].slice(0, MOST_FINDINGS), count };
}

interface Loaded {
  byName: Map<string, LoadedFile | undefined>;
  missing: { name: string; by: LoadedFile }[];
}

function loadAll(program: LoadedFile, linker: LinkContext): Loaded | undefined {
  const { search, loader, loaderPath } = linker;
  const { byName, missing }: Loaded = { byName: new Map(), missing: [] };
  const queue = [program];

  function load(name: string, places: string[], parent: LoadedFile): boolean {
    const found = firstLibrary(places, linker);
    // One file is loaded once, under however many names.
    const earlier = queue.find(({ dynamic }) => dynamic === found?.dynamic);
    const library = earlier ?? (found && { ...found, parent });
    byName.set(name, library);
    if (!library) return false;
    const { soname = name } = library.dynamic;
    if (!byName.get(soname)) byName.set(soname, library);
    if (!earlier) queue.push(library);
    return true;
  }

  // What is preloaded can meet a need, and is no fault when it is missing.
  const preloaded = `${search.system.env('LD_PRELOAD') ?? ''} ${search.remember('preloads', () => readText('/etc/ld.so.preload', search))}`;
  for (const name of [loaderPath, ...(preloaded.match(/[^\s:]+/g) ?? [])])
    load(name, listLibraryCandidates(name, program, linker) ?? [], program);

  for (const by of queue) {
    for (const name of by.dynamic.needed) {
      if (byName.has(name) || loader.builtIn?.test(name)) continue;
      const places = listLibraryCandidates(name, by, linker);
      if (!places || byName.size > MOST_LIBRARIES) return undefined;
      if (load(name, places, by)) continue;
      if (mayHaveUnseenCopy(places, search)) return undefined;
      if (missing.push({ name, by }) >= MOST_FINDINGS) return { byName, missing };
    }
  }
  return { byName, missing };
}

/** The loader passes over a file for another CPU. */
function firstLibrary(places: string[], { search, abi }: LinkContext): LoadedFile | undefined {
  for (const path of places) {
    if (isAbsent(path, search)) continue;
    const dynamic = search.remember(`library ${abi} ${fileId(path, search)}`, () => {
      const elf = readElf(path, search.system.files);
      return elf?.abi === abi && !elf.isCutShort ? readDynamic(elf) : undefined;
    });
    if (dynamic) return { path, dynamic };
  }
  return undefined;
}

/** For each library, the newest version that something wants of it in vain. */
function findMissingVersions(
  byName: Loaded['byName'],
  program: LoadedFile,
): { by: LoadedFile; library: LoadedFile; version: string }[] {
  const unmet = new Map<LoadedFile, Map<string, LoadedFile>>();
  for (const by of new Set([program, ...byName.values()])) {
    for (const { library: name, version } of by?.dynamic.wants ?? []) {
      const library = byName.get(name);
      const offered = library?.dynamic.offers();
      // For a library without any versions, the loader only warns.
      if (!by || !library || !offered?.size || offered.has(version)) continue;
      const versions = unmet.get(library) ?? new Map();
      unmet.set(library, versions.set(version, versions.get(version) ?? by));
    }
  }
  return [...unmet].map(([library, versions]) => {
    const [version = ''] = sortNewestFirst([...versions.keys()]);
    return { by: versions.get(version) ?? program, library, version };
  });
}

function whyNotFound(name: string, program: LoadedFile, { search }: LinkContext): string {
  const { paths } = search.platform;
  const beside = ['..', '../../lib'].map((step) => paths.join(program.path, step));
  const nearby = ['/usr/local/lib', '/usr/local/lib64', ...beside];
  const unseen = nearby.find((directory) => !isAbsent(`${directory}/${name}`, search));
  if (unseen) return `which the loader does not take from ${displayPath(unseen, search)}`;
  const stem = name.replace(/\.so\..*/, '.so.');
  const others = [...new Set(readLoaderCache(search).names)].filter(
    (other) => other !== name && other.startsWith(stem),
  );
  return `which is not found${others.length > 0 ? `; there is ${formatList(others.map(escapeInvisible))}` : ''}`;
}
