// Decides whether this machine can run a binary that was built for a given system and CPU, either
// natively or through an emulator such as Rosetta or QEMU.
import type { Files, System } from '../../../../core/resolver/system';

/** The system and the CPUs that a binary was built for. */
export interface BinaryTarget {
  format: 'ELF' | 'Mach-O' | 'PE';
  /** The CPUs, named as in `process.arch`. Empty if the CPUs are not known. */
  cpus: readonly string[];
}

/** The name that messages use for a CPU that which-ts does not know. */
export const UNKNOWN_CPU = 'another CPU';

/** The binary format of each system that does not use ELF. */
const NATIVE_FORMATS = new Map<string, BinaryTarget['format']>([
  ['darwin', 'Mach-O'],
  ['win32', 'PE'],
]);
const SYSTEM_NAMES = { ELF: 'Linux or BSD', 'Mach-O': 'macOS', PE: 'Windows' };
/**
 * Groups of related CPUs. We assume that a machine runs programs for every CPU in its group. 64-bit
 * kernels often run 32-bit programs, and a machine that Node calls 32-bit may be 64-bit.
 */
const CPU_FAMILIES = [
  ['ia32', 'x64'],
  ['arm', 'arm64'],
  ['ppc', 'ppc64'],
  ['mips', 'mipsel'],
];
const ROSETTA_RUNTIME = '/Library/Apple/usr/libexec/oah/libRosettaRuntime';
const COSMOPOLITAN_MAGIC = 'MZqFpD';

const BINFMT_DIRECTORY = '/proc/sys/fs/binfmt_misc';
const MAX_HANDLER_BYTES = 4096;
/**
 * Parses a file in /proc/sys/fs/binfmt_misc, where Linux lists handlers such as QEMU. Matches only
 * an enabled handler that recognizes programs by their magic bytes. Captures the offset, the magic
 * bytes and the optional mask.
 */
const MAGIC_HANDLER = /^enabled\n.*\noffset (\d+)\nmagic (\w+)(?:\nmask (\w+))?/s;
/**
 * Parses a file in /proc/sys/fs/binfmt_misc. Matches only an enabled handler that recognizes
 * programs by their file extension. Captures the extension, such as `.jar`.
 */
const EXTENSION_HANDLER = /^enabled\n.*\nextension (\.\S+)/s;

export function describeBinary({ format }: BinaryTarget): string {
  return `a ${format === 'ELF' ? 'compiled' : SYSTEM_NAMES[format]} program`;
}

/**
 * If a binary was built for another operating system or CPU, returns text that says which one, such
 * as `Windows`. Returns undefined if the binary was built for this machine.
 */
export function describeForeignTarget(
  { format, cpus }: BinaryTarget,
  system: System,
): string | undefined {
  const nativeFormat = NATIVE_FORMATS.get(system.os) ?? 'ELF';
  if (format !== nativeFormat) return SYSTEM_NAMES[format];
  const runnableCpus = listRunnableCpus(system);
  if (cpus.length === 0 || cpus.some((cpu) => runnableCpus.includes(cpu))) return undefined;
  return `${cpus.join(' and ')}, but this machine is ${system.cpu}`;
}

/** Lists the CPUs whose programs this machine can run. */
export function listRunnableCpus({ os, cpu, files }: System): string[] {
  if (os === 'darwin') {
    const hasRosetta = files.stat(ROSETTA_RUNTIME) !== 'ENOENT';
    return hasRosetta ? ['arm64', 'x64'] : [cpu];
  }
  return CPU_FAMILIES.find((family) => family.includes(cpu)) ?? [cpu];
}

/** Checks whether a binary is an Intel program that this Mac can run only through Rosetta. */
export function needsRosetta({ format, cpus }: BinaryTarget, { os, cpu }: System): boolean {
  return os === 'darwin' && cpu === 'arm64' && format === 'Mach-O' && cpus.includes('x64');
}

/**
 * Checks whether Linux would run a file through a binfmt_misc handler, such as QEMU, Wine or WSL.
 *
 * Known limit: inside a container, the list of handlers may be hidden. We then find no handler, and
 * wrongly report that a binary for another CPU cannot start.
 */
export function hasBinfmtHandler(path: string, head: Buffer, files: Files): boolean {
  return files.list(BINFMT_DIRECTORY).some((name) => {
    const handler = files.read(`${BINFMT_DIRECTORY}/${name}`, MAX_HANDLER_BYTES).toString();
    const [, extension] = EXTENSION_HANDLER.exec(handler) ?? [];
    return extension ? path.endsWith(extension) : matchesMagic(handler, head);
  });
}

/**
 * Checks whether a file's first bytes (`head`) contain the magic bytes that a binfmt_misc handler
 * looks for. If the handler has a mask, only the bits that are set in the mask are compared.
 */
function matchesMagic(handler: string, head: Buffer): boolean {
  const [, offset, magicHex, maskHex = ''] = MAGIC_HANDLER.exec(handler) ?? [];
  if (!magicHex) return false;
  const mask = Buffer.from(maskHex, 'hex');
  return Buffer.from(magicHex, 'hex').every((expected, index) => {
    const actual = head[Number(offset) + index] ?? 0;
    const comparedBits = mask[index] ?? 0xff;
    return (actual & comparedBits) === (expected & comparedBits);
  });
}

/**
 * Checks whether a file was built with Cosmopolitan Libc. Such a file is both a Windows program and
 * a shell script, so it runs on every system.
 */
export function isCosmopolitan(head: Buffer): boolean {
  return head.toString('latin1', 0, COSMOPOLITAN_MAGIC.length) === COSMOPOLITAN_MAGIC;
}
