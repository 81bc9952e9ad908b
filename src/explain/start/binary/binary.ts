// Whether a binary is whole, is for this machine, and has its loader and libraries.
import { fileSize, isAbsent } from '../../../resolver/disk';
import type { Search } from '../../../resolver/search';
import { hasPeHeader } from '../../../resolver/windows';
import { displayPath } from '../../common/display';
import { type Checked, type Diagnosis, fatal } from '../../common/finding';
import { isWsl } from '../../common/machine';
import {
  describeForeignTarget,
  describeTarget,
  hasBinfmtHandler,
  isCosmopolitan,
} from './architecture';
import { type Elf, readElf } from './elf';
import { checkLibraries } from './libraries';
import { identifyLoader } from './loaders';
import { readMachO } from './mach-o';

const WINDOWS = { format: 'PE', cpus: [] } as const;

/** Undefined for a file that is no binary. */
export function checkBinary(path: string, head: Buffer, search: Search): Checked | undefined {
  const { system } = search;
  const elf = readElf(path, system.files, head);
  const isPe = !isCosmopolitan(head) && hasPeHeader(path, system.files, head);
  const target = elf?.target ?? (isPe ? WINDOWS : readMachO(head));
  if (!target) return undefined;

  const foreign = describeForeignTarget(target, system);
  const kind = describeTarget(target);
  const unchecked = { findings: [], checked: `${kind}; its libraries were not checked` };
  if (!foreign) return (elf && checkElf(path, elf, kind, search)) ?? unchecked;
  const isTakenOver = hasBinfmtHandler(path, head, system.files) || (isPe && isWsl(system));
  const findings = isTakenOver
    ? []
    : [fatal('wrong-architecture', path, `it is built for ${foreign}`)];
  return { ...unchecked, findings };
}

/** Undefined where the loader's rules are not known. */
function checkElf(path: string, elf: Elf, kind: string, search: Search): Checked | undefined {
  const { loader, isCutShort, isRunnable, width } = elf;
  const found = (finding: Diagnosis): Checked => ({
    findings: [finding],
    checked: `${kind}; nothing more was checked`,
  });
  if (isCutShort) {
    const message = `it is a binary, cut short after ${fileSize(path, search)} bytes`;
    return found({ code: 'not-a-program', path, message, isFatal: elf.lacksPage });
  }
  if (!isRunnable)
    return found(fatal('not-a-program', path, 'it is an object file or a core dump'));
  if (!loader) return { findings: [], checked: `${kind}; it needs no libraries` };
  if (isAbsent(loader, search)) {
    const subject = ['its', identifyLoader(loader)?.name, 'loader', displayPath(loader, search)];
    const narrow =
      width === 4 && search.system.cpu.includes('64') ? ', and it is a 32-bit build' : '';
    return found(
      fatal('missing-loader', path, `${subject.filter(Boolean).join(' ')} does not exist${narrow}`),
    );
  }
  const libraries = checkLibraries(path, elf, search);
  if (!libraries) return undefined;
  const { findings, count } = libraries;
  const there =
    ['it needs no libraries', 'its one library is there'][count] ??
    `its ${count} libraries are there`;
  return { findings, checked: `${kind}; ${there}` };
}
