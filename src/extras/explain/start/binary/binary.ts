// Checks whether a compiled program can start: the file must be complete, must be built for this
// machine, and must have its dynamic loader and its shared libraries.

import type { System } from '../../../../core/resolver/system';
import { hasPeHeader } from '../../../../core/resolver/windows';
import { fileSize, isAbsent } from '../../../file-queries/file-queries';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { type CheckResult, createFatal, type Finding, type Fix } from '../../common/finding';
import { isWsl } from '../../common/wsl';
import {
  type BinaryTarget,
  describeBinary,
  describeForeignTarget,
  hasBinfmtHandler,
  isCosmopolitan,
  listRunnableCpus,
  needsRosetta,
} from './architecture';
import { createDyldRules } from './dyld';
import { type Elf, readElf } from './elf';
import { findSystemLibc, identifyLoader } from './elf-loaders';
import { createLdSoRules } from './ld-so';
import { checkLibraries } from './libraries';
import { readImage, readSlices, type Slices } from './mach-o';
import { isMissingSignature, reportUnsignedProgram } from './signature';
import { createWindowsRules } from './windows-loader';

interface CheckOptions {
  /**
   * Whether to check the binary's shared libraries. False if we cannot predict where the loader
   * will search, for example because a wrapper script sets LD_LIBRARY_PATH first.
   */
  checksLibraries: boolean;
}

interface Binary extends BinaryTarget {
  /**
   * Runs the checks that are specific to ELF, Mach-O or PE. Returns undefined if the result is
   * inconclusive: we found no problem, but could not check the libraries.
   */
  check(options: CheckOptions): CheckResult | undefined;
}

const INSTALL_ROSETTA: Fix = { kind: 'command', text: 'softwareupdate --install-rosetta' };

/** Checks whether a binary can start. Returns undefined if the file is not ELF, Mach-O or PE. */
export function checkBinary(
  path: string,
  head: Buffer,
  context: ExplainContext,
  options: CheckOptions,
): CheckResult | undefined {
  const { system } = context;
  const binary = identifyBinary(path, head, context);
  if (!binary) return undefined;

  const foreignTarget = describeForeignTarget(binary, system);
  const result = foreignTarget ? undefined : binary.check(options);
  const findings = result?.findings ?? [];
  if (foreignTarget && !canRunForeignBinary(path, head, binary, system)) {
    const fix = needsRosetta(binary, system) ? INSTALL_ROSETTA : undefined;
    const message = `it is built for ${foreignTarget}${fix ? ' without Rosetta' : ''}`;
    findings.push(createFatal('wrong-architecture', path, message, fix));
  }
  const details = result?.summary ?? 'its libraries were not checked';
  return { findings, summary: `${describeBinary(binary)}; ${details}` };
}

function identifyBinary(path: string, head: Buffer, context: ExplainContext): Binary | undefined {
  const { files } = context.system;
  const elf = readElf(path, files, head);
  if (elf) return { ...elf.target, check: (options) => checkElf(path, elf, options, context) };

  if (!isCosmopolitan(head) && hasPeHeader(path, files, head)) {
    return { format: 'PE', cpus: [], check: (options) => checkPe(path, options, context) };
  }

  const slices = readSlices(path, head, files);
  if (!slices) return undefined;
  return {
    format: 'Mach-O',
    cpus: [...slices.keys()],
    check: (options) => checkMachO(path, slices, options, context),
  };
}

/**
 * Checks whether this machine can run a binary that was built for another system or CPU, by way of
 * an emulator, Wine or WSL.
 */
function canRunForeignBinary(path: string, head: Buffer, binary: Binary, system: System): boolean {
  return hasBinfmtHandler(path, head, system.files) || (binary.format === 'PE' && isWsl(system));
}

function checkElf(
  path: string,
  elf: Elf,
  { checksLibraries }: CheckOptions,
  context: ExplainContext,
): CheckResult | undefined {
  if (elf.isTruncated) {
    const message = `it is a truncated binary of only ${fileSize(path, context)} bytes`;
    return stopAtFault({ code: 'not-a-program', path, message, isFatal: elf.isTruncationFatal });
  }
  if (!elf.isRunnable) {
    return stopAtFault(
      createFatal('not-a-program', path, 'it is an object file or a core dump, not a program'),
    );
  }
  if (!elf.loader) return { findings: [], summary: 'it needs no libraries' };
  if (isAbsent(elf.loader, context)) {
    const message = describeMissingLoader(elf.loader, elf, context);
    return stopAtFault(createFatal('missing-loader', path, message));
  }
  if (!checksLibraries) return undefined;
  return checkLibraries(path, createLdSoRules(path, elf, context), context);
}

function describeMissingLoader(loaderPath: string, elf: Elf, context: ExplainContext): string {
  const libc = identifyLoader(loaderPath)?.libc;
  const loaderKind = libc ? `${libc} loader` : 'loader';
  let message = `its ${loaderKind} ${displayPath(loaderPath, context)} does not exist`;
  if (elf.file.layout.bits === 32 && context.system.cpu.includes('64')) {
    message += ', and the program is a 32-bit build';
  }
  const systemLibc = libc ? findSystemLibc(context) : undefined;
  if (systemLibc && systemLibc !== libc) message += `; this system uses ${systemLibc}`;
  return message;
}

function checkPe(
  path: string,
  { checksLibraries }: CheckOptions,
  context: ExplainContext,
): CheckResult | undefined {
  if (!checksLibraries) return undefined;
  return checkLibraries(path, createWindowsRules(path, context), context);
}

function checkMachO(
  path: string,
  slices: Slices,
  { checksLibraries }: CheckOptions,
  context: ExplainContext,
): CheckResult | undefined {
  const { system } = context;
  const usableCpus = listRunnableCpus(system).filter((runnable) => slices.has(runnable));
  const [cpu = ''] = usableCpus;
  // If the program has both Intel and arm64 code and Node itself runs under Rosetta, we cannot tell
  // which code macOS will start. So we skip the remaining checks.
  if (usableCpus.length > 1 && cpu !== system.cpu) return undefined;

  const image = readImage(path, slices.get(cpu) ?? 0, context);
  if (!image) return undefined;
  if (isMissingSignature(image, cpu)) return stopAtFault(reportUnsignedProgram(path, system));
  if (!checksLibraries) return undefined;
  return checkLibraries(path, createDyldRules(path, image, cpu, context), context);
}

function stopAtFault(finding: Finding): CheckResult {
  return { findings: [finding], summary: 'nothing else was checked' };
}
