// How Windows searches for a DLL.
import { isAbsent, readText } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import { cmd } from '../../../resolver/windows';
import { type Loaded, type LoaderRules, listChain } from './libraries';
import { type Pe, readPe } from './pe';

const API_SET = /^(api|ext)-/i;
/** A manifest can have DLLs come from elsewhere. The common controls are in System32 in any case. */
const REDIRECTS =
  /loadFrom|dependentAssembly[^/<]{0,99}<(?![^>]{0,400}Microsoft\.Windows\.Common-Controls|\/)/i;

/** Undefined for a program with rules of its own, and where System32 is not seen as it sees it. */
export function windowsRules(path: string, search: Search): LoaderRules<Pe> | undefined {
  const { system, list } = search;
  const { join, dirname } = cmd.paths;
  const windows = system.env('SystemRoot') ?? 'C:\\Windows';
  const inSystem = (name: string): boolean =>
    ['System32', 'System', '.'].some((one) => !isAbsent(join(windows, one, name), search));
  const info = readPe(path, search);
  if (!info || !system.cpu.includes('64') || !inSystem('kernel32.dll')) return undefined;

  const own = [path, system.files.realPath(path) ?? path];
  const marks = own.flatMap((file) => [`${file}.local`, join(file, '../AppxManifest.xml')]);
  if (/\\WindowsApps\\/i.test(own.join()) || marks.some((mark) => !isAbsent(mark, search)))
    return undefined;
  const entries = cmd.splitList(`${list};${system.env('PATH') ?? ''}`);
  const directories = [...own.map(dirname), '.', ...entries];
  const redirects = (file: Loaded<Pe>): boolean =>
    REDIRECTS.test(file.info.manifest + readText(`${file.path}.manifest`, search));

  return {
    program: { path, info },
    isSystems: (name) => API_SET.test(name) || inSystem(name),
    listCandidates: (name, by) =>
      listChain(by).some(redirects)
        ? undefined
        : directories.map((one) => cmd.join(one, name, system)),
    // One for another CPU may be passed over, or may be made to serve both. It is not followed.
    read(file) {
      const library = readPe(file, search);
      return library?.machine === info.machine ? library : { ...info, needed: [] };
    },
    leavesOut: ", apart from the system's and delay-loaded ones, which were not checked",
  };
}
