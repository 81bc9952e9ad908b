// Whether this machine can run a binary.
import type { Files, System } from '../../resolver/system';
import type { Binary } from './binary';

const NATIVE_FORMATS = new Map<string, Binary['format']>([
  ['darwin', 'Mach-O'],
  ['win32', 'PE'],
]);
const SYSTEMS = { ELF: 'Linux or BSD', 'Mach-O': 'macOS', PE: 'Windows' };
/** A kernel often runs both widths, and Node may be the narrower one. */
const FAMILIES = [
  ['ia32', 'x64'],
  ['arm', 'arm64'],
  ['ppc', 'ppc64'],
  ['mips', 'mipsel'],
];
const HANDLERS = '/proc/sys/fs/binfmt_misc';

/** The system or CPU that a binary is for, if that is not this one. */
export function foreignTarget({ format, cpu }: Binary, system: System): string | undefined {
  if (format !== (NATIVE_FORMATS.get(system.os) ?? 'ELF')) return SYSTEMS[format];
  const family = FAMILIES.find((cpus) => cpus.includes(system.cpu)) ?? [system.cpu];
  return cpu && !family.includes(cpu) ? `${cpu}, and this machine is ${system.cpu}` : undefined;
}

/** Linux can hand foreign binaries to QEMU, Wine or WSL. Each handler lists the bytes it takes. */
export function hasHandler(head: Buffer, files: Files): boolean {
  return files.list(HANDLERS).some((name) => {
    const text = files.read(`${HANDLERS}/${name}`, 4096).toString();
    const [, offset, magic, mask = ''] =
      /^enabled\n.*\noffset (\d+)\nmagic (\w+)(?:\nmask (\w+))?/s.exec(text) ?? [];
    if (!magic) return false;
    const bits = Buffer.from(mask, 'hex');
    const differences = Buffer.from(magic, 'hex').map(
      (byte, i) => (byte ^ (head[Number(offset) + i] ?? 0)) & (bits[i] ?? 0xff),
    );
    return differences.every((difference) => difference === 0);
  });
}
