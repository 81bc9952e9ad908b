import { decode } from '../../bytes';

/** What a binary's header says about where it runs. */
export interface Binary {
  format: 'ELF' | 'Mach-O' | 'PE';
  /** As `process.arch` would name it. For ELF only. */
  cpu?: string;
  /** The dynamic loader that an ELF file asks for. */
  loader?: string;
}

const ELF_CPUS = new Map([
  [3, 'ia32'],
  [8, 'mips'],
  [20, 'ppc'],
  [21, 'ppc64'],
  [22, 's390x'],
  [40, 'arm'],
  [62, 'x64'],
  [183, 'arm64'],
  [243, 'riscv64'],
  [258, 'loong64'],
]);
const PT_INTERP = 3;

/** Says only what the head proves: of a truncated header, as little as is there. */
export function readBinary(head: Buffer): Binary | undefined {
  const magic = head.toString('hex', 0, 8);
  if (magic.startsWith('7f454c46')) return readElf(head);
  // A Java class shares the last magic number, but has a version where this has a small count.
  if (/^(c[ef]faedfe|feedfac[ef]|cafebabe000000[01])/.test(magic)) return { format: 'Mach-O' };
  // A Cosmopolitan binary, `MZqFpD`, is a shell script too.
  if (!magic.startsWith('4d5a') || magic.startsWith('4d5a7146')) return undefined;
  const signature = numberAt(head, 0x3c, 4, true) ?? 0;
  return head.toString('latin1', signature, signature + 4) === 'PE\0\0'
    ? { format: 'PE' }
    : undefined;
}

function readElf(head: Buffer): Binary {
  const field = (offset: number, size: number): number =>
    numberAt(head, offset, size, head[5] === 1) ?? 0;
  const machine = field(18, 2);
  const cpu = machine ? (ELF_CPUS.get(machine) ?? 'another CPU') : undefined;

  // Addresses and offsets take 4 or 8 bytes, which shifts every field behind them.
  const width = head[4] === 2 ? 8 : 4;
  const table = field(24 + width, width);
  const entrySize = field(30 + 3 * width, 2);
  for (let index = 0; index < field(32 + 3 * width, 2); index++) {
    const entry = table + index * entrySize;
    if (field(entry, 4) !== PT_INTERP) continue;
    const start = field(entry + width, width);
    const end = head.indexOf(0, start);
    if (start > 0 && end > start)
      return { format: 'ELF', cpu, loader: decode(head.subarray(start, end)) };
  }
  return { format: 'ELF', cpu };
}

function numberAt(
  head: Buffer,
  offset: number,
  size: number,
  isLittleEndian: boolean,
): number | undefined {
  if (offset + size > head.length) return undefined;
  const bytes = [...head.subarray(offset, offset + size)];
  return (isLittleEndian ? bytes.reverse() : bytes).reduce((sum, byte) => sum * 256 + byte, 0);
}
