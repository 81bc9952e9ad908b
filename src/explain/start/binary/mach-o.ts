import type { Target } from './architecture';

const CPUS = new Map([
  [7, 'ia32'],
  [0x01000007, 'x64'],
  [0x0100000c, 'arm64'],
  [18, 'ppc'],
  [0x01000012, 'ppc64'],
]);
/** A Java class shares this magic number, but has a version where this has a small count. */
const UNIVERSAL = /^cafebabe000000[01]/;
const UNIVERSAL_ENTRY_BYTES = 20;

export function readMachO(head: Buffer): Target | undefined {
  if (head.length < 8) return undefined;
  const magic = head.toString('hex', 0, 8);
  const named = (types: number[]): Target => ({
    format: 'Mach-O',
    cpus: types.map((type) => CPUS.get(type) ?? 'another CPU'),
  });
  if (/^c[ef]faedfe/.test(magic)) return named([head.readUInt32LE(4)]);
  if (/^feedfac[ef]/.test(magic)) return named([head.readUInt32BE(4)]);
  if (!UNIVERSAL.test(magic)) return undefined;
  const length = head.readUInt32BE(4);
  const places = Array.from({ length }, (_, i) => 8 + i * UNIVERSAL_ENTRY_BYTES);
  return named(places.filter((at) => at + 4 <= head.length).map((at) => head.readUInt32BE(at)));
}
