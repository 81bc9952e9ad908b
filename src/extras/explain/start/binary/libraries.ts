// Checks that a program's shared libraries can be loaded, by simulating the dynamic loader.
// The simulation is the same for ELF, Mach-O and PE. A LoaderRules object supplies the differences.
// Libraries that a program loads while it runs, as with `dlopen`, are not checked.

import type { Search } from '../../../../core/resolver/search';
import { uniqueBy } from '../../../../core/unique';
import { fileId, isAbsent } from '../../../file-queries/file-queries';
import { displayPath, formatList } from '../../common/display';
import {
  type CheckResult,
  createFatal,
  createLikelyCause,
  type Finding,
} from '../../common/finding';
import type { LinkInfo, LoadedFile, LoaderRules } from './loader-rules';

interface Simulation<Info extends LinkInfo> {
  /** The libraries that were found. One library can be listed under several names. */
  librariesByName: Map<string, LoadedFile<Info>>;
  missing: MissingLibrary<Info>[];
}

interface MissingLibrary<Info extends LinkInfo> {
  name: string;
  neededBy: LoadedFile<Info>;
  /** The paths that were tried for the library. */
  candidates: string[];
  certainty: Certainty;
}

/** When we cannot find a library, this says how sure we are that the real loader will fail too. */
type Certainty = 'certain' | 'likely' | 'unknown';

const MAX_LIBRARIES = 1000;
const MAX_FINDINGS = 5;
const MAX_OTHER_VERSIONS_SHOWN = 2;

/** Reports missing and outdated libraries. Returns undefined if the loader cannot be simulated. */
export function checkLibraries<Info extends LinkInfo>(
  programPath: string,
  rules: LoaderRules<Info> | undefined,
  search: Search,
): CheckResult | undefined {
  if (!rules) return undefined;
  const simulation = simulateLoader(rules, search);
  if (!simulation) return undefined;
  const { librariesByName, missing } = simulation;

  const faults = missing
    .filter(({ certainty }) => certainty !== 'unknown')
    .map((library) => reportMissingLibrary(programPath, library, rules, search));
  const missingVersions = rules.findMissingVersions?.(librariesByName) ?? [];
  const versionFindings = missingVersions.map(({ neededBy, description }) =>
    createFatal('old-library', programPath, formatNeed(neededBy, description, search)),
  );
  const findings = [...faults, ...versionFindings].slice(0, MAX_FINDINGS);

  const uncertain = missing.find(({ certainty }) => certainty !== 'certain');
  if (uncertain) {
    const summary = `its library ${displayPath(uncertain.name, search)} and any later ones were not checked`;
    return { findings, summary };
  }
  const libraries = [...librariesByName.values()].filter(({ path }) => path !== rules.loaderPath);
  const describe = rules.hasUncountedLibraries ? describeRequiredLibraries : formatLibraryCount;
  return { findings, summary: describe(new Set(libraries).size) };
}

/**
 * Finds all direct and indirect library dependencies of a program, in breadth-first order. Returns
 * undefined if the search paths are unknown, or if there are too many libraries.
 */
function simulateLoader<Info extends LinkInfo>(
  rules: LoaderRules<Info>,
  search: Search,
): Simulation<Info> | undefined {
  const { program, loaderPath } = rules;
  const filesById = new Map([[fileId(program.path, search), program]]);
  const librariesByName = new Map<string, LoadedFile<Info>>();
  const missing: MissingLibrary<Info>[] = [];

  /** Loads one file. A file that is reached through several paths is loaded only once. */
  function loadFile(path: string, loadedBy: LoadedFile<Info>): LoadedFile<Info> | undefined {
    if (isAbsent(path, search)) return undefined;
    const id = fileId(path, search);
    const alreadyLoaded = filesById.get(id);
    if (alreadyLoaded) return alreadyLoaded;
    const info = rules.readLibrary(path);
    if (!info) return undefined;
    const library = { path, info, loadedBy };
    filesById.set(id, library);
    return library;
  }

  /** Loads a library from the first usable candidate path. Returns false if no path is usable. */
  function loadLibrary(name: string, candidates: string[], neededBy: LoadedFile<Info>): boolean {
    for (const path of candidates) {
      const library = loadFile(path, neededBy);
      if (!library) continue;
      librariesByName.set(name, library);
      const { ownName } = library.info;
      if (ownName && !librariesByName.has(ownName)) librariesByName.set(ownName, library);
      return true;
    }
    return false;
  }

  if (loaderPath) loadLibrary(loaderPath, [loaderPath], program);
  // `filesById` doubles as the work queue. Loading a library adds it to the Map, and iterating over
  // a Map also visits the entries that are added during the loop.
  for (const neededBy of filesById.values()) {
    for (const name of neededBy.info.needed) {
      if (librariesByName.has(name) || missing.some((library) => library.name === name)) continue;
      if (rules.isSystemLibrary?.(name, neededBy)) continue;
      const candidates = rules.listCandidates(name, neededBy);
      if (!candidates || librariesByName.size > MAX_LIBRARIES) return undefined;
      if (loadLibrary(name, candidates, neededBy)) continue;

      const certainty = rateCertainty(name, neededBy, candidates, rules);
      missing.push({ name, neededBy, candidates, certainty });
      // Stop if we are not sure that this library is missing. If it does load, it may bring in
      // other libraries, which we would wrongly report as missing.
      if (certainty !== 'certain' || missing.length >= MAX_FINDINGS) {
        return { librariesByName, missing };
      }
    }
  }
  // A library is not missing if another loaded library declares that name as its own (its SONAME).
  // The other library may have loaded later, so we filter the list at the end.
  return { librariesByName, missing: missing.filter(({ name }) => !librariesByName.has(name)) };
}

