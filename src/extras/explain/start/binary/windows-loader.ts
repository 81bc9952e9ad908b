// Describes how Windows searches for the DLLs of a program.

import type { Search } from '../../../../core/resolver/search';
import { cmd } from '../../../../core/resolver/windows';
import { isAbsent, readText } from '../../../file-queries/file-queries';
import { findWindowsDirectory } from '../../common/system-paths';
import {
  type LoadedFile,
  type LoaderRules,
  listLoadChain,
  type MissingLibraryReason,
} from './loader-rules';
import { type Pe, readPe } from './pe';

/**
 * Matches the name of an API set, such as `api-ms-win-core-file-l1-1-0.dll`. An API set is a
 * virtual DLL name that Windows maps to a real system DLL, so no file of that name has to exist.
 */
const API_SET = /^(api|ext)-/i;
/** The directories that Windows searches for system DLLs, relative to C:\Windows. */
const SYSTEM_DIRECTORIES = ['System32', 'System', '.'];
/**
 * Matches the XML in an application manifest that makes Windows load DLLs from other directories: a
 * `loadFrom` attribute or a `<dependentAssembly>` element.
 *
 * A dependency on Microsoft.Windows.Common-Controls is deliberately not matched. System32 also has
 * a copy of that DLL, so our normal search finds it.
 */
const DLL_REDIRECTION =
  /loadFrom|dependentAssembly[^/<]{0,99}<(?![^>]{0,400}Microsoft\.Windows\.Common-Controls|\/)/i;
/**
 * Matches a Visual C++ runtime DLL such as `msvcp140.dll`, but not a debug build. Captures `140`.
 */
const VISUAL_CPP_RUNTIME =
  /^(?:msvc[pr]|vcruntime|vccorlib|vcomp|vcamp|concrt|mfcm?)(\d+)(?:u|_\d|_atomic_wait|_codecvt_ids|_threads)?\.dll$/i;
/**
 * Maps the number in a Visual C++ runtime DLL's name to a Visual Studio release. For example,
 * `msvcr120.dll` comes with the Redistributable for Visual Studio 2013.
 */
const VISUAL_STUDIO_RELEASES = new Map([
  ['80', '2005'],
  ['90', '2008'],
  ['100', '2010'],
  ['110', '2012'],
  ['120', '2013'],
  ['140', '2015 and later'],
]);

/**
 * Returns the rules by which Windows searches for the DLLs of a program. Returns undefined if we
 * cannot predict the search, for example because the program is a Microsoft Store app.
 */
export function createWindowsRules(path: string, search: Search): LoaderRules<Pe> | undefined {
  const { system, platform, pathList } = search;
  const program = readPe(path, search);
  if (!program || !canSeeSystemDlls(search)) return undefined;
  const programPaths = [path, system.files.realPath(path) ?? path];
  if (hasOwnSearchOrder(programPaths, search)) return undefined;

  // Git Bash converts a list such as `/c/a:/c/b` to Windows syntax before it starts a program.
  const { splitPathList, join } = platform.name === 'git-bash' ? platform : cmd;
  const pathEntries = splitPathList(pathList);
  const directories = [...programPaths.map(cmd.paths.dirname), '.', ...pathEntries];
  return {
    program: { path, info: program },
    isSystemLibrary: (name) => API_SET.test(name) || isInSystemDirectory(name, search),
    listCandidates(name, neededBy) {
      if (listLoadChain(neededBy).some((file) => redirectsDlls(file, search))) return undefined;
      return directories.map((directory) => join(directory, name, system));
    },
    readLibrary(dllPath) {
      const dll = readPe(dllPath, search);
      if (dll?.machine === program.machine) return dll;
      // Assume that the DLL loads, even though it is unreadable or seems to be for another CPU.
      // Windows may find another copy, or the DLL may support several CPUs.
      return { ...program, needed: [] };
    },
    explainMissing: explainMissingRuntime,
    hasUncountedLibraries: true,
  };
}

/**
 * Checks whether this process can see the 64-bit system DLLs in System32. A 32-bit Node cannot,
 * because Windows redirects its reads of System32 to SysWOW64.
 */
function canSeeSystemDlls(search: Search): boolean {
  return search.system.cpu.includes('64') && isInSystemDirectory('kernel32.dll', search);
}

function isInSystemDirectory(dllName: string, search: Search): boolean {
  const systemRoot = findWindowsDirectory(search);
  return SYSTEM_DIRECTORIES.some(
    (directory) => !isAbsent(cmd.paths.join(systemRoot, directory, dllName), search),
  );
}

/**
 * Checks whether Windows uses a special DLL search order for a program. There are two cases: the
 * program is a packaged app (such as a Microsoft Store app), or a file such as `tool.exe.local`
 * exists next to `tool.exe`.
 */
function hasOwnSearchOrder(programPaths: string[], search: Search): boolean {
  if (programPaths.some((path) => /\\WindowsApps\\/i.test(path))) return true;
  const markers = programPaths.flatMap((path) => [
    `${path}.local`,
    cmd.paths.join(path, '../AppxManifest.xml'),
  ]);
  return markers.some((marker) => !isAbsent(marker, search));
}

/**
 * Checks whether the manifest of a program or DLL tells Windows to load DLLs from outside the
 * normal search path. The manifest can be embedded, or be a file such as `tool.exe.manifest`.
 */
function redirectsDlls({ path, info }: LoadedFile<Pe>, search: Search): boolean {
  return DLL_REDIRECTION.test(info.manifest + readText(`${path}.manifest`, search));
}

/**
 * If a missing DLL is part of the Visual C++ runtime, returns a message that says which
 * Redistributable to install. Returns undefined for any other DLL.
 */
function explainMissingRuntime(dllName: string): MissingLibraryReason | undefined {
  const [, version = ''] = VISUAL_CPP_RUNTIME.exec(dllName) ?? [];
  const release = VISUAL_STUDIO_RELEASES.get(version);
  if (!release) return undefined;
  const installer = `the Visual C++ Redistributable for Visual Studio ${release}`;
  return { message: `which is not found: ${installer} is missing or out of date` };
}
