// Whether a binary is whole, is for this machine, and has its loader and libraries.
import type { Search } from '../../resolver/search';
import { hasPeHeader } from '../../resolver/windows';
import { isAbsent, sizeOf } from '../disk';
import { word } from '../display';
import { type Diagnosis, fault } from '../finding';
import { isWsl } from '../surroundings';
import { type Elf, readElf } from './elf';
import { libraryFindings } from './libraries';
import { loaderAt } from './loaders';
import { readMachO } from './mach-o';
import { foreignTarget, hasHandler, isCosmopolitan, type Target } from './machine';

/** Undefined for a file that is no binary. */
export function binaryFindings(path: string, search: Search): Diagnosis[] | undefined {
  const { system } = search;
  const head = system.files.read(path, 512);
  const elf = readElf(path, system.files);
  const target = elf
    ? { format: 'ELF' as const, cpus: elf.cpu ? [elf.cpu] : [] }
    : (readMachO(head) ?? peTarget(path, head, search));
  if (!target) return undefined;

  const foreign = foreignTarget(target, system);
  if (!foreign) return elf ? elfFindings(path, elf, search) : [];
  const isTakenOver =
    hasHandler(path, head, system.files) || (target.format === 'PE' && isWsl(system));
  return isTakenOver ? [] : [fault('wrong-architecture', path, `it is built for ${foreign}`)];
}

function peTarget(path: string, head: Buffer, { system }: Search): Target | undefined {
  return !isCosmopolitan(head) && hasPeHeader(path, system.files)
    ? { format: 'PE', cpus: [] }
    : undefined;
}

function elfFindings(path: string, elf: Elf, search: Search): Diagnosis[] {
  const { loader, isCutShort, isRunnable } = elf;
  if (isCutShort)
    return [
      fault('not-a-program', path, `it is a binary, cut short after ${sizeOf(path, search)} bytes`),
    ];
  if (!isRunnable) return [fault('not-a-program', path, 'it is an object file or a core dump')];
  if (!loader) return [];
  if (!isAbsent(loader, search)) return libraryFindings(path, elf, search);
  const maker = loaderAt(loader)?.name;
  return [
    fault(
      'missing-loader',
      path,
      `its ${maker ? `${maker} ` : ''}loader ${word(loader, search)} does not exist`,
    ),
  ];
}
