// The dynamic loaders whose rules are known, and where each looks once a file's own paths fail.
import { fileSize, readText } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';

export interface Loader {
  name: 'glibc' | 'musl';
  fileName: RegExp;
  /** Libraries that the loader itself stands in for. */
  builtIn?: RegExp;
  systemFiles(library: string, loader: string, search: Search): string[];
}

const LOADERS: Loader[] = [
  { name: 'glibc', fileName: /\/(ld-linux[\w-]*|ld64)\.so\.\d$/, systemFiles: glibcFiles },
  {
    name: 'musl',
    fileName: /\/ld-musl-[\w-]+\.so\.1$/,
    builtIn: /^lib(c|pthread|rt|m|dl|util|xnet)\./,
    systemFiles: muslFiles,
  },
];

const CACHE = '/etc/ld.so.cache';
const CACHE_MAGIC = 'glibc-ld.so.cache1.1';
const [CACHE_HEADER_BYTES, CACHE_ENTRY_BYTES, MOST_CACHE_BYTES] = [48, 24, 2 ** 22];

export function identifyLoader(path: string): Loader | undefined {
  return LOADERS.find(({ fileName }) => fileName.test(path));
}

/** One in a store or prefix of its own, as with Nix or Homebrew, has other places compiled in. */
export function isSystemLoader(path: string, { system }: Search): boolean {
  return [path, system.files.realPath(path)].every((one) => /^(\/usr)?\/lib\w*\//.test(one ?? ''));
}

function glibcFiles(library: string, loader: string, search: Search): string[] {
  const real = search.remember(`real ${loader}`, () => search.system.files.realPath(loader));
  const own = search.platform.paths.dirname(real ?? loader).replace(/^\/usr/, '');
  const defaults = [own, `/usr${own}`, '/lib', '/usr/lib'].map((one) => `${one}/${library}`);
  return [...(readLoaderCache(search).get(library) ?? []), ...defaults];
}

function muslFiles(library: string, loader: string, search: Search): string[] {
  const configuration = loader.replace(/.*\/(.*)\.so\.1$/, '/etc/$1.path');
  const isConfigured = fileSize(configuration, search) !== undefined;
  const list = isConfigured ? readText(configuration, search) : '/lib:/usr/local/lib:/usr/lib';
  return (list.match(/[^:\n]+/g) ?? []).map((directory) => `${directory}/${library}`);
}

/** glibc goes by what ldconfig last saw, not by ld.so.conf. */
export function readLoaderCache(search: Search): Map<string, string[]> {
  const { system, remember } = search;
  return remember(CACHE, () =>
    parseLoaderCache(
      system.files.read(CACHE, Math.min(fileSize(CACHE, search) ?? 0, MOST_CACHE_BYTES)),
    ),
  );
}

export function parseLoaderCache(file: Buffer): Map<string, string[]> {
  // A table in an older format may come first. Offsets count from the newer one's header.
  const bytes = file.subarray(Math.max(file.indexOf(CACHE_MAGIC), 0));
  const text = bytes.toString('latin1');
  const files = new Map<string, string[]>();
  if (!text.startsWith(CACHE_MAGIC) || bytes.length < CACHE_HEADER_BYTES) return files;

  const isBigEndian = bytes[28] === 3;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stringAt = (place: number): string => {
    const start = view.getUint32(place, !isBigEndian);
    const rest = text.slice(start, start + 4096);
    return rest.slice(0, rest.indexOf('\0'));
  };
  const tableBytes = view.getUint32(20, !isBigEndian) * CACHE_ENTRY_BYTES;
  const end = Math.min(CACHE_HEADER_BYTES + tableBytes, bytes.length);
  for (let at = CACHE_HEADER_BYTES; at + CACHE_ENTRY_BYTES <= end; at += CACHE_ENTRY_BYTES) {
    const name = stringAt(at + 4);
    const paths = files.get(name) ?? [];
    if (paths.length < 8) files.set(name, [...paths, stringAt(at + 8)]);
  }
  return files;
}
