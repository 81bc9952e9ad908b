// Whether a binary is whole, is for this machine, and has its loader and libraries.
import { fileSize, isAbsent } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import { hasPeHeader } from '../../../resolver/windows';
import { displayPath } from '../../common/display';
import { type Diagnosis, fatal } from '../../common/finding';
import { isWsl } from '../../common/machine';
import { describeForeignTarget, hasBinfmtHandler, isCosmopolitan } from './architecture';
import { type Elf, readElf } from './elf';
import { checkLibraries } from './libraries';
import { identifyLoader } from './loaders';
import { readMachO } from './mach-o';

const WINDOWS = { format: 'PE', cpus: [] } as const;

/** Undefined for a file that is no binary. */
export function checkBinary(path: string, head: Buffer, search: Search): Diagnosis[] | undefined {
  const { system } = search;
  const elf = readElf(path, system.files, head);
  const isPe = !isCosmopolitan(head) && hasPeHeader(path, system.files, head);
  const target = elf?.target ?? (isPe ? WINDOWS : readMachO(head));
  if (!target) return undefined;

  const foreign = describeForeignTarget(target, system);
  if (!foreign) return elf ? checkElf(path, elf, search) : [];
  const isTakenOver = hasBinfmtHandler(path, head, system.files) || (isPe && isWsl(system));
  return isTakenOver ? [] : [fatal('wrong-architecture', path, `it is built for ${foreign}`)];
}

function checkElf(path: string, elf: Elf, search: Search): Diagnosis[] {
  const { loader, isCutShort, isRunnable } = elf;
  const unfit = (kind: string): Diagnosis[] => [fatal('not-a-program', path, `it is ${kind}`)];
  if (isCutShort) return unfit(`a binary, cut short after ${fileSize(path, search)} bytes`);
  if (!isRunnable) return unfit('an object file or a core dump');
  if (!loader) return [];
  if (!isAbsent(loader, search)) return checkLibraries(path, elf, search);
  const subject = ['its', identifyLoader(loader)?.name, 'loader', displayPath(loader, search)];
  return [fatal('missing-loader', path, `${subject.filter(Boolean).join(' ')} does not exist`)];
}
