// How macOS's loader searches for a library, and Apple's stubs for the developer tools.
import { expandPlace, followLinks, isAbsent, readHead } from '../../../resolver/disk';
import type { ExplainContext } from '../../common/context';
import { type Checked, fatal } from '../../common/finding';
import { findStartupLine } from '../../entries/startup-files';
import { type Loaded, type LoaderRules, listChain } from './libraries';
import { type Image, readImage, readSlices } from './mach-o';

/** These are in dyld's shared cache, and not on the disk. */
const IN_CACHE = /^\/(usr\/lib|System|Library\/Apple)\//;
const STUB_LIBRARIES = '/usr/lib/libSystem.B.dylib,/usr/lib/libxcselect.dylib';
const DEVELOPER_TOOLS = [
  ...['$DEVELOPER_DIR', '/var/db/xcode_select_link'],
  ...['/Applications/Xcode*.app', '/Library/Developer/CommandLineTools'],
];

/** Undefined where variables change the search. */
export function dyldRules(
  path: string,
  image: Image,
  cpu: string,
  context: ExplainContext,
): LoaderRules<Image> | undefined {
  const { files, envNames } = context.system;
  const { basename, dirname, isAbsolute, normalize } = context.platform.paths;
  // macOS takes them away on the way through /usr/bin/env, so the user's shell may have more than we.
  const hasVariables = envNames().some((name) => name.startsWith('DYLD_'));
  if (hasVariables || image.setsVariables || findStartupLine(/\bDYLD_/, context)) return undefined;

  const beside = (file: string): string => dirname(files.realPath(file) ?? file);
  function expandPaths(file: string, info: Image): Image {
    const expand = (text: string): string =>
      text.replace(/^@(loader|executable)_path\b/, (_, of) =>
        beside(of === 'loader' ? file : path),
      );
    return { ...info, needed: info.needed.map(expand), rpaths: info.rpaths.map(expand) };
  }
  function listCandidates(name: string, by: Loaded<Image>): string[] {
    const rpaths = listChain(by).flatMap(({ info }) => info.rpaths.slice(0, 64));
    const own = name.startsWith('@rpath/') ? rpaths.map((one) => one + name.slice(6)) : [name];
    return by.info.isRecent ? own : [...own, `/usr/local/lib/${basename(name)}`];
  }
  // An rpath such as /usr/lib/swift, or a link, may lead into the cache too.
  function leadsIntoCache(name: string, by: Loaded<Image>): boolean {
    const candidates = listCandidates(name, by);
    const ends = candidates.flatMap((file) => [normalize(file), ...followLinks(file, context)]);
    return (
      ends.some((end) => IN_CACHE.test(end)) && candidates.every((file) => isAbsent(file, context))
    );
  }

  return {
    program: { path, info: expandPaths(path, image) },
    isSystems: (name, by) => IN_CACHE.test(name) || leadsIntoCache(name, by),
    listCandidates,
    read(file) {
      const slices = readSlices(file, readHead(file, files), files);
      if (slices?.size && !slices.has(cpu)) return undefined;
      const library = readImage(file, slices?.get(cpu) ?? 0, context);
      return expandPaths(file, library ?? { needed: [], rpaths: [] });
    },
    // A library's @rpath depends on the order of loading, which is not ours.
    mayFindElsewhere: (name, by, tried) =>
      !by.info.isRecent ||
      (name.startsWith('@') && by.parent !== undefined) ||
      !tried.every(isAbsolute),
    leavesOut: ", apart from the system's, which were not checked",
  };
}

/** `/usr/bin/git` or `make`, which only starts the tool of that name. Undefined for any other program. */
export function checkStub(
  path: string,
  image: Image,
  context: ExplainContext,
): Checked | undefined {
  const isStub = [...image.needed].sort().join() === STUB_LIBRARIES;
  const real = context.system.files.realPath(path) ?? path;
  if (!isStub || real.endsWith('/xcode-select')) return undefined;
  const places = DEVELOPER_TOOLS.flatMap((place) => expandPlace(place, context));
  const stub = "Apple's stub for a developer tool";
  const checked = `it is ${stub}, and what it runs was not checked`;
  if (places.some((place) => !isAbsent(place, context))) return { findings: [], checked };
  const message = `it is only ${stub}, and those tools are not installed`;
  const fix = { kind: 'command', text: 'xcode-select --install' } as const;
  return { findings: [fatal('not-a-program', path, message, fix)], checked };
}