function rateCertainty<Info extends LinkInfo>(
  name: string,
  neededBy: LoadedFile<Info>,
  candidates: string[],
  rules: LoaderRules<Info>,
): Certainty {
  if (rules.mayFindElsewhere?.(name, neededBy, candidates)) return 'unknown';
  return rules.hasHiddenFallback?.(neededBy, candidates) ? 'likely' : 'certain';
}

function reportMissingLibrary<Info extends LinkInfo>(
  programPath: string,
  { name, neededBy, candidates, certainty }: MissingLibrary<Info>,
  rules: LoaderRules<Info>,
  search: Search,
): Finding {
  const reason = rules.explainMissing?.(name, candidates);
  const details = reason?.message ?? describeMissingLibrary(name, candidates, search);
  const message = formatNeed(neededBy, `${displayPath(name, search)}, ${details}`, search);
  const createFinding = certainty === 'certain' ? createFatal : createLikelyCause;
  return createFinding('missing-library', programPath, message, reason?.fix);
}

function describeMissingLibrary(name: string, candidates: string[], search: Search): string {
  const unusable = candidates.find((path) => !isAbsent(path, search));
  if (unusable) return `but ${displayPath(unusable, search)} is damaged or built for another CPU`;

  const { basename } = search.platform.paths;
  const otherVersions = findOtherVersions(basename(name), candidates, search);
  if (otherVersions.length === 0) return 'which is not found';
  const names = otherVersions.map((path) => displayPath(basename(path), search));
  const label = names.length > 1 ? 'other versions are' : 'another version is';
  return `which is not found; ${label} installed: ${formatList(names, MAX_OTHER_VERSIONS_SHOWN)}`;
}

/**
 * Finds other versions of a library in the directories that were searched, such as
 * `libicu.74.dylib` if `libicu.73.dylib` is missing.
 */
function findOtherVersions(wantedName: string, candidates: string[], search: Search): string[] {
  const { paths, foldCase } = search.platform;
  const maskNumbers = (name: string): string => foldCase(name).replace(/\d+(\.\d+)*/g, '0');
  const maskedName = maskNumbers(wantedName);
  const isOtherVersion = (name: string): boolean =>
    name !== wantedName && maskNumbers(name) === maskedName;

  const found: string[] = [];
  for (const directory of new Set(candidates.map(paths.dirname))) {
    const names = search.system.files.list(directory).filter(isOtherVersion);
    // Sort shorter names first. If libz.so.1 and libz.so.1.3 are the same file, `uniqueBy` below
    // then keeps libz.so.1.
    names.sort((a, b) => a.length - b.length);
    for (const name of names) found.push(paths.join(directory, name));
  }
  return uniqueBy(found, (path) => fileId(path, search));
}

function formatNeed(neededBy: LoadedFile<LinkInfo>, need: string, search: Search): string {
  const subject = neededBy.loadedBy ? `its library ${displayPath(neededBy.path, search)}` : 'it';
  return `${subject} needs ${need}`;
}

function formatLibraryCount(count: number): string {
  if (count === 0) return 'it needs no libraries';
  return count === 1 ? 'its one library was found' : `its ${count} libraries were found`;
}

/**
 * Describes the libraries of a Windows, macOS or musl program without their number. `count` leaves
 * out system libraries and optional libraries, such as delay-loaded DLLs.
 */
function describeRequiredLibraries(count: number): string {
  if (count === 0) return 'it needs only system libraries to start';
  return 'the libraries that it needs to start were found';
}
