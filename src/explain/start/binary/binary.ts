// Whether a binary is whole, is for this machine, and has its loader and libraries.

import { fileSize, isAbsent } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import { hasPeHeader } from '../../../resolver/windows';
import { displayPath } from '../../common/display';
import { type Diagnosis, fatal } from '../../common/finding';
import { isWsl } from '../../common/machine';
import {
  describeForeignTarget,
  hasBinfmtHandler,
  isCosmopolitan,
  type Target,
} from './architecture';
import { type Elf, readElf } from './elf';
import { checkLibraries } from './libraries';
import { identifyLoader } from './loaders';
import { readMachO } from './mach-o';

/** Undefined for a file that is no binary. */
export function checkBinary(path: string, search: Search): Diagnosis[] | undefined {
  const { system } = search;
  const head = system.files.read(path, 512);
  const elf = readElf(path, system.files);
  const target = elf
    ? { format: 'ELF' as const, cpus: elf.cpu ? [elf.cpu] : [] }
    : (readMachO(head) ?? peTarget(path, head, search));
  if (!target) return undefined;

  const foreign = describeForeignTarget(target, system);
  if (!foreign) return elf ? checkElf(path, elf, search) : [];
  const isTakenOver =
    hasBinfmtHandler(path, head, system.files) || (target.format === 'PE' && isWsl(system));
  return isTakenOver ? [] : [fatal('wrong-architecture', path, `it is built for ${foreign}`)];
}

function peTarget(path: string, head: Buffer, { system }: Search): Target | undefined {
  return !isCosmopolitan(head) && hasPeHeader(path, system.files)
    ? { format: 'PE', cpus: [] }
    : undefined;
}

function checkElf(path: string, elf: Elf, search: Search): Diagnosis[] {
  const { loader, isCutShort, isRunnable } = elf;
  if (isCutShort)
    return [
      fatal(
        'not-a-program',
        path,
        `it is a binary, cut short after ${fileSize(path, search)} bytes`,
      ),
    ];
  if (!isRunnable) return [fatal('not-a-program', path, 'it is an object file or a core dump')];
  if (!loader) return [];
  if (!isAbsent(loader, search)) return checkLibraries(path, elf, search);
  const maker = identifyLoader(loader)?.name;
  return [
    fatal(
      'missing-loader',
      path,
      `its ${maker ? `${maker} ` : ''}loader ${displayPath(loader, search)} does not exist`,
    ),
  ];
}
